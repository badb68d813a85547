"""A course's staff: inviting people, their roles and sessions, and the old permanent link."""

from datetime import UTC, datetime

from starlette.responses import Response

from exgen.department.pages.hosted import (
    course_of,
    department_of,
    person_name,
    sessions_of,
    store_of,
)
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.records.staff import Member, Role
from exgen.records.store import Change
from exgen.records.submission import Event, as_stored
from exgen.site.courses.event_cache import LECTURER, TERM, replaced_links
from grader.errors import InputError, SettingError

routes = Routes()
_ROLES: dict[str, Role] = {"lecturer": "lecturer", "assistant": "assistant"}
_new_links: dict[str, tuple[str, str]] = {}
"""By the id of the lecturer who is to see it once: whom a new link is for, and the link."""


@routes.page("/staff")
def listing(request: DeskRequest) -> Response:
    staff, course = department_of(request).staff, course_of(request)
    return request.page(
        "staff.html",
        members=staff.members(course.id),
        sessions=staff.session_counts(course.id),
        new_link=_new_links.pop(request.staff.id, None),
        has_permanent_link=LECTURER not in replaced_links(store_of(request).events("link")),
    )


def _member(request: DeskRequest) -> Member:
    member = department_of(request).staff.member(course_of(request).id, request["member"])
    if member is None:
        raise InputError("That person is not on this course's staff. Reload the page.")
    return member


def _role(request: DeskRequest) -> Role:
    if request["role"] not in _ROLES:
        raise SettingError("Choose lecturer or assistant.", "role")
    return _ROLES[request["role"]]


def _show_link(request: DeskRequest, member: Member) -> Reply:
    _new_links[request.staff.id] = member.name, department_of(request).invitation(member)
    return request.done()


def _set_role(request: DeskRequest, member: Member, role: Role) -> None:
    if member.id == request.staff.id:  # So a course always keeps a lecturer.
        raise InputError("You cannot change your own role. Ask another lecturer to do it.")
    department_of(request).staff.set_role(member, role)


@routes.action("/staff/invite")
def invite(request: DeskRequest) -> Reply:
    name, role = person_name(request["name"]), _role(request)
    if not name:
        raise SettingError("Type the person's name.", "name")
    request.change = f"Invited {name}, with the role {role}."
    return _show_link(request, department_of(request).staff.add(course_of(request).id, name, role))


@routes.action("/staff/link")
def new_link(request: DeskRequest) -> Reply:
    member = _member(request)
    if member.role == "removed":
        raise InputError(f"{member.name} has been removed. Give them a role first.")
    request.change = f"Made a new sign-in link for {member.name}."
    return _show_link(request, member)


@routes.action("/staff/role")
def change_role(request: DeskRequest) -> Reply:
    member, role = _member(request), _role(request)
    _set_role(request, member, role)
    request.change = f"Gave {member.name} the role {role}."
    return request.done(Notice(f"{member.name} now has the role {role}."))


@routes.action("/staff/remove")
def remove(request: DeskRequest) -> Reply:
    _set_role(request, member := _member(request), "removed")
    request.change = f"Removed {member.name} from the staff."
    return request.done(Notice(f"{member.name} is signed out, and cannot sign in again."))


@routes.action("/staff/sign-out")
def end_sessions(request: DeskRequest) -> Reply:
    department_of(request).staff.sign_out_everywhere(member := _member(request))
    request.change = f"Ended the sessions of {member.name}."
    return request.done(Notice(f"{member.name} is signed out on every device."), "staff")


@routes.action("/staff/turn-off-link")
def turn_off_link(request: DeskRequest) -> Reply:
    off = Event("", "link", as_stored(datetime.now(UTC)))
    store_of(request).apply([Change("", lambda history: [] if history else [off], TERM)])
    request.change = "Turned off the permanent link."
    return request.done(Notice("The permanent link no longer opens anything."))


@routes.action("/sign-out", access="assistant")
def sign_out(request: DeskRequest) -> Reply:
    sessions_of(request).sign_out(request.http, request.staff)
    request.change = ""
    return {"go": f"{department_of(request).path}/"}
