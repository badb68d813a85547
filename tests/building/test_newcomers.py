import shutil
from pathlib import Path

import pytest

from exgen.assignment.reader import read_assignment
from exgen.building import build
from exgen.building.newcomers import add_students
from exgen.storage.archive import Archive
from grader.errors import InputError
from grader.intake.students.roster import Person
from grader.keys.key_file import read_key
from tests.site.homework import Homework

CY = Person("cy", "Cy Sample", "cy@example.edu")


def issued(key):
    return {s.id: [(v.code, v.answers) for v in s.variants] for s in key.students}


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_a_newcomer_gets_what_a_build_would_give_and_no_sheet_is_touched(tmp_path):
    homework = Homework(tmp_path)
    assignment, people = read_assignment(tmp_path / "homework.toml"), [Person("ann", "")]
    folder = tmp_path / "sheets"
    build(assignment, people, folder)
    sheets = {path: path.read_bytes() for path in folder.rglob("*.pdf")}
    add_students(folder, [CY, CY, *people])
    assert {path: path.read_bytes() for path in folder.rglob("*.pdf")} == sheets
    homework.build(["ann", "bob", "cy"])
    key = read_key(folder)
    assert issued(key) == {id: issued(homework.key)[id] for id in ("ann", "cy")}
    with Archive(folder) as archive:
        assert archive.solved(key.students[1].variants[0]).solution
    assert build(assignment, people, folder).rendered == 1


def test_an_edit_that_is_not_built_never_reaches_the_key(tmp_path):
    homework, source = Homework(tmp_path), tmp_path / "homework.toml"
    edit(source, "2030-03-15", "2020-03-15")
    add_students(homework.folder, [CY])
    assert read_key(homework.folder).schedule == homework.key.schedule
    edit(source, "points = 6", "points = 9")
    with pytest.raises(InputError, match="edited since the last build"):
        add_students(homework.folder, [Person("di", "")])
    assert list(issued(read_key(homework.folder))) == ["ann", "bob", "cy"]


def test_a_folder_of_the_first_release_takes_a_newcomer(tmp_path):
    course = shutil.copytree(Path(__file__).parents[1] / "fixtures/course-1", tmp_path / "course")
    (course / "assignment.toml").rename(course / "built.toml")
    before = issued(read_key(course / "built"))
    add_students(course / "built", [CY])
    after = issued(read_key(course / "built"))
    assert len(after.pop("cy")) == len(next(iter(before.values())))
    assert after == before
