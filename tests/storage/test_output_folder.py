import sys
import threading
from contextlib import nullcontext, suppress
from pathlib import Path
from unittest.mock import Mock

import pytest

from exgen.storage import output_folder
from exgen.storage.output_folder import writing_to, writing_together
from grader import files
from grader.errors import InputError


def write(root, **texts):
    with writing_to(root) as folder:
        folder.retire("*")
        for name, text in texts.items():
            folder.write(name, text.encode(), input_digest=text)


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


def hold(monkeypatch, is_held):
    """Refuse moves as Windows does, by the names of the files that they touch."""
    replace = Path.replace

    def held_open(self, target):
        if is_held(self.name) or is_held(target.name):
            raise PermissionError(13, "Access is denied", str(self), None, str(target))
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", held_open)
    monkeypatch.setattr(files, "_PAUSES", (0, 0, 0))


def everything(root):
    found = (path for path in root.rglob("*") if path.is_file() and path.name != "lock")
    return {path: path.read_bytes() for path in found}


@pytest.mark.parametrize("has_links", [True, False])
@pytest.mark.parametrize("held", ["a", "b", "old", "new", "ledger.json"])
def test_a_file_that_will_not_move_undoes_the_rest(tmp_path, monkeypatch, held, has_links):
    write(tmp_path, a="1", b="1", old="1", older="1")
    before = everything(tmp_path)
    hold(monkeypatch, held.__eq__)
    if not has_links:
        monkeypatch.setattr(Path, "hardlink_to", Mock(side_effect=OSError(1, "Not supported")))
    with pytest.raises(InputError, match=f"{held}: cannot be written.*nothing changed"):
        write(tmp_path, a="2", new="2", b="2")
    assert everything(tmp_path) == before


@pytest.mark.parametrize("fault", ["held", "edited", "raised", None])
def test_several_folders_are_written_together_or_not_at_all(tmp_path, monkeypatch, fault):
    one, new, two = (tmp_path / name for name in ("one", "new", "two"))
    write(one, a="1", old="1")
    write(two, b="1")
    if fault == "edited":
        (two / "b").write_text("mine")
    before = everything(tmp_path)
    hold(monkeypatch, lambda name: fault == "held" and name == "b")
    with pytest.raises(InputError) if fault else nullcontext(), writing_together():
        write(one, a="2")
        write(new, c="2")
        write(two, b="2")
        if fault == "raised":
            raise InputError("A later step failed.")
    if fault:
        assert (everything(tmp_path), new.exists()) == (before, False)
    else:
        assert list(map(contents, (one, new, two))) == [{"a": "2"}, {"c": "2"}, {"b": "2"}]


def test_a_file_held_for_a_moment_is_waited_for(tmp_path, monkeypatch):
    write(tmp_path, a="1")
    refusals = [True, True]
    hold(monkeypatch, lambda name: name == "a" and refusals and refusals.pop())
    write(tmp_path, a="2")
    assert (contents(tmp_path), refusals) == ({"a": "2"}, [])


def test_a_run_that_cannot_be_undone_says_so_and_is_finished_by_the_next(tmp_path, monkeypatch):
    write(tmp_path, a="1", b="1")
    with monkeypatch.context() as patch, pytest.raises(InputError, match="only some files"):
        hold(patch, lambda name: name == "b" or name.startswith("former"))
        write(tmp_path, a="2", b="2")
    with writing_to(tmp_path) as folder:
        assert (folder.keep("a", "2"), folder.keep("b", "2")) == (True, False)
        folder.write("b", b"2")
    assert contents(tmp_path) == {"a": "2", "b": "2"}


@pytest.mark.parametrize("held", ["b", "old"])
def test_a_file_open_for_reading_gives_all_or_nothing(tmp_path, monkeypatch, held):
    monkeypatch.setattr(files, "_PAUSES", ())
    write(tmp_path, a="1", b="1", old="1")
    with (tmp_path / held).open("rb"), suppress(InputError):
        write(tmp_path, a="2", b="2")
    is_refused = sys.platform == "win32"
    after = {"a": "1", "b": "1", "old": "1"} if is_refused else {"a": "2", "b": "2"}
    assert contents(tmp_path) == after


def test_a_reader_who_lets_go_is_waited_for(tmp_path):
    write(tmp_path, a="1")
    with (tmp_path / "a").open("rb") as reader:
        threading.Timer(0.2, reader.close).start()
        write(tmp_path, a="2")
    assert contents(tmp_path) == {"a": "2"}


@pytest.mark.parametrize("text", ["1", "2"])
def test_a_name_may_change_its_case(tmp_path, text):
    write(tmp_path, a1="1")
    write(tmp_path, A1=text)
    assert contents(tmp_path) == {"A1": text}
    write(tmp_path, a1="3")
    assert contents(tmp_path) == {"a1": "3"}


def test_a_writer_who_finishes_soon_is_waited_for(tmp_path):
    with writing_to(tmp_path) as folder:
        folder.write("a", b"1")
        second = threading.Thread(target=write, args=[tmp_path], kwargs={"a": "2"})
        second.start()
        second.join(0.2)
    second.join()
    assert contents(tmp_path) == {"a": "2"}


def test_a_second_writer_is_turned_away(tmp_path, monkeypatch):
    monkeypatch.setattr(output_folder, "_LOCK_SECONDS", 0)
    with writing_to(tmp_path) as folder:
        folder.write("a", b"1")
        with pytest.raises(InputError, match="another exgen is writing"):
            write(tmp_path, a="2")
    assert contents(tmp_path) == {"a": "1"}
