from pathlib import Path

import pytest

from exgen.storage.output_folder import writing_to
from grader.errors import InputError


def write(root, **files):
    with writing_to(root) as folder:
        folder.retire("*")
        for name, text in files.items():
            folder.write(name, text.encode(), recipe=text)


def contents(root):
    return {path.name: path.read_text() for path in root.iterdir() if path.is_file()}


def test_own_files_are_replaced_or_retired_and_others_left_alone(tmp_path):
    write(tmp_path, a="1", b="1", c="1")
    (tmp_path / "c").write_text("edited")
    (tmp_path / "notes").write_text("mine")
    write(tmp_path, a="2")
    assert contents(tmp_path) == {"a": "2", "c": "edited", "notes": "mine"}


def test_a_file_of_somebody_elses_stops_everything(tmp_path):
    write(tmp_path, a="1")
    (tmp_path / "b").write_text("mine")
    with pytest.raises(InputError, match="did not write this file"):
        write(tmp_path, a="2", b="2")
    assert contents(tmp_path) == {"a": "1", "b": "mine"}


def test_an_interrupted_run_changes_nothing(tmp_path):
    write(tmp_path / "old", a="1")
    for root in (tmp_path / "old", tmp_path / "new"):
        with pytest.raises(KeyboardInterrupt), writing_to(root) as folder:
            folder.write("a", b"2")
            raise KeyboardInterrupt
    assert contents(tmp_path / "old") == {"a": "1"}
    assert not (tmp_path / "new").exists()


def test_a_run_that_fails_between_moves_is_finished_by_the_next(tmp_path, monkeypatch):
    write(tmp_path, a="1", b="1")
    replace = Path.replace

    def held_open(self, target):
        if target.name == "b":
            raise PermissionError(13, "Access is denied", str(self), None, str(target))
        return replace(self, target)

    with monkeypatch.context() as patch, pytest.raises(InputError, match="b: cannot be written"):
        patch.setattr(Path, "replace", held_open)
        write(tmp_path, a="2", b="2")
    with writing_to(tmp_path) as folder:
        assert (folder.keep("a", "2"), folder.keep("b", "2")) == (True, False)
        folder.write("b", b"2")
    assert contents(tmp_path) == {"a": "2", "b": "2"}


def test_a_second_writer_is_turned_away(tmp_path):
    with writing_to(tmp_path) as folder:
        folder.write("a", b"1")
        with pytest.raises(InputError, match="another exgen is writing"):
            write(tmp_path, a="2")
    assert contents(tmp_path) == {"a": "1"}
