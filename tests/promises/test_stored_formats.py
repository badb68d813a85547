"""A course as its lecturer stored it in format 1, less the PDF and Moodle files.

Never rebuild or edit the fixture: a new format gets a new folder beside it.
"""

import csv
import json
import shutil
from datetime import UTC, datetime
from pathlib import Path

import pytest
from click.testing import CliRunner
from starlette.testclient import TestClient

from exgen.cli import main
from exgen.site.app import create_app
from grader.keys.key import KEY_FORMAT
from grader.keys.key_file import key_bytes, read_key
from tests.pdf.pages import spaced_text

FIXTURE = Path(__file__).parents[1] / "fixtures" / "course-1"


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FIXTURE, tmp_path / "course"))


def exgen(*words, exit_code=0):
    result = CliRunner().invoke(main, words, catch_exceptions=False)
    assert result.exit_code == exit_code, result.output
    return result


def rows(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_the_key_opens_whole():
    stored = json.loads(Path("built/instructor/key.json").read_bytes())
    assert json.loads(key_bytes(read_key(Path("built")))) == stored | {"format": KEY_FORMAT}


def test_the_built_folder_is_marked_without_its_problem():
    shutil.rmtree("problems")
    # A = 100 × 150 mm², and σ = 150 kN / A + 9 MPa. This student leaves out the plank.
    answers = "student_id;1a;1b;1c;2a;2b;2c\n007;10000;24;no;19030;-13,38;\n"
    Path("answers.csv").write_text(answers, encoding="utf-8")
    marked = json.loads(exgen("grade", "built", "answers.csv", "--json").stdout)["students"][0]
    assert [part["points"] for part in marked["parts"]] == [0, 3, 2, 1, 0.5, 0]
    assert "The plank carries load too." in marked["parts"][0]["feedback"]
    feedback = spaced_text("built/results/feedback/007.pdf")
    assert "Task 1" in feedback
    assert "About the centroid." in feedback


def test_building_again_keeps_what_was_issued_and_adds_a_late_student():
    with Path("roster.csv").open("a", encoding="utf-8") as roster:
        roster.write("late,Sample Three,\n")
    exgen("build", "assignment.toml", "--roster", "roster.csv", "-o", "built")
    for name in ("answers.csv", "instructor/answer-key.csv", "instructor/links.csv"):
        before, after = rows(FIXTURE / "built" / name), rows(Path("built", name))
        assert after[: len(before)] == before
        assert {row[0] for row in after[len(before) :]} == {"late"}
    assert "Mechanics II" in spaced_text("built/students/late.pdf")


def test_the_assignment_gives_the_same_data_in_a_new_folder():
    exgen("build", "assignment.toml", "--roster", "roster.csv", "-o", "new", "--format", "moodle")
    name = "instructor/answer-key.csv"
    assert rows(Path("new", name)) == rows(FIXTURE / "built" / name)


def test_the_problem_still_passes_its_check():
    reports = json.loads(exgen("check", "problems/post", "--json").stdout)
    assert [(r["units"], r["passed"]) for r in reports] == [("si", True), ("us", True)]


def test_a_link_that_was_sent_out_still_opens():
    app = create_app([], Path("built"), clock=lambda: datetime(2030, 1, 1, tzinfo=UTC))
    with TestClient(app) as client:
        page = client.get("/h/mtxri6qsubvoq4s6if674zst")
    assert page.status_code == 200
    assert "Sample Öne" in page.text
    assert "hardwood" in page.text


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("assignment.toml", "format = 1", "format = 99", "newer"),
        ("problems/post/problem.py", "format=1", "format=99", "newer"),
        ("built/instructor/key.json", '"format":1', '"format":99', "newer"),
        ("built/instructor/key.json", '"P":150.0', '"P":155.0', "damaged"),
        ("built/instructor/site-secret.txt", "secret-1", "secret-99", "newer"),
        ("built/.exgen/ledger.json", '"format": 1', '"format": 99', "newer"),
    ],
)
def test_a_file_that_cannot_be_opened_whole_is_refused_and_kept(name, old, new, cause):
    edited = Path(name).read_bytes().replace(old.encode(), new.encode())
    Path(name).write_bytes(edited)
    refused = exgen("build", "assignment.toml", "--count", "1", "-o", "built", exit_code=1)
    assert cause in refused.stderr
    assert Path(name).read_bytes() == edited
