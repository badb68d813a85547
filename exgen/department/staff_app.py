"""All that staff use: signing in, every course's desk, and the administrator's pages."""

from collections.abc import Callable
from datetime import UTC, datetime

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from exgen.department.addresses import below, is_below, segments
from exgen.department.desk import HostedDesk, is_from_script
from exgen.department.folder import CourseFolder, Department
from exgen.department.open_courses import OpenCourses
from exgen.department.pages.administration import AdministrationPages
from exgen.department.sessions import SEND_ORIGIN, Sessions
from exgen.desk.serving.access import STAFF_KEY
from exgen.desk.serving.state import Desk
from exgen.records.staff import WHOLE_SERVER
from exgen.site.app import application, error_response
from exgen.site.courses.course import Course
from exgen.site.courses.service import Service
from exgen.site.lms import SettingsPage, has_lti, refuse_without_lti
from exgen.site.web.limits import Limits
from exgen.site.web.responses import add_slash, with_safe_headers
from grader.errors import InputError


class StaffApp:
    """Only a sign-in link is answered without a session, whatever routes are added."""

    def __init__(
        self, department: Department, clock: Callable[[], datetime] = lambda: datetime.now(UTC)
    ) -> None:
        self._department, self._clock, self._limits = department, clock, Limits()
        self._sessions = Sessions(department, self._limits)
        self.desks = OpenCourses(department, self._make_desk)
        self._states: dict[CourseFolder, Desk] = {}
        """A running job and its notice outlast the opening of its course again."""
        self._lms = None
        lms_page: SettingsPage = refuse_without_lti
        if has_lti():
            from exgen.department.lms.shared import SharedLms

            self._lms = SharedLms(department)
            lms_page = self._lms.settings(self._limits)
        self.administration = AdministrationPages(department, self._sessions, lms_page, self._fault)
        self._administration = application(self.administration.routes, self._limits)
        self._sign_in = application(self._sessions.routes, self._limits)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_policy(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(SEND_ORIGIN)
            await send(message)

        request = Request(scope)
        try:
            app, scope = await self._admitted(request)
        except (HTTPException, InputError) as error:
            app = error_response(request, error, self._limits)
            if isinstance(error, HTTPException) and is_from_script(request):
                app = PlainTextResponse(error.detail, error.status_code)
        await with_safe_headers(app)(scope, receive, send_with_policy)

    async def _admitted(self, request: Request) -> tuple[ASGIApp, Scope]:
        scope, first = request.scope, segments(request.scope)[0]
        if first == "sign-in":
            return self._sign_in, scope
        if first == "admin":
            member = await self._sessions.member(request, WHOLE_SERVER)
            return self._administration, {**scope, STAFF_KEY: member}
        folder = await self.desks.folder(first)
        member = await self._sessions.member(request, folder.id)
        if not is_below(scope, 2):
            return await add_slash(request), scope
        if fault := await self._fault(folder):
            raise HTTPException(503, f"This course is closed. Tell the administrator. {fault}")
        return await self.desks.get(folder), {**below(scope, 2), STAFF_KEY: member}

    async def _fault(self, folder: CourseFolder) -> str:
        """Why the course cannot be served. Empty if it can."""
        try:
            await (await self.desks.get(folder)).check_database()
        except InputError as error:
            return str(error)
        return ""

    def _make_desk(self, folder: CourseFolder, course: Course) -> HostedDesk:
        service = Service(course, Limits(), self._clock)
        lms = self._lms.for_course(service) if self._lms else None
        desk = self._states.setdefault(folder, Desk(folder.path, served=course))
        desk.served = course
        return HostedDesk(self._department, folder, desk, service, self._sessions, lms)
