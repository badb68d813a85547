"""Finding the owner of a private link, and the assignment that it opens."""

import hmac
from collections.abc import Awaitable, Callable, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from starlette.exceptions import HTTPException
from starlette.requests import Request

from exgen.records.staff import Member
from exgen.site.courses.assignment import Homework
from exgen.site.courses.course import Course
from exgen.site.courses.event_cache import LECTURER, TERM, EventCache, Replaced
from exgen.storage.links import Links
from exgen.translation import translatable
from grader.keys.key import Student

LINK_HOLDER = Member("", "", "Someone with the permanent link", "lecturer")
_UNKNOWN_LINK = translatable(
    "This link opens no homework. Copy all of it again, or ask your lecturer for it."
)
_NO_HOMEWORK = translatable("There is no such homework in your course.")
_OFF_SITE = translatable(
    "This assignment is not answered on this site. Ask your lecturer where to hand it in."
)


@dataclass(frozen=True, slots=True)
class StudentVisit:
    homework: Homework
    student: Student
    has_term: bool = False
    """Whether the page may link to the list of all the student's assignments."""


@dataclass(frozen=True, slots=True)
class LecturerVisit:
    homework: Homework
    has_term: bool = False
    staff: Member = LINK_HOLDER


AdmitStudent: TypeAlias = Callable[[Request], Awaitable[StudentVisit]]
AdmitStaff: TypeAlias = Callable[[Request], Awaitable[Member]]
AdmitLecturer: TypeAlias = Callable[[Request], Awaitable[LecturerVisit]]


class PrivateLinks:
    """Each method refuses by raising HTTPException."""

    def __init__(self, course: Course, event_cache: EventCache) -> None:
        self._course, self._event_cache = course, event_cache
        self._built_from: tuple[list[Homework], Replaced] = ([], {})
        self._owners: dict[str, tuple[str, str]] = {}
        self._named: dict[str, Homework] = {}

    async def student(self, request: Request) -> StudentVisit:
        name, id = await self._owner(request)
        homework = self._named.get(name)
        if homework is None or id not in homework.students:
            raise HTTPException(404, _UNKNOWN_LINK)
        check_on_site(homework)
        return StudentVisit(homework, homework.students[id])

    async def term_student(self, request: Request) -> str:
        """The student's id."""
        name, id = await self._owner(request)
        if name != TERM:
            raise HTTPException(404, _UNKNOWN_LINK)
        return id

    async def term_homework(self, request: Request) -> StudentVisit:
        id = await self.term_student(request)
        name = request.path_params["homework"]
        homework = self._named.get(name) or self._course.homework(name)
        if homework is None or id not in homework.students:
            raise HTTPException(404, _NO_HOMEWORK)
        check_on_site(homework)
        return StudentVisit(homework, homework.students[id], has_term=True)

    async def lecturer(self, request: Request) -> LecturerVisit:
        for homework in self._course.homeworks():
            if await self._is_lecturers(request, homework.links):
                return LecturerVisit(homework)
        raise HTTPException(404)

    async def term_lecturer(self, request: Request) -> Member:
        if not (self._course.links and await self._is_lecturers(request, self._course.links)):
            raise HTTPException(404)
        return LINK_HOLDER

    async def term_progress(self, request: Request) -> LecturerVisit:
        await self.term_lecturer(request)
        if homework := self._course.homework(request.path_params["homework"]):
            return LecturerVisit(homework, has_term=True)
        raise HTTPException(404)

    async def _is_lecturers(self, request: Request, links: Links) -> bool:
        """On a department's server, a link that has been replaced has no successor."""
        token: str = request.path_params["token"]
        count = (await self._event_cache.replaced()).get(LECTURER, 0)
        if count and self._course.hosted:
            return False
        return hmac.compare_digest(token.encode(), links.lecturer_token(count).encode())

    async def _owner(self, request: Request) -> tuple[str, str]:
        token, replaced = request.path_params["token"].lower(), await self._event_cache.replaced()
        # An unknown link may be for a folder that was built a moment ago, so look at once.
        homeworks = self._course.homeworks(within_seconds=1 if token in self._owners else 0)
        if homeworks != self._built_from[0] or replaced is not self._built_from[1]:
            self._built_from = homeworks, replaced
            self._owners, self._named = {}, {each.name: each for each in homeworks}
            for homework in homeworks:
                self._add_tokens(homework.name, homework.links, homework.students)
            if self._course.links:
                self._add_tokens(
                    TERM, self._course.links, {id for h in homeworks for id in h.students}
                )
        if token not in self._owners:
            raise HTTPException(404, _UNKNOWN_LINK)
        return self._owners[token]

    def _add_tokens(self, name: str, links: Links, ids: Iterable[str]) -> None:
        replaced = self._built_from[1]
        for id in ids:
            self._owners[links.student_token(id, replaced.get((name, id), 0))] = name, id


def check_on_site(homework: Homework) -> None:
    if not homework.is_on_site:
        raise HTTPException(403, _OFF_SITE)
