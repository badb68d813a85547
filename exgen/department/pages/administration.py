"""The administrator's pages: courses, their first lecturers, other administrators, and the LMS."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from exgen.department.folder import CourseFolder, Department
from exgen.department.pages.hosted import person_name
from exgen.department.sessions import Sessions
from exgen.desk.serving.access import STAFF_KEY
from exgen.records.changes import record_change
from exgen.records.staff import WHOLE_SERVER, Member
from exgen.records.store import Store
from exgen.site.lms import SettingsPage
from exgen.site.web.limits import read_form
from exgen.site.web.responses import add_slash, page, redirect
from grader.errors import InputError


class AdministrationPages:
    """An administrator opens no course's desk, unless invited to it, which the course records."""

    def __init__(
        self,
        department: Department,
        sessions: Sessions,
        lms_page: SettingsPage,
        fault_of: Callable[[CourseFolder], Awaitable[str]],
    ) -> None:
        self._department, self._sessions = department, sessions
        self._lms_page, self._fault_of = lms_page, fault_of
        self.routes = [
            Route("/admin", add_slash),
            Route("/admin/", self._front, methods=["GET", "POST"]),
            Route("/admin/lms", self._lms, methods=["GET", "POST"]),
            Route("/admin/sign-out", self._sign_out, methods=["POST"]),
        ]

    async def _front(self, request: Request) -> Response:
        department, own, invited, fault = self._department, request.scope[STAFF_KEY], None, ""
        form = await read_form(request) if request.method == "POST" else {}
        try:
            invited = await asyncio.to_thread(self._act, own, form)
        except InputError as error:
            fault = str(error)
        members = department.staff.members
        courses = [
            (course, await asyncio.to_thread(members, course.id), await self._fault_of(course))
            for course in await asyncio.to_thread(department.courses)
        ]
        return page(
            request,
            "department/administration.html",
            400 if fault else 200,
            own=own,
            url=department.url,
            courses=courses,
            unserved=department.faults,
            administrators=await asyncio.to_thread(members, WHOLE_SERVER),
            invited=invited,
            link=invited and await asyncio.to_thread(department.invitation, invited),
            fault=fault,
            typed=form if fault else {},
        )

    def _act(self, own: Member, form: Mapping[str, str]) -> Member | None:
        """Returns the person who is to get a sign-in link, if there is one."""
        department, staff = self._department, self._department.staff
        match form.get("action"):
            case "create":
                name = _person(form)
                with department.new_course(form.get("name", "")) as draft:
                    return staff.add(draft.id, name, "lecturer")
            case "invite":
                return self._invite_lecturer(own, self._course(form), _person(form))
            case "invite-administrator":
                return self._named(WHOLE_SERVER, _person(form)) or staff.add(
                    WHOLE_SERVER, _person(form), "administrator"
                )
            case "remove-administrator":
                other = staff.member(WHOLE_SERVER, form.get("member", ""))
                if other and other.id != own.id:
                    staff.set_role(other, "removed")
        return None

    def _course(self, form: Mapping[str, str]) -> CourseFolder:
        if course := self._department.course(form.get("course", "")):
            return course
        raise InputError("That course is no longer on the server.")

    def _named(self, course_id: str, name: str) -> Member | None:
        members = self._department.staff.members(course_id)
        in_charge = (m for m in members if m.role in ("lecturer", "administrator"))
        return next((m for m in in_charge if m.name.casefold() == name.casefold()), None)

    def _invite_lecturer(self, own: Member, course: CourseFolder, name: str) -> Member:
        """A lecturer who has this name already gets a new link."""
        self._department.open(course).store.close()  # It refuses a database that is not sound.
        with Store(course.path, self._department.database_url) as store:
            record_change(store, own, f"Made a lecturer's sign-in link for {name}.")
        return self._named(course.id, name) or self._department.staff.add(
            course.id, name, "lecturer"
        )

    async def _lms(self, request: Request) -> Response:
        return await self._lms_page(request, request.scope[STAFF_KEY])

    async def _sign_out(self, request: Request) -> Response:
        await asyncio.to_thread(self._sessions.sign_out, request, request.scope[STAFF_KEY])
        return redirect(request, "")


def _person(form: Mapping[str, str]) -> str:
    if name := person_name(form.get("person", "")):
        return name
    raise InputError("Type the name of the person who is to get the link.")
