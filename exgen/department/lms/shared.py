"""The server's one registration, and finding the course that a launch is for."""

import asyncio
from collections.abc import Awaitable, Callable

from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response

from exgen.department.folder import Department
from exgen.department.lms.course import CourseLms
from exgen.department.lms.unconnected import unconnected_page
from exgen.lti.courses import Courses
from exgen.lti.launch import Launch
from exgen.lti.registry import Registry
from exgen.site.courses.service import Service
from exgen.site.lms import Lms, SettingsPage
from exgen.site.lms.context import Registration
from exgen.site.lms.framing import FramingMiddleware
from exgen.site.lms.settings_page import LmsSettings
from exgen.site.lms.tool_pages import ToolPages
from exgen.site.web.limits import Limits


class SharedLms:
    def __init__(self, department: Department) -> None:
        self._department, registry = department, Registry(department.store, "")
        self._registration = Registration(
            registry, "Mechanics of materials", lambda: department.url
        )

    def for_course(self, service: Service) -> CourseLms:
        return CourseLms(self._department, self._registration, service)

    def settings(self, limits: Limits) -> SettingsPage:
        """The administrator's page."""
        return LmsSettings(self._registration, limits).respond

    def of_server(
        self, limits: Limits, lms_of: Callable[[str], Awaitable[CourseLms | None]]
    ) -> Lms:
        """`lms_of` finds a course by its id."""
        registration, courses = self._registration, Courses(self._registration.registry)

        async def admit(request: Request, launch: Launch) -> Response:
            known = await asyncio.to_thread(courses.find, registration.course_of(launch))
            if known and known.is_connected and (lms := await lms_of(known.owner)):
                return await lms.launches.admit(request, launch)
            return await unconnected_page(request, self._department, registration, launch)

        return Lms(
            ToolPages(registration, limits, admit).routes,
            [registration.framing.keep_refreshing],
            [Middleware(FramingMiddleware, framing=registration.framing)],
        )
