"""A course stored in format 2: built by release 1.0, then given late students and every chore.

Never rebuild or edit the fixture.
"""

import json
import shutil
from pathlib import Path

import pytest

from exgen.building import rebuild
from exgen.building.solutions import solutions_pdf
from grader.keys.key import KEY_FORMAT
from grader.keys.key_file import key_bytes, read_key
from tests.building.course import exgen
from tests.pdf.pages import text_of


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    fixture = Path(__file__).parents[1] / "fixtures" / "course-2"
    monkeypatch.chdir(shutil.copytree(fixture, tmp_path / "course"))


@pytest.mark.parametrize("name", ["hw", "resit"])
def test_the_key_opens_whole_and_is_built_again_unchanged(name):
    stored = json.loads(Path(name, "instructor/key.json").read_bytes())
    assert json.loads(key_bytes(read_key(Path(name)))) == stored | {"format": KEY_FORMAT}
    again = json.loads(key_bytes(rebuild(Path(name)).key))
    for member in ("seed", "students", "pools", "candidates", "resit_of"):
        assert again.get(member) == stored.get(member)


def test_its_void_part_wider_band_and_withdrawal_count():
    # The key to 1b is −39.99 MPa, issued within 1 % and widened to 4 %.
    Path("typed.csv").write_text("student_id,1a,1b\ns1,,-41.4\n", encoding="utf-8")
    graded = json.loads(exgen("grade", "hw", "typed.csv", "--csv-only", "--json").stdout)
    scores = {student["id"]: student["score"] for student in graded["students"]}
    assert scores == pytest.approx({"s1": 20 / 3, "s2": 0})


def test_a_solution_that_was_left_out_is_made_in_the_lecturers_words():
    text = text_of(solutions_pdf(Path("hw"), "s2"))
    assert "Whereisthecentroid,under100kN?" in text
    assert "=−83.71" in text


def test_it_keeps_its_rule_for_follow_through_until_the_lecturer_sets_another():
    def rules():
        marking = rebuild(Path("hw")).key.marking
        return marking.follow_unexplained, marking.follow_far_off

    assert rules() == (1, 1)
    text = Path("hw.toml").read_text(encoding="utf-8")
    setting = '[marking]\nfollow_unexplained = "25%"\n'
    text = text.replace("[marking]\n", setting) if "[marking]" in text else f"{text}\n{setting}"
    Path("hw.toml").write_text(text, encoding="utf-8")
    assert rules() == (0.25, 1)
