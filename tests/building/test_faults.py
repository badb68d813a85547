"""After each fault the folder is as it was, or still sound, and building again finishes the job."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from exgen.pdf.booklet import Booklet
from exgen.storage.output_folder import writing_to
from grader.keys.key_file import read_key

KILLED_AT_A_MOVE = """
import os, pathlib, sys
from exgen.cli import main

move = pathlib.Path.replace
def replace(source, target):
    if target.name == sys.argv[1]:
        os._exit(9)
    return move(source, target)
pathlib.Path.replace = replace
main(sys.argv[2:])
"""


@pytest.fixture
def before(course):
    course.build()
    course.add_student()
    return course.files()


def assert_building_again_finishes(course):
    course.build()
    finished = course.files()
    assert not (course.out / ".exgen/drafts").exists()
    course.out = course.folder / "undisturbed"
    course.build()
    assert course.changed_since(finished) == set()


def test_ctrl_c(course, before, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(Booklet, "add", interrupt)
        course.build(exit_code=1)
    assert course.changed_since(before) == set()
    assert_building_again_finishes(course)


@pytest.mark.parametrize("room_for", [0, 6, 8])
def test_a_full_disk(course, before, monkeypatch, room_for):
    room = iter(range(room_for))

    def sync(_):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", sync)
        assert "No space left" in course.build(exit_code=1).stderr
    assert course.changed_since(before) == set()
    assert_building_again_finishes(course)


def test_a_kill_while_files_move_into_place(course, before):
    command = [sys.executable, "-c", KILLED_AT_A_MOVE, "print.pdf", *course.arguments()]
    assert subprocess.run(command, check=False).returncode == 9
    assert [student.id for student in read_key(course.out).students] == ["007", "s2", "s3"]
    assert course.files()["print.pdf"] == before["print.pdf"]
    assert_building_again_finishes(course)


def test_a_kill_leaves_no_litter_once_built_again(course, tmp_path_factory):
    temporary = tmp_path_factory.mktemp("temporary")
    command = [sys.executable, "-c", KILLED_AT_A_MOVE, "ledger.json", *course.arguments()]
    environment = os.environ | {"TMPDIR": str(temporary)}
    assert subprocess.run(command, env=environment, check=False).returncode == 9
    assert list(temporary.iterdir()) == []
    course.build()
    assert {path.name for path in (course.out / ".exgen").iterdir()} <= {
        "ledger.json",
        "lock",
        "origin.json",
    }


def test_two_builds_at_once(course, before):
    with writing_to(course.out):
        command = [sys.executable, "-m", "exgen", *course.arguments()]
        second = subprocess.run(command, capture_output=True, check=False)
    assert second.returncode == 1
    assert b"another exgen is writing here" in second.stderr
    assert course.changed_since(before) == set()


def test_a_file_that_excel_holds_open(course, before, monkeypatch):
    opener = Path.open

    def open_as_on_windows(path, mode="r", *arguments, **named):
        if path.name == "answers.xlsx" and mode != "rb":
            raise PermissionError(errno.EACCES, "Permission denied", str(path))
        return opener(path, mode, *arguments, **named)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", open_as_on_windows)
        assert "answers.xlsx: cannot be written" in course.build(exit_code=1).stderr
    assert course.changed_since(before) == set()
    assert_building_again_finishes(course)


def test_somebody_elses_file_is_never_overwritten(course):
    course.out.mkdir()
    (course.out / "print.pdf").write_bytes(b"mine")
    assert "exgen did not write this file" in course.build(exit_code=1).stderr
    assert course.files() == {"print.pdf": b"mine"}
