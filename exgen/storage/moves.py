"""Changing several files so that a failure part-way can be undone."""

import secrets
import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path

from grader.files import patiently


class Moves:
    """Each replaced file is kept in `backups`, which must be on the same disk."""

    def __init__(self, backups: Path) -> None:
        self._backups = backups
        self._reversals: list[Callable[[], object]] = []

    def put(self, draft: Path, path: Path) -> None:
        """A reader, or a crash, never finds the file missing."""
        path.parent.mkdir(parents=True, exist_ok=True)
        reversal: Callable[[], object] = path.unlink
        if path.exists():
            former = self._backup_path()
            try:
                former.hardlink_to(path)
            except OSError:  # Memory sticks and some shared drives have no links.
                patiently(partial(shutil.copy2, path, former))
            reversal = partial(former.replace, path)
        patiently(partial(draft.replace, path))
        self._reversals.append(reversal)

    def remove(self, path: Path) -> None:
        if path.exists():
            former = self._backup_path()
            patiently(partial(path.replace, former))
            self._reversals.append(partial(former.replace, path))

    def undo(self) -> bool:
        """Whether it could. If not, the files are as they were at some point on the way."""
        try:
            while self._reversals:
                patiently(self._reversals.pop())
        except OSError:
            return False
        return True

    def _backup_path(self) -> Path:
        return self._backups / f"former-{secrets.token_hex(8)}"


def check_not_held(path: Path) -> None:
    """Raises if another program has the file open, which on Windows keeps it from moving."""
    if path.exists():
        patiently(lambda: path.open("r+b").close())
        patiently(partial(path.rename, path))
