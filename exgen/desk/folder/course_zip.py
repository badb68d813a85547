"""A whole course as one zip file, which unpacks into a course folder that works on any computer."""

import json
import os
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from fnmatch import fnmatchcase
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from exgen.records.copying import copy_records
from exgen.records.hosting import HOSTING_NAME
from exgen.records.last_served import MARKERS_NAME
from exgen.records.location import NOTE_NAME
from exgen.records.store import Store
from exgen.records.submission import DATABASE_NAME
from exgen.site.access.link_lists import LECTURER_LINK_NAME
from exgen.storage.course_folder import is_built
from exgen.storage.output_folder import writing_to

UNFINISHED_MOVE_NAME = "instructor/.moving"
"""This file exists while a zip's files are being put into a course on a server."""
_OF_THIS_COMPUTER = (
    UNFINISHED_MOVE_NAME,
    HOSTING_NAME,
    f"*{MARKERS_NAME}/*",
    f"*{LECTURER_LINK_NAME}",
    "*.exgen/lock",
    "*.exgen/drafts/*",
    "*.tmp",
)


def stays_behind(name: str) -> bool:
    """Whether a file, named from the course folder with `/`, is of no use anywhere else."""
    return any(fnmatchcase(name.casefold(), pattern) for pattern in _OF_THIS_COMPUTER)


def write_zip(course: Path, database_url: str | None, file: IO[bytes]) -> None:
    """The course may be in use. Whatever its database is, the zip gets an SQLite file."""
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as archive:
        # The answers come first, so that every student who has one is in the keys.
        with Store(course, database_url) as store, TemporaryDirectory() as scratch:
            if store.exists():
                store.prepare()
                with Store(Path(scratch), file_name="copy.sqlite") as copy:
                    copy_records(store, copy)
                archive.write(Path(scratch, "copy.sqlite"), f"{course.name}/{DATABASE_NAME}")
        for entry in sorted(course.iterdir()):
            is_assignment = not entry.is_symlink() and is_built(entry)
            with writing_to(entry) if is_assignment else nullcontext():  # Nobody else may write.
                for path in _files_in(entry):
                    _add(archive, course, path)


def _files_in(path: Path) -> Iterator[Path]:
    """No link is followed, since it could lead out of the course."""
    if path.is_symlink():
        return
    found = (Path(folder, name) for folder, _, names in os.walk(path) for name in names)
    yield from (each for each in (path, *found) if each.is_file() and not each.is_symlink())


def _add(archive: ZipFile, course: Path, path: Path) -> None:
    name = path.relative_to(course).as_posix()
    if stays_behind(name) or name.startswith(DATABASE_NAME):
        return
    with suppress(FileNotFoundError):  # Taken out a moment ago.
        if name.endswith(f"/{NOTE_NAME}"):
            archive.writestr(f"{course.name}/{name}", _local_note(path.read_bytes()))
        else:
            archive.write(path, f"{course.name}/{name}")


def _local_note(stored: bytes) -> bytes:
    """It says that the answers are in the course's own file."""
    try:
        return json.dumps({**json.loads(stored), "is_remote": False}).encode()
    except (ValueError, TypeError):
        return stored
