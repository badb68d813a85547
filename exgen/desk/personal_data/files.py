"""Listing a course's files, and changing one so that exgen still knows whether it is its own."""

import glob
import os
from contextlib import suppress
from pathlib import Path

from exgen.storage.course_folder import PROBLEMS_NAME, is_built
from exgen.storage.output_folder import writing_to
from grader.errors import InputError
from grader.files import patiently, write_atomically
from grader.keys.key import Key
from grader.keys.key_file import KEY_PATH, read_key

LEDGER_NAME = ".exgen/ledger.json"


def files_in(folder: Path) -> list[Path]:
    """Without the lecturer's problems. No link is followed, as it could lead out of the course."""
    found = (Path(parent, name) for parent, _, names in os.walk(folder) for name in names)
    own = (path for path in found if not path.is_relative_to(folder / PROBLEMS_NAME))
    return sorted(path for path in own if not path.is_symlink())


def built_folders(course: Path) -> list[Path]:
    """At any depth."""
    return sorted(Path(folder) for folder, _, _ in os.walk(course) if is_built(Path(folder)))


def keys_in(built_folder: Path) -> dict[Path, Key]:
    """The keys that were replaced, and then the present one."""
    keys = {}
    for path in sorted(built_folder.glob("instructor/replaced/*.json")):
        with suppress(InputError):  # A damaged key is kept there too. It is searched as text.
            keys[path] = read_key(path)
    return {**keys, built_folder / KEY_PATH: read_key(built_folder)}


def ledger_folder(course: Path, path: Path) -> Path:
    """The folder whose ledger would list this file."""
    inside = (folder for folder in path.parents if folder.is_relative_to(course))
    return next((folder for folder in inside if (folder / LEDGER_NAME).exists()), course)


def replace_file(course: Path, path: Path, data: bytes) -> None:
    with writing_to(ledger_folder(course, path)) as folder:
        name = path.relative_to(folder.root).as_posix()
        if folder.is_foreign(name) or not path.exists():
            write_atomically(path, data)
        else:
            folder.write(name, data)


def remove_file(course: Path, path: Path) -> None:
    with writing_to(ledger_folder(course, path)) as folder:
        patiently(lambda: path.unlink(missing_ok=True))
        folder.retire(glob.escape(path.relative_to(folder.root).as_posix()))
