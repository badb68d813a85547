"""What each web worker serves: every course's site, and the one LTI registration."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from datetime import UTC, datetime
from functools import partial
from http import HTTPStatus
from typing import TYPE_CHECKING

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from exgen.department.addresses import below, is_below, is_for_staff, segments
from exgen.department.folder import RESERVED_NAMES, CourseFolder, Department
from exgen.department.open_courses import OpenCourses
from exgen.model.banks.loading import LoadedProblem
from exgen.site.access.link_lists import LinkLists
from exgen.site.app import application, course_site, error_response, running
from exgen.site.courses.course import Course
from exgen.site.courses.service import Service
from exgen.site.health import can_read, health_route, storage_checks
from exgen.site.lms import WITHOUT_LTI, Job, Lms, has_lti, lms_for
from exgen.site.lms.background import repeat_forever
from exgen.site.web.limits import Limits
from exgen.site.web.responses import add_slash, student_page, with_safe_headers
from exgen.translation import translatable
from grader.errors import InputError

if TYPE_CHECKING:
    from exgen.department.lms.course import CourseLms

_CHECK_SECONDS = 2
_UNAVAILABLE = translatable(
    "This course is closed for the moment, because its files on the server need attention. "
    "Please tell your lecturer, and try again later."
)


class _CourseSite:
    def __init__(
        self, problems: Sequence[LoadedProblem], service: Service, lms: "CourseLms | None"
    ) -> None:
        self.lms, self.store = lms, service.course.store
        self.app, jobs = course_site(problems, service, lms.of_site if lms else lms_for(service))
        write_links = partial(asyncio.to_thread, LinkLists(service.course, "").write_and_log)
        self._jobs: list[Job] = [*jobs, partial(repeat_forever, write_links, _CHECK_SECONDS)]
        self.tasks: list[asyncio.Task[None]] = []

    def start(self) -> None:
        self.tasks = self.tasks or [asyncio.create_task(job()) for job in self._jobs]

    def stop(self) -> None:
        for task in self.tasks:
            task.cancel()


class DepartmentApp:
    def __init__(
        self,
        department: Department,
        problems: Sequence[LoadedProblem],
        staff_app: ASGIApp,
        clock: Callable[[], datetime] = lambda: datetime.now(UTC),
    ) -> None:
        """`staff_app` gets every request for the desk, the administrator's pages or a sign-in."""
        self._department, self._problems, self._staff_app = department, problems, staff_app
        self._clock, self._limits = clock, Limits()
        self._sites = OpenCourses(department, self._make_site, _CourseSite.stop)
        self._shared_lms, self._lms = None, Lms([WITHOUT_LTI])
        if has_lti():
            from exgen.department.lms.shared import SharedLms

            self._shared_lms = SharedLms(department)
            self._lms = self._shared_lms.of_server(self._limits, self._lms_of)
        routes = [*self._own_routes(), *self._lms.routes]
        self._own = application(routes, self._limits, self._lms.middleware, self._lifespan)

    def _own_routes(self) -> list[Route]:
        checks = storage_checks(self._department.store, self._department.root)
        checks |= {"courses": self._serves_every_course, "desk": self._desk_answers}
        return [Route("/", _front), health_route(checks)]

    async def _serves_every_course(self) -> bool:
        for folder in await self._sites.folders(0):
            await asyncio.to_thread(can_read, (await self._site(folder)).store)
        return not self._department.faults

    async def _desk_answers(self) -> bool:
        """With no session, the answer that shows that it is running is a refusal."""
        sent: list[Message] = []

        async def receive() -> Message:
            return {"type": "http.request"}

        async def send(message: Message) -> None:
            sent.append(message)

        address = {"scheme": "http", "path": "/admin/", "raw_path": b"/admin/", "query_string": b""}
        scope = {"type": "http", "method": "GET", "headers": [], "client": ("health", 0), **address}
        await self._staff_app(scope, receive, send)
        return bool(sent) and sent[0]["status"] == HTTPStatus.FORBIDDEN

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and is_for_staff(scope):
            await self._staff_app(scope, receive, send)
        elif scope["type"] == "http" and segments(scope)[0] not in ("", *RESERVED_NAMES):
            await self._to_course(scope, receive, send)
        else:
            await self._own(scope, receive, send)

    async def _to_course(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            app = (await self._site(await self._sites.folder(segments(scope)[0]))).app
        except HTTPException as error:
            app = with_safe_headers(error_response(Request(scope), error, self._limits))
        else:
            if is_below(scope, 1):
                # The site's links are relative to its own front page.
                raw_path = b"/" + b"/".join(scope["raw_path"].split(b"/")[2:])
                scope = {**below(scope, 1), "raw_path": raw_path}
            else:
                app = await add_slash(Request(scope))
        await app(scope, receive, send)

    async def _site(self, folder: CourseFolder) -> _CourseSite:
        try:
            site = await self._sites.get(folder)
        except InputError as error:  # It has been logged, and the staff's pages show it.
            raise HTTPException(503, _UNAVAILABLE) from error
        site.start()
        return site

    async def _lms_of(self, course_id: str) -> "CourseLms | None":
        folder = next((f for f in await self._sites.folders(0) if f.id == course_id), None)
        return (await self._site(folder)).lms if folder else None

    def _make_site(self, _: CourseFolder, course: Course) -> _CourseSite:
        service = Service(course, Limits(), self._clock, self._problems)
        lms = self._shared_lms.for_course(service) if self._shared_lms else None
        return _CourseSite(self._problems, service, lms)

    async def _open_all(self) -> None:
        """A course sends its marks and opens its solutions even if nobody visits it."""
        for folder in await self._sites.folders():
            with suppress(HTTPException):
                await self._site(folder)

    @asynccontextmanager
    async def _lifespan(self, _: object) -> AsyncIterator[None]:
        async with running(
            [partial(repeat_forever, self._open_all, _CHECK_SECONDS), *self._lms.jobs]
        ):
            yield
        tasks = [task for site in self._sites.held() for task in site.tasks]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        self._sites.close()
        self._department.store.close()


async def _front(request: Request) -> Response:
    return student_page(
        request, "department/front.html", is_deleted="deleted" in request.query_params
    )
