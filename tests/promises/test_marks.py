"""Grading again never lowers a mark. The fixture has simulated scripts for the key of `course-1`,
each with the points that release 1.0 gave, which include some for an answer outside the band."""

import json
from pathlib import Path

from grader.keys.key_file import read_key
from grader.marking.scripts import mark_many

FIXTURES = Path(__file__).parents[1] / "fixtures"


def test_no_part_earns_less_than_release_1_gave_it():
    key = read_key(FIXTURES / "course-1" / "built")
    variants = {variant.code: variant for variant in key.variants}
    rows = json.loads((FIXTURES / "marks-1.json").read_text(encoding="utf-8"))
    scripts = [
        (variants[code], dict(zip(variants[code].answers, typed, strict=True)))
        for code, typed, _ in rows
    ]
    lowered = [
        (row[1], mark.part.name)
        for row, marks in zip(rows, mark_many(scripts, key.marking), strict=True)
        for mark, before in zip(marks, row[2], strict=True)
        if mark.points < before - 1e-5
    ]
    # Each says that the post is safe beside its own stress of 27.6 or 15 MPa, where 12 is allowed.
    # They were told that this follows from their mistake in the stress, which is false.
    falsely_followed = [(["5070.0", "27.6", "A"], "safe"), (["10000.0", "15.0", "A"], "safe")]
    assert (len(rows), lowered) == (200, falsely_followed)
