"""A built folder as the site holds it, read again whenever a build has changed it."""

import logging
from functools import cached_property, lru_cache
from pathlib import Path
from time import monotonic

from exgen.site.courses.marker import Marker
from exgen.site.courses.secrecy import Secret, secrets_in
from exgen.storage.archive import ARCHIVE_NAME, Archive
from exgen.storage.links import SECRET_NAME, Links
from grader.errors import InputError
from grader.keys.key_file import KEY_PATH, read_key

RETRY_SECONDS = 5
_log = logging.getLogger(__name__)


class Homework:
    """Holds no file open, as Windows would then refuse a rebuild."""

    def __init__(self, folder: Path, name: str) -> None:
        self.folder, self.key = folder, read_key(folder)
        self.name = name
        """In the database and in addresses. It stays the same if the folder is renamed."""
        if self.key.has_versions:
            raise InputError(f"{folder}: this is an exam with versions, which is sat on paper.")
        self.archive = Archive(folder, in_memory=True)
        if not all(v.code in self.archive for s in self.key.students for v in s.variants):
            raise InputError(
                f"{folder / ARCHIVE_NAME}: it does not match the key. Run the same `exgen build` "
                "again."
            )
        self.links, self.points = Links(folder), self.key.points
        self.students = {student.id: student for student in self.key.enrolled}
        self.solved_in = lru_cache(maxsize=500)(self.archive.solved_in)
        self.marker = Marker(self.key.marking)

    @property
    def is_on_site(self) -> bool:
        """If not, no student may open it here, but practice must still not show its answers."""
        return self.key.schedule.on_site

    @cached_property
    def secrets(self) -> tuple[Secret, ...]:
        return secrets_in(self.key)


class ReloadingHomework:
    def __init__(self, folder: Path, name: str) -> None:
        self._files = files_of(folder)
        self._signature = signature_of(self._files)
        self._homework = Homework(folder, name)
        self._failure: tuple[object, float] = (None, 0.0)

    def current(self) -> Homework:
        """The latest build. While the folder is incomplete or damaged, the build before it."""
        signature, old = signature_of(self._files), self._homework
        failed, failed_at = self._failure
        failed_recently = signature == failed and monotonic() < failed_at + RETRY_SECONDS
        if signature and signature != self._signature and not failed_recently:
            try:
                self._homework, self._signature = Homework(old.folder, old.name), signature
            except InputError as error:
                if signature != failed:
                    _log.warning("Still serving the earlier build. %s", error)
                self._failure = (signature, monotonic())
        return self._homework


def files_of(folder: Path) -> list[Path]:
    return [folder / name for name in (KEY_PATH, ARCHIVE_NAME, SECRET_NAME)]


def signature_of(files: list[Path]) -> list[tuple[int, int, int]] | None:
    """Each file's time, size and inode, which show a change. None if a file is missing."""
    try:
        return [(s.st_mtime_ns, s.st_size, s.st_ino) for s in map(Path.stat, files)]
    except OSError:
        return None
