"""The id of a course on a department's server. It stays the same if the folder is renamed."""

import json
import re
from pathlib import Path
from typing import NamedTuple

from grader.errors import InputError
from grader.files import read_text, write_atomically

HOSTING_FORMAT = 1
HOSTING_NAME = "instructor/hosting.json"
_ID = re.compile("[0-9a-f]{16}")


class Hosting(NamedTuple):
    id: str
    folder: str
    """The folder's last known name, by which a copy of the folder is told from the original."""


def read_hosting(course: Path) -> Hosting | None:
    path = course / HOSTING_NAME
    if not path.exists():
        return None
    try:
        stored = json.loads(read_text(path))
        if stored["format"] > HOSTING_FORMAT:
            raise InputError(f"{path}: a newer exgen wrote this. Upgrade exgen.")
        if _ID.fullmatch(stored["id"]):
            return Hosting(stored["id"], str(stored["folder"]))
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, RecursionError):
        pass
    raise InputError(f"{path}: damaged. Restore it from a backup.")


def write_hosting(course: Path, hosting: Hosting) -> None:
    text = json.dumps({"format": HOSTING_FORMAT, **hosting._asdict()})
    write_atomically(course / HOSTING_NAME, f"{text}\n".encode())
