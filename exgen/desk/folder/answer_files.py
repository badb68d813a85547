"""An assignment's files of answers: finding one, taking it out, and putting it back."""

import re
from pathlib import Path

from exgen.desk.folder.uploads import set_aside, store_upload
from exgen.results.dropped import DROPPED_NAME, TABLE_SUFFIXES, save_columns, saved_columns
from exgen.results.misplaced import answer_files
from grader.errors import InputError
from grader.files import patiently, read_bytes
from grader.intake.tables.reading import MAX_FILE_BYTES

REMOVED_NAME = f"{DROPPED_NAME}/removed"


def removed_files(folder: Path) -> list[Path]:
    paths = (folder / REMOVED_NAME).glob("[!.~]*")
    return sorted(p for p in paths if p.suffix.lower() in TABLE_SUFFIXES and p.is_file())


def find(folder: Path, name: str, is_removed: bool = False) -> Path:
    for path in removed_files(folder) if is_removed else answer_files(folder):
        if path.name == name:
            return path
    raise InputError("That file is no longer here. Reload the page to see the files that are.")


def name_as_uploaded(path: Path) -> str:
    """Without the number that gives its place in the order of arrival."""
    return re.sub(r"^\d{3,6} ", "", path.name)


def take_out(folder: Path, path: Path) -> Path:
    """Returns where it is kept."""
    kept = set_aside(path, folder / REMOVED_NAME)
    if saved_columns(folder):  # They may have been its own. The page asks again for the others.
        save_columns(folder, [])
    return kept


def put_back(folder: Path, path: Path) -> None:
    """In its old place in the order, or last if a newer file has taken its name."""
    target = folder / DROPPED_NAME / path.name
    if target.exists():
        copy_into(folder, path)
        patiently(path.unlink)
    else:
        patiently(lambda: path.rename(target))


def copy_into(folder: Path, path: Path) -> Path:
    return store_upload(
        folder / DROPPED_NAME, name_as_uploaded(path), read_bytes(path, MAX_FILE_BYTES)
    )
