"""Which assignment file a folder was last built from, and in which formats."""

import hashlib
import json
import os
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from exgen.storage.output_folder import OutputFolder
from grader.errors import InputError
from grader.files import read_text

ORIGIN_FORMAT = 1
DEFAULT_FORMATS = ("pdf", "moodle")
_NAME = ".exgen/origin.json"


class _Origin(NamedTuple):
    path: Path
    formats: tuple[str, ...]
    digest: str


def relative_to(path: Path, folder: Path) -> str:
    """With `/`, so that a course may be moved whole, and to another system."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # They are on different Windows drives.
        return path.resolve().as_posix()


def write_origin(folder: OutputFolder, assignment: Path, formats: Collection[str]) -> None:
    data = {
        "format": ORIGIN_FORMAT,
        "assignment": relative_to(assignment, folder.root),
        "digest": _digest(assignment),
        "formats": sorted(formats),
    }
    if not folder.is_foreign(_NAME):
        folder.write(_NAME, json.dumps(data).encode())


def read_origin(directory: Path) -> tuple[Path, Collection[str]]:
    """Without a usable record, the file named like the folder, as in a course."""
    if origin := _recorded(directory):
        return origin.path, origin.formats
    path = directory.resolve().parent / f"{directory.resolve().name}.toml"
    if not path.is_file():
        raise InputError(
            f"{directory}: its assignment file cannot be found. Run `exgen build` for it once."
        )
    return path, DEFAULT_FORMATS


def unbuilt_edits(directory: Path) -> list[str]:
    """A warning if the assignment file has changed since this folder was built from it."""
    origin = _recorded(directory)
    if origin is None or _digest(origin.path) == origin.digest:
        return []
    return [
        f"{origin.path.name} has been edited since this folder was built. A change there, such "
        "as `void` or `tolerance`, counts only once you have run `exgen build` again."
    ]


def _recorded(directory: Path) -> _Origin | None:
    try:
        data = json.loads((directory / _NAME).read_bytes())
        path = (directory / data["assignment"]).resolve()
        if data["format"] == ORIGIN_FORMAT and path.is_file():
            return _Origin(path, tuple(data["formats"]), data["digest"])
    except (OSError, ValueError, LookupError, TypeError):
        pass
    return None


def _digest(assignment: Path) -> str:
    try:
        return hashlib.sha256(read_text(assignment).encode()).hexdigest()[:16]
    except InputError:
        return ""
