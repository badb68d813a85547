"""One course's desk on the server: the laptop's pages, the site's, and those for its staff."""

import asyncio
from time import monotonic
from typing import TYPE_CHECKING

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import Receive, Scope, Send

from exgen.department.addresses import DESK
from exgen.department.folder import CourseFolder, Department
from exgen.department.pages import changes, moving, staff, terms
from exgen.department.sessions import Sessions
from exgen.desk.app import desk_routes
from exgen.desk.serving.access import STAFF_KEY, DeskRoute, may_use
from exgen.desk.serving.request import DeskRequest
from exgen.desk.serving.state import Desk
from exgen.records.staff import Member
from exgen.site.access.private_links import LecturerVisit
from exgen.site.courses.service import Service
from exgen.site.lms import refuse_without_lti
from exgen.site.staff.assignment_pages import LecturerPages
from exgen.site.staff.course_page import CoursePage
from exgen.site.web.responses import DESK_PATH
from grader.errors import InputError

if TYPE_CHECKING:
    from exgen.department.lms.course import CourseLms

_PAGES = (staff, changes, moving, terms)
_NOT_ALLOWED = "The desk has no such page, or it is only for the lecturers of this course."
_DATABASE_CHECK_SECONDS = 2


class HostedDesk:
    """The caller has put the member of staff in the scope, and taken the desk's path off."""

    def __init__(
        self,
        department: Department,
        folder: CourseFolder,
        desk: Desk,
        service: Service,
        sessions: Sessions,
        lms: "CourseLms | None",
    ) -> None:
        self._service, self._lms, self._checked_at = service, lms, float("-inf")
        self._base = f"{department.path}/{folder.name}/{DESK}/"
        self.routes = [
            *desk_routes(),
            *(route for module in _PAGES for route in module.routes.listed),
            *self._site_routes(),
            Route("/lms", self._lms_page, methods=["GET", "POST"]),
        ]
        self._app = Starlette(
            routes=self.routes,
            exception_handlers={HTTPException: _error_page, InputError: _error_page},
        )
        state = self._app.state
        state.desk, state.base = desk, self._base
        state.department, state.course, state.sessions = department, folder, sessions

    async def check_database(self) -> None:
        """Raises while the database is older than the one that was last served."""
        course = self._service.course
        if course.store.refusal or monotonic() > self._checked_at + _DATABASE_CHECK_SECONDS:
            await asyncio.to_thread(course.check_database)
            self._checked_at = monotonic()
        if course.store.refusal:
            raise InputError(str(course.store.refusal))

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        scope = {**scope, DESK_PATH: self._base, "app": self._app}
        if may_use(scope[STAFF_KEY], self.routes, scope["method"], scope["path"]):
            await self._app(scope, receive, send)
        else:
            refusal = HTTPException(403, _NOT_ALLOWED)
            response = await asyncio.to_thread(_error_page, Request(scope), refusal)
            await response(scope, receive, send)

    def _site_routes(self) -> list[DeskRoute]:
        """The very views that the lecturer's permanent link opens."""

        async def member(request: Request) -> Member:
            signed_in: Member = request.scope[STAFF_KEY]
            return signed_in

        async def visit(request: Request) -> LecturerVisit:
            if homework := self._service.course.homework(request.path_params["homework"]):
                return LecturerVisit(homework, True, await member(request))
            raise HTTPException(404, "The site has no such assignment.")

        routes = [
            *CoursePage(self._service).routes("/site", member),
            *LecturerPages(self._service).routes("/site/{homework}", visit),
        ]
        return [DeskRoute(r.path, r.endpoint, list(r.methods or ()), "assistant") for r in routes]

    async def _lms_page(self, request: Request) -> Response:
        respond = self._lms.settings if self._lms else refuse_without_lti
        return await respond(request, request.scope[STAFF_KEY])


def _error_page(request: Request, error: Exception) -> Response:
    status, text = 503, str(error)
    if isinstance(error, HTTPException):
        status, text = error.status_code, error.detail
    if is_from_script(request):
        return PlainTextResponse(text, status)
    return DeskRequest(request).fault_page(text, status)


def is_from_script(request: Request) -> bool:
    """desk.js shows a refusal's text as it is."""
    return "text/html" not in request.headers.get("accept", "")
