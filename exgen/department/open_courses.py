"""What one process holds for each course, kept in step with the folders."""

import asyncio
import logging
from collections.abc import Callable
from time import monotonic
from typing import Generic, NamedTuple, TypeVar

from starlette.exceptions import HTTPException

from exgen.department.folder import CourseFolder, Department
from exgen.site.courses.assignment import RETRY_SECONDS, signature_of
from exgen.site.courses.course import Course
from exgen.site.lms.background import repeat_forever
from exgen.storage.links import SECRET_NAME
from grader.errors import InputError

Held = TypeVar("Held")
_FRESH_SECONDS = 1
CLOSING_SECONDS = 3 * _FRESH_SECONDS
"""By then every process has closed a course that is no longer listed."""
_NO_COURSE = "There is no such course on this server."
_log = logging.getLogger(__name__)


class _Opened(NamedTuple, Generic[Held]):
    folder: CourseFolder
    secret: object
    course: Course
    held: Held


class OpenCourses(Generic[Held]):
    """One faulty course stops no other."""

    def __init__(
        self,
        department: Department,
        make: Callable[[CourseFolder, Course], Held],
        drop: Callable[[Held], None] = lambda _: None,
    ) -> None:
        """`make` runs in a thread. `drop` is told when a course has gone, or is opened again."""
        self._department, self._make, self._drop = department, make, drop
        self._folders: dict[str, CourseFolder] = {}
        self._listed_at, self._listing = float("-inf"), asyncio.Lock()
        self._opened: dict[str, _Opened[Held]] = {}
        self._opening: dict[str, asyncio.Lock] = {}
        self._failures: dict[CourseFolder, tuple[float, InputError]] = {}
        self._watching: asyncio.Task[None] | None = None

    async def folders(self, within_seconds: float = _FRESH_SECONDS) -> list[CourseFolder]:
        asked_at = monotonic()
        if asked_at >= self._listed_at + within_seconds:
            async with self._listing:
                if asked_at >= self._listed_at + within_seconds:
                    await self._list()
        return list(self._folders.values())

    async def folder(self, name: str) -> CourseFolder:
        # An unknown name may be that of a course which was made a moment ago, so look at once.
        await self.folders(_FRESH_SECONDS if name in self._folders else 0)
        if name not in self._folders:
            raise HTTPException(404, _NO_COURSE)
        return self._folders[name]

    async def get(self, folder: CourseFolder) -> Held:
        """Raises InputError if the course cannot be served."""
        opened = self._opened.get(folder.name)
        if opened and opened.folder == folder and opened.secret == _secret_of(folder):
            return opened.held
        if not folder.path.exists():  # It was deleted a moment ago. Opening would make it again.
            raise HTTPException(404, _NO_COURSE)
        if not self._watching:  # So that a course that has gone is closed without a visit.
            self._watching = asyncio.create_task(repeat_forever(self.folders, _FRESH_SECONDS))
        async with self._opening.setdefault(folder.name, asyncio.Lock()):
            if self._opened.get(folder.name) is opened:
                self._close(folder.name)
            if folder.name not in self._opened:
                self._opened[folder.name] = await self._open(folder)
            return self._opened[folder.name].held

    def held(self) -> list[Held]:
        return [opened.held for opened in self._opened.values()]

    def close(self) -> None:
        if self._watching:
            self._watching.cancel()
        for name in list(self._opened):
            self._close(name)

    async def _list(self) -> None:
        began, earlier = monotonic(), self._department.faults
        self._folders = {f.name: f for f in await asyncio.to_thread(self._department.courses)}
        self._listed_at = began
        for fault in set(self._department.faults.values()) - set(earlier.values()):
            _log.error("Not served: %s", fault)
        for name in self._opened.keys() - self._folders.keys():
            self._close(name)

    async def _open(self, folder: CourseFolder) -> _Opened[Held]:
        def open_course() -> _Opened[Held]:
            course = self._department.open(folder)
            return _Opened(folder, _secret_of(folder), course, self._make(folder, course))

        failed_at, earlier = self._failures.get(folder, (0.0, None))
        if earlier and monotonic() < failed_at + RETRY_SECONDS:
            raise earlier.with_traceback(None)
        try:
            opened = await asyncio.to_thread(open_course)
        except InputError as error:
            if str(error) != str(earlier):
                _log.error("Not served: %s", error)
            self._failures[folder] = monotonic(), error
            raise
        self._failures.pop(folder, None)
        return opened

    def _close(self, name: str) -> None:
        if opened := self._opened.pop(name, None):
            self._drop(opened.held)
            opened.course.store.keep_closed()


def _secret_of(folder: CourseFolder) -> object:
    """Changes when a course is moved in or restored, which gives it other links."""
    return signature_of([folder.path / SECRET_NAME])
