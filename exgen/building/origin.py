"""Which assignment file a folder was last built from, and in which formats."""

import json
import os
from collections.abc import Collection
from pathlib import Path

from exgen.building.documents import DEFAULT_FORMATS
from exgen.storage.output_folder import OutputFolder
from grader.errors import InputError

ORIGIN_FORMAT = 1
_NAME = ".exgen/origin.json"


def relative_to(path: Path, folder: Path) -> str:
    """With `/`, so that a course may be moved whole, and to another system."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # They are on different Windows drives.
        return path.resolve().as_posix()


def write_origin(folder: OutputFolder, assignment: Path, formats: Collection[str]) -> None:
    path = relative_to(assignment, folder.root)
    data = {"format": ORIGIN_FORMAT, "assignment": path, "formats": sorted(formats)}
    if not folder.is_foreign(_NAME):
        folder.write(_NAME, json.dumps(data).encode())


def read_origin(directory: Path) -> tuple[Path, Collection[str]]:
    """Without a usable record, the file named like the folder, as in a course."""
    directory = directory.resolve()
    path, formats = directory.parent / f"{directory.name}.toml", DEFAULT_FORMATS
    try:
        data = json.loads((directory / _NAME).read_bytes())
        if data["format"] == ORIGIN_FORMAT and (directory / data["assignment"]).is_file():
            return (directory / data["assignment"]).resolve(), tuple(data["formats"])
    except (OSError, ValueError, LookupError, TypeError):
        pass
    if not path.is_file():
        raise InputError(
            f"{directory}: its assignment file cannot be found. Run `exgen build` for it once."
        )
    return path, formats
