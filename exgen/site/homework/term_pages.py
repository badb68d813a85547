"""A whole term: a student's homework, deadlines and marks."""

import asyncio
from datetime import UTC, datetime
from typing import NamedTuple

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from exgen.site.access.private_links import PrivateLinks, StudentVisit
from exgen.site.courses.assignment import Homework
from exgen.site.courses.service import Service
from exgen.site.courses.timetable import Window
from exgen.site.homework.pages import marked_work
from exgen.site.web.responses import add_slash, student_page

_NEVER = datetime.max.replace(tzinfo=UTC)


class _Item(NamedTuple):
    homework: Homework
    window: Window
    answered: int
    parts: int
    score: float | None


class TermPages:
    def __init__(self, service: Service, private_links: PrivateLinks) -> None:
        self._service, self._private_links = service, private_links
        self.routes = [
            Route("/s/{token}", add_slash),
            Route("/s/{token}/", self._student),
        ]

    async def _student(self, request: Request) -> Response:
        id, now = await self._private_links.term_student(request), self._service.clock()
        own = [h for h in self._service.course.homeworks() if h.is_on_site and id in h.students]
        self._service.limits.by_link.spend(f"student {id}", 2)
        items = await asyncio.gather(*(self._item(homework, id, now) for homework in own))
        items.sort(key=lambda item: item.window.closes or _NEVER)
        return student_page(
            request,
            "term.html",
            title=self._service.course.title,
            student=own[-1].students[id] if own else None,
            now=now,
            open=[item for item in items if item.window.accepts],
            coming=[item for item in items if not item.window.has_opened],
            closed=[item for item in items if item.window.has_opened and not item.window.accepts],
        )

    async def _item(self, homework: Homework, id: str, now: datetime) -> _Item:
        window = await self._service.window(homework, id, now)
        history = await self._service.write_queue.history(id, homework.name)
        work = await marked_work(StudentVisit(homework, homework.students[id]), history, window)
        answered, parts = map(sum, zip(*work.answered, strict=True))
        return _Item(homework, window, answered, parts, work.score)
