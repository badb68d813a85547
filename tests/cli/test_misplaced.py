"""`exgen grade` says which assignment a file of answers belongs to."""

import pytest

from tests.cli.running import run, write_csv
from tests.desk.driving import CHAIN, ROSTER, right_answers

SHAFT = 'title = "Shafts"\nseed = "y"\n[moodle]\nvariants = 2\n[[problem]]\nid = "power-shaft"\n'
IDS = ("s1", "s2", "s3")


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    """hw2 has the problem of hw1 with other numbers, and hw3 has another problem."""
    course = tmp_path_factory.mktemp("course")
    (course / "roster.csv").write_text(ROSTER, encoding="utf-8")
    again = CHAIN.replace('"x"', '"z"').replace("Chains", "More chains")
    for name, text in {"hw1": CHAIN, "hw2": again, "hw3": SHAFT}.items():
        (course / f"{name}.toml").write_text(text, encoding="utf-8")
        options = ("--roster", course / "roster.csv", "--format", "moodle")
        run("build", course / f"{name}.toml", "-o", course / name, *options)
    return course


def answers_to_hw1(course, path, headings=None, factor=1):
    own = {id: right_answers(course / "hw1", id) for id in IDS}
    rows = [
        [id, *(text if text.isalpha() else float(text) * factor for text in answers.values())]
        for id, answers in own.items()
    ]
    write_csv(path, [["student_id", *(headings or own["s1"])], *rows])
    return path


def test_last_weeks_answers_are_recognised(course, tmp_path):
    form = answers_to_hw1(course, tmp_path / "form.csv")
    said = run("grade", course / "hw2", form, "--csv-only").stderr
    assert "form.csv seems to hold the answers to Chains (hw1), not to More chains: 100%" in said
    assert "seems to hold" not in run("grade", course / "hw1", form, "--csv-only").stderr


def test_a_file_that_cannot_be_read_here_is_recognised_too(course, tmp_path):
    headings = (course / "hw1/answers.csv").read_text("utf-8-sig").splitlines()[0].split(",")[2:]
    form = answers_to_hw1(course, tmp_path / "form.csv", headings)
    assert "the answers to Chains (hw1)" in run("grade", course / "hw3", form, code=1).stderr


def test_wrong_answers_are_not_given_to_another_assignment(course, tmp_path):
    form = answers_to_hw1(course, tmp_path / "form.csv", factor=37)
    assert "seems to hold" not in run("grade", course / "hw2", form, "--csv-only").stderr
