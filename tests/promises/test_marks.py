"""Grading again lowers no mark that was rightly given. The fixtures have simulated scripts for
stored keys, each with the points that release 1.0 or 2.0.1 gave it."""

import json
from pathlib import Path

import pytest

from grader.keys.key_file import read_key
from grader.marking.scripts import mark_many

FIXTURES = Path(__file__).parents[1] / "fixtures"


def lowered(folder, rows):
    key = read_key(FIXTURES / folder)
    variants = {variant.code: variant for variant in key.variants}
    scripts = [
        (variants[code], dict(zip(variants[code].answers, typed, strict=True)))
        for code, typed, _ in rows
    ]
    return [
        (row[1], mark.part.name)
        for row, marks in zip(rows, mark_many(scripts, key.marking), strict=True)
        for mark, before in zip(marks, row[2], strict=True)
        if mark.points < before - 1e-5
    ]


def test_no_part_earns_less_than_release_1_gave_it():
    rows = json.loads((FIXTURES / "marks-1.json").read_text(encoding="utf-8"))
    # Each says that the post is safe beside its own stress of 27.6 or 15 MPa, where 12 is allowed.
    # They were told that this follows from their mistake in the stress, which is false.
    falsely_followed = [(["5070.0", "27.6", "A"], "safe"), (["10000.0", "15.0", "A"], "safe")]
    assert (len(rows), lowered("course-1/built", rows)) == (200, falsely_followed)


@pytest.mark.parametrize("folder", ["bank-course-1/built", "course-2/hw", "course-2/resit"])
def test_no_part_earns_less_than_release_2_gave_it(folder):
    rows = json.loads((FIXTURES / "marks-2.json").read_text(encoding="utf-8"))[folder]
    assert len(rows) >= 15
    assert lowered(folder, rows) == []
