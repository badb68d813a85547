"""A diagram as a table of gaps."""

import re

from tests.beams import SPAN, STATEMENT, right_answers
from tests.moodle.exporting import as_seen, export, marked

TOML = """[moodle]
variants = 1
[[problem]]
path = "bar"
given = { a = "4 m", b = "2 m", w = "12 kN/m", P = "9 kN" }
"""


def test_each_box_is_a_gap_in_the_order_of_its_letter_and_names_its_rule(tmp_path):
    exported = export(tmp_path, TOML, SPAN, statement=STATEMENT)
    gaps = dict(zip("abcdefghijklmnop", exported.gaps(), strict=True))
    assert re.findall(r"\(([a-z])\) ", as_seen(exported.text())) == list(gaps)
    for letter, text in right_answers({"a": 4, "b": 2, "w": 12, "P": 9}).items():
        if not text.isalpha():
            assert marked(gaps[letter], float(text)) == (1, "")
    stored = [each.text for each in exported.backup("questions.xml").iter("feedback")]
    assert any("Between A and B the load is uniform" in (text or "") for text in stored)
    assert "needs a jump at B" in marked(gaps["f"], -13)[1]
    assert marked(gaps["m"], 7.3) == (
        0,
        "The end C is free to turn and carries no couple, so the bending moment is zero there.",
    )
