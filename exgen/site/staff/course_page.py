"""The staff's list of a course's homework, and replacing the lecturer's permanent link."""

import asyncio
from functools import partial

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from exgen.records.staff import Member
from exgen.site.access.private_links import LINK_HOLDER, AdmitStaff
from exgen.site.courses.event_cache import LECTURER, TERM
from exgen.site.courses.service import Service
from exgen.site.web.limits import HEAVY_COST, read_form
from exgen.site.web.responses import add_slash, page, redirect


class CoursePage:
    def __init__(self, service: Service) -> None:
        self._service = service

    def routes(self, path: str, admit: AdmitStaff) -> list[Route]:
        """`path` has no slash at its end."""
        return [
            Route(path, add_slash),
            Route(f"{path}/", partial(self._respond, admit), methods=["GET", "POST"]),
        ]

    async def _respond(self, admit: AdmitStaff, request: Request) -> Response:
        staff = await admit(request)
        self._service.limits.by_link.spend(f"staff {staff.id}", HEAVY_COST)
        if request.method == "POST":
            return await self._replace_link(request, staff)
        course, rows = self._service.course, []
        for homework in course.homeworks():
            counts = await asyncio.to_thread(course.store.counts, homework.name)
            rows.append((homework, len(counts.keys() & homework.students.keys())))
        missing, now = await asyncio.to_thread(course.missing_students), self._service.clock()
        return page(request, "course.html", course=course, rows=rows, missing=missing, now=now)

    async def _replace_link(self, request: Request, staff: Member) -> Response:
        service, links = self._service, self._service.course.links
        if staff != LINK_HOLDER or not links or (await read_form(request)).get("action") != "link":
            raise HTTPException(403, "This can be done only from the permanent link itself.")
        await service.event_cache.replace_links("", [TERM], service.clock())
        if service.course.hosted:
            await service.record(staff, "Turned off the permanent link.")
            return redirect(request, "desk/")
        count = (await service.event_cache.replaced())[LECTURER]
        return redirect(request, f"c/{links.lecturer_token(count)}/")
