import pytest

from exgen.storage.course_folder import course_assignments, course_roster
from grader.errors import InputError


def test_assignments_are_listed_in_natural_order_built_or_not(tmp_path):
    files = "hw10.toml hw2.toml Exam.toml course.toml .hw2.toml roster.xlsx problems/own/problem.py"
    for name in (*files.split(), *(f"{n}/instructor/key.json" for n in ("hw2", "exam", "old"))):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    found = course_assignments(tmp_path)
    assert [(a.name, a.source and a.source.name, a.folder.name, a.is_built) for a in found] == [
        ("Exam", "Exam.toml", "exam", True),
        ("hw2", "hw2.toml", "hw2", True),
        ("hw10", "hw10.toml", "hw10", False),
        ("old", None, "old", True),
    ]
    assert course_roster(tmp_path) == tmp_path / "roster.xlsx"
    assert course_roster(tmp_path / "hw2") is None


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="nowhere: cannot be opened as a folder"):
        course_assignments(tmp_path / "nowhere")
