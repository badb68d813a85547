"""One course in the LMS, where a teacher's launch signs them in to the desk."""

import asyncio
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from urllib.parse import quote

from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response

from exgen.assignment.toml_table import read_toml
from exgen.building.newcomers import add_students
from exgen.department.addresses import DESK
from exgen.department.folder import Department
from exgen.department.lms.unconnected import connect_by_code
from exgen.department.sessions import SEND_ORIGIN
from exgen.desk.folder.bounds import Bounds
from exgen.lti.launch import Launch
from exgen.records.changes import record_change
from exgen.records.staff import BY_LAUNCH, Member
from exgen.site.access.private_links import LINK_HOLDER
from exgen.site.courses.assignment import Homework
from exgen.site.courses.service import Service
from exgen.site.lms import Lms, settings_route
from exgen.site.lms.context import LmsContext, Registration, own_registration
from exgen.site.lms.enrolment import Enrolment
from exgen.site.lms.framing import Framing, FramingMiddleware
from exgen.site.lms.gradebook import Gradebook
from exgen.site.lms.launches import Launches
from exgen.site.lms.settings_page import LmsSettings
from exgen.site.lms.tool_pages import ToolPages
from exgen.site.web.responses import page, redirect
from exgen.storage.origin import read_origin
from grader.intake.students.people import Person

_REMOVED = "A lecturer has removed you from the staff of this course in exgen."
_LECTURERS_ONLY = (
    "In exgen you are an assistant of this course, and only a lecturer can choose what an activity "
    "shows. A lecturer can change your role on the desk's Staff page."
)


class CourseLms:
    """A course that was registered while it was served alone keeps that registration too."""

    def __init__(self, department: Department, shared: Registration, service: Service) -> None:
        assert service.course.hosted
        id, limits = service.course.hosted.id, service.limits
        context = LmsContext(service, shared, id)
        self.launches, gradebooks = _StaffLaunches(department, id, context), [Gradebook(context)]
        connect = partial(connect_by_code, department, service.course.store)
        self._shared_settings = LmsSettings(shared, limits, gradebooks[0], connect)
        self._own, self._own_settings = own_registration(service.course), None
        routes, registries = [settings_route(service, self.settings)], [shared.registry]
        if self._own.registry.platforms():
            own = LmsContext(service, self._own)
            gradebooks.append(Gradebook(own))
            self._own_settings = LmsSettings(self._own, limits, gradebooks[1])
            routes += ToolPages(self._own, limits, _StaffLaunches(department, id, own).admit).routes
            registries.append(self._own.registry)
        framing = Framing(*registries)
        jobs = (job for each in gradebooks for job in (each.keep_queuing, each.keep_sending))
        self.of_site = Lms(
            routes,
            [framing.keep_refreshing, *jobs],
            [Middleware(FramingMiddleware, framing=framing)],
        )

    async def settings(self, request: Request, staff: Member) -> Response:
        own_platforms = await asyncio.to_thread(self._own.registry.platforms)
        if self._own_settings and own_platforms:
            return await self._own_settings.respond(request, staff)
        if staff == LINK_HOLDER:  # Connecting needs a person, who is then known to the LMS.
            return redirect(request, f"{DESK}/lms")
        return await self._shared_settings.respond(request, staff)


class _StaffLaunches(Launches):
    def __init__(self, department: Department, course_id: str, context: LmsContext) -> None:
        add = partial(_add_within, Bounds(context.course.folder))
        super().__init__(context, Enrolment(context, add))
        self._department, self._course_id = department, course_id

    async def _choices(self, request: Request, launch: Launch) -> Response:
        if launch.is_teacher and (await asyncio.to_thread(self._member, launch)).role != "lecturer":
            raise HTTPException(403, _LECTURERS_ONLY)
        return await super()._choices(request, launch)

    async def _open_for_teacher(
        self, request: Request, launch: Launch, homework: Homework | None
    ) -> Response:
        """The desk opens in a window of its own, where its cookie is not a third party's."""
        member = await asyncio.to_thread(self._member, launch)
        response = page(
            request,
            "department/sign_in.html",
            member=member,
            course=self._course.title,
            link=await asyncio.to_thread(self._department.invitation, member, BY_LAUNCH),
            next=f"site/{quote(homework.name)}/" if homework else "",
        )
        response.headers.update(SEND_ORIGIN)
        return response

    def _member(self, launch: Launch) -> Member:
        """A new teacher is an assistant, since Moodle calls its assistants instructors too."""
        staff, account = self._department.staff, self._context.registration.account_of(launch)
        is_new = all(known.course != self._course_id for known in staff.with_account(account))
        member = staff.add(self._course_id, launch.name or "A teacher", "assistant", account)
        if member.role == "removed":
            raise HTTPException(403, _REMOVED)
        if is_new:
            record_change(self._course.store, member, "Joined the staff from the LMS.")
        return member


def _add_within(bounds: Bounds, folder: Path, people: Sequence[Person]) -> None:
    """The assignment file may have been uploaded, and must name nothing outside its course."""
    source = bounds.inside(read_origin(folder)[0])
    bounds.check_assignment(source, read_toml(source).data)
    add_students(folder, people)
