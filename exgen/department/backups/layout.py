"""What a backup holds, and which of a served folder's files it leaves out."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from fnmatch import fnmatchcase
from pathlib import Path

from filelock import FileLock, Timeout

from exgen.department.folder import PRIVATE_NAME
from exgen.records.last_served import MARKERS_NAME
from exgen.records.submission import DATABASE_NAME
from grader.errors import InputError

BACKUP_FORMAT = 1
ABOUT_NAME = "backup.json"
FILES = "files/"
"""In the zip, the folder that stands for the one that is served."""
SERVER_DATABASE_NAME = f"{PRIVATE_NAME}/server.sqlite"
_LEFT_OUT = (
    f"{PRIVATE_NAME}/*",
    f"*{DATABASE_NAME}*",
    f"*{MARKERS_NAME}/*",
    "*.exgen/lock",
    "*.exgen/drafts/*",
    "*scans/incoming/*",
    "*__pycache__/*",
    "*.tmp",
)
_LOCK_SECONDS = 3600


def is_plain_file(name: str) -> bool:
    """False for a database, and for what only a running exgen needs. `name` has `/`."""
    return not any(fnmatchcase(name, pattern) for pattern in _LEFT_OUT)


def walk(folder: Path) -> Iterator[tuple[Path, list[str]]]:
    """Each folder and its files. A course may be a link to another disk, so links are followed."""
    seen: set[Path] = set()

    def refuse(error: OSError) -> None:
        if not isinstance(error, FileNotFoundError):
            raise error

    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        seen.add(Path(parent).resolve())
        wanted = (name for name in folders if name not in ("lost+found", PRIVATE_NAME))
        folders[:] = sorted(name for name in wanted if Path(parent, name).resolve() not in seen)
        yield Path(parent), sorted(names)


@contextmanager
def while_unchanged(folder: Path) -> Iterator[None]:
    """Waits for any build or marking in the folder, and makes the next one wait."""
    try:
        lock = FileLock(folder / ".exgen" / "lock")
        held = lock.acquire(_LOCK_SECONDS) if (folder / ".exgen").is_dir() else None
    except Timeout:
        raise InputError(f"{folder}: another exgen has been writing here for an hour.") from None
    try:
        yield
    finally:
        if held:
            lock.release()


def check_user(folder: Path) -> None:
    """Files that root leaves in the folder would stop the server, which runs as another user."""
    if sys.platform != "win32" and folder.exists() and os.geteuid() == 0 != folder.stat().st_uid:
        raise InputError(
            f"{folder} belongs to another user, who must be able to use all that is in it. Run "
            "this command as that user: put `runuser -u USER --` before it."
        )
