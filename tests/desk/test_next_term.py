"""Starting next term on a laptop, and by the command."""

import tomllib
from datetime import UTC, datetime

import pytest

from grader.keys.key_file import read_key
from tests.cli.running import run
from tests.desk.driving import ROSTER, Lecturer
from tests.own_problems import write_problem
from tests.personal_data.searching import places_naming
from tests.site.homework import BAR, text_of

HOMEWORK = """\
# Keep this comment.
title = "Bars"
seed = "old"
withdrawn = ["s3"]  # Cy Sample left.

[schedule]
timezone = "Europe/Oslo"
opens = 2027-03-01
deadline = "2027-03-19 17:00"  # A Friday.
solutions = 2027-03-22T08:00:00

[schedule.extensions]
# Ana Sample was ill.
s1 = "2027-03-20 17:00"

[[problem]]
path = "own/bar"
void = ["sigma"]
"""


@pytest.fixture
def term(lecturer):
    (lecturer.course / "own").mkdir()
    write_problem(lecturer.course / "own", BAR)
    lecturer.write("hw1.toml", HOMEWORK)
    lecturer.write("course.toml", 'title = "Mechanics"\n[excused]\ns2 = ["hw1"]\n')
    lecturer.write("hw1-resit.toml", 'resit_of = "hw1"\n[[problem]]\npath = "own/bar"\n')
    return lecturer


def test_next_term_has_new_numbers_later_dates_and_no_students(term):
    term.do("a/hw1/build")
    term.drop("a/hw1/drop", "answers.csv", "student_id,1a\ns1,1\n")
    before = {path: path.read_bytes() for path in term.course.rglob("*") if path.is_file()}
    assert 'value="2028-03-17"' in term.get("next-term").text
    term.do("next-term/copy", name="autumn", first_deadline="2027-10-15")
    assert "had a void part" in text_of(term.get("next-term"))

    new = Lecturer(term.course.with_name("autumn"))
    assert places_naming(new.course, ["Sample", "s1 =", '"s3"', "s2 ="]) == set()
    assert sorted(path.name for path in new.course.glob("*.toml")) == ["course.toml", "hw1.toml"]
    assert all(comment in new.text("hw1.toml") for comment in ("# Keep this", "# A Friday."))
    assert tomllib.loads(new.text("course.toml")) == {"title": "Mechanics"}
    new.write("roster.csv", ROSTER)
    new.do("a/hw1/build")
    old_key, key = read_key(term.course / "hw1"), read_key(new.course / "hw1")
    # Still 17:00 and 08:00 in Oslo, which now has summer time.
    assert key.schedule.deadline == datetime(2027, 10, 15, 15, tzinfo=UTC)
    assert key.schedule.solutions == datetime(2027, 10, 18, 6, tzinfo=UTC)
    assert key.schedule.opens == datetime(2027, 9, 26, 22, tzinfo=UTC)
    assert (len(key.enrolled), key.schedule.extensions) == (3, {})
    assert not any(part.void for part in key.entries[0].parts)
    numbers = [[s.variants[0].inputs for s in each.students] for each in (old_key, key)]
    assert numbers[0] != numbers[1]
    assert {path: path.read_bytes() for path in before} == before


@pytest.mark.parametrize(
    ("name", "first_deadline", "field"),
    [
        ("course", "", "name"),
        ("../elsewhere", "", "name"),
        ("", "", "name"),
        ("new", "2027-03-19", "first_deadline"),
        ("new", "15.10.2027", "first_deadline"),
    ],
)
def test_a_bad_form_makes_nothing(term, name, first_deadline, field):
    assert term.post("next-term/copy", name=name, first_deadline=first_deadline)["field"] == field
    assert list(term.course.parent.iterdir()) == [term.course]


def test_the_command_moves_dates_by_52_weeks(term, tmp_path):
    assert "364 days" in run("next-term", term.course, tmp_path / "new").stdout
    assert '"2028-03-17 17:00"' in (tmp_path / "new/hw1.toml").read_text(encoding="utf-8")
    assert not (tmp_path / "new/instructor").exists()
