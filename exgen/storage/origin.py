"""Which assignment file a folder was last built from, and in which formats.

Only the file's name is kept, so that a build gives the same bytes wherever it is made.
"""

import hashlib
import json
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from exgen.storage.output_folder import OutputFolder
from grader.errors import InputError, Message
from grader.files import read_text

ORIGIN_FORMAT = 1
DEFAULT_FORMATS = ("pdf", "moodle")
_NAME = ".exgen/origin.json"


class _Origin(NamedTuple):
    name: str
    formats: tuple[str, ...]
    digest: str


def write_origin(folder: OutputFolder, assignment: Path, formats: Collection[str]) -> None:
    _recorded(folder.root)
    data = {
        "format": ORIGIN_FORMAT,
        "assignment": assignment.name,
        "digest": _digest(assignment),
        "formats": sorted(formats),
    }
    if not folder.is_foreign(_NAME):
        folder.write(_NAME, json.dumps(data).encode())


def read_origin(directory: Path) -> tuple[Path, Collection[str]]:
    """Without a usable record, the file named like the folder, as in a course."""
    if path := _source(directory):
        return path, built_formats(directory)
    path = directory.resolve().parent / f"{directory.resolve().name}.toml"
    if not path.is_file():
        raise InputError(
            f"{directory}: its assignment file cannot be found. Put it beside this folder, and "
            "run `exgen build` for it once."
        )
    return path, DEFAULT_FORMATS


def built_formats(directory: Path) -> Collection[str]:
    origin = _recorded(directory)
    return origin.formats if origin else DEFAULT_FORMATS


def unbuilt_edits(directory: Path, source: Path | None = None) -> list[str]:
    """A warning if the assignment file has changed since this folder was built from it.

    Unless that file is given as `source`, it is sought in the two folders above.
    """
    origin, source = _recorded(directory), source or _source(directory)
    if origin is None or source is None or _digest(source) == origin.digest:
        return []
    return [
        Message(
            f"{source.name} has been edited since this folder was built. A change there, such "
            "as `void` or `tolerance`, counts only once you have run `exgen build` again.",
            "edited-since-built",
        )
    ]


def _source(directory: Path) -> Path | None:
    origin = _recorded(directory)
    paths = (folder / origin.name for folder in directory.resolve().parents[:2]) if origin else ()
    return next((path for path in paths if path.is_file()), None)


def _recorded(directory: Path) -> _Origin | None:
    try:
        data = json.loads((directory / _NAME).read_bytes())
        if data["format"] <= ORIGIN_FORMAT:
            return _Origin(Path(data["assignment"]).name, tuple(data["formats"]), data["digest"])
    except (OSError, ValueError, LookupError, TypeError):
        return None
    raise InputError(f"{directory}: a newer exgen built this folder. Upgrade exgen.")


def _digest(assignment: Path) -> str:
    try:
        return hashlib.sha256(read_text(assignment).encode()).hexdigest()[:16]
    except InputError:
        return ""
