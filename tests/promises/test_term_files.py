"""What the desk and `exgen total` read back. Never edit these fixtures."""

import shutil
from pathlib import Path

import pytest

from exgen.desk.folder.file_cache import FileCache
from exgen.desk.folder.typed_answers import TypedAnswers
from grader.intake.students.roster import Person, read_roster
from grader.keys.key_file import read_key
from tests.cli.running import rows_of, run, scores

FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.fixture
def hw(tmp_path):
    folder = shutil.copytree(FIXTURES / "course-2", tmp_path / "course") / "hw"
    (folder / "handed-in").mkdir()
    shutil.copy(FIXTURES / "typed-1.csv", folder / "handed-in" / "typed.csv")
    shutil.copytree(FIXTURES / "results-2", folder / "results")
    return folder


def test_the_grades_of_release_1_are_totalled(tmp_path):
    folder = shutil.copytree(FIXTURES / "course-1" / "built", tmp_path / "hw")
    (folder / "results").mkdir()
    shutil.copy(FIXTURES / "grades-1.csv", folder / "results" / "grades.csv")
    assert run("total", tmp_path).stderr == ""
    # Its deadline is still to come, so a student who has handed in nothing has no total yet.
    grades = rows_of(FIXTURES / "grades-1.csv")
    expected = [row["percent"] if row["handed_in"] == "yes" else "" for row in grades]
    assert [row["total (%)"] for row in rows_of(tmp_path / "total.csv")] == expected


def test_results_of_format_2_are_totalled_and_still_stand(hw):
    assert "Changed since" not in run("total", hw.parent, code=3).stderr
    assert [row["total (%)"] for row in rows_of(hw.parent / "total.csv")][:2] == ["33.33", ""]


def test_typed_answers_open_in_the_grid_and_are_marked(hw):
    assert TypedAnswers(hw, read_key(hw), FileCache()).read() == {"s1": {"1b": "-41.4 MPa"}}
    shutil.rmtree(hw / "results")
    assert scores(hw) == pytest.approx([20 / 3, 0])


@pytest.mark.parametrize("name", ["roster-1.csv", "roster-canvas-1.csv"])
def test_the_desks_class_list_opens(name):
    roster = read_roster(FIXTURES / name)
    assert list(roster.people) == [
        Person("007", "Sample Öne", "one@example.org"),
        Person("a/b", "Sample Two"),
    ]
    assert roster.accounts["007"].username == "sone"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("handed-in/typed.csv", "student_id,part,answer,format 2\n"),
        ("results/.exgen/grading.json", '{"format": 3}'),
        (".exgen/origin.json", '{"format": 2}'),
    ],
)
def test_a_newer_file_is_refused(hw, name, text):
    (hw / name).write_text(text, encoding="utf-8")
    assert "newer exgen" in run("grade", hw, "--csv-only", code=1).stderr
