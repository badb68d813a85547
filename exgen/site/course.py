"""A built folder as the site holds it, read again whenever a build has changed it."""

import logging
from functools import cached_property, lru_cache
from pathlib import Path
from time import monotonic

from exgen.site.marker import Marker
from exgen.site.secrecy import Secrets
from exgen.storage.archive import ARCHIVE_NAME, Archive
from exgen.storage.links import SECRET_NAME, Links
from grader.errors import InputError
from grader.keys.key_file import KEY_PATH, read_key

_RETRY_SECONDS = 5
_log = logging.getLogger(__name__)


class Course:
    """Holds no file open, as Windows would then refuse a rebuild."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.key = folder, read_key(folder)
        self.archive = Archive(folder, in_memory=True)
        if not all(v.code in self.archive for s in self.key.students for v in s.variants):
            raise InputError(
                f"{folder / ARCHIVE_NAME}: it does not match the key. Run the same `exgen build` "
                "again."
            )
        self.links = Links(folder)
        self.students = {self.links.student_token(s.id): s for s in self.key.students}
        self.question = lru_cache(maxsize=2000)(self.archive.question)
        self.marker = Marker(self.key.marking)

    @cached_property
    def secrets(self) -> Secrets:
        return Secrets(self.key)


class LiveCourse:
    def __init__(self, folder: Path) -> None:
        self._files = [folder / name for name in (KEY_PATH, ARCHIVE_NAME, SECRET_NAME)]
        self._stamp = stamp_of(self._files)
        self._course = Course(folder)
        self._failure: tuple[object, float] = (None, 0.0)

    def current(self) -> Course:
        """While the folder is incomplete or damaged, the last good reading of it."""
        stamp = stamp_of(self._files)
        failed, failed_at = self._failure
        is_resting = stamp == failed and monotonic() < failed_at + _RETRY_SECONDS
        if stamp and stamp != self._stamp and not is_resting:
            try:
                self._course, self._stamp = Course(self._course.folder), stamp
            except InputError as error:
                if stamp != failed:
                    _log.warning("Still serving the earlier build. %s", error)
                self._failure = (stamp, monotonic())
        return self._course


def stamp_of(files: list[Path]) -> list[tuple[int, int, int]] | None:
    """It changes when any of the files does. None while one is missing."""
    try:
        return [(s.st_mtime_ns, s.st_size, s.st_ino) for s in map(Path.stat, files)]
    except OSError:
        return None
