"""Connecting an LMS course: its teacher is shown a code, and types it on their course's desk."""

import asyncio
import json
import re
import secrets
from typing import NamedTuple

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from exgen.department.folder import Department
from exgen.department.sessions import SEND_ORIGIN
from exgen.lti.courses import Courses
from exgen.lti.launch import Launch
from exgen.lti.platforms import LtiError
from exgen.lti.registry import Registry
from exgen.records.changes import record_change
from exgen.records.staff import BY_LAUNCH, Member
from exgen.records.store import Store
from exgen.site.lms.context import Registration
from exgen.site.lms.launches import propose_course
from exgen.site.web.responses import page
from exgen.storage.course_folder import course_assignments

_CODE_SECONDS = 3600
_CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # None of them looks like another.
_ASK_LECTURER = "This course is not connected to exgen yet. Ask its lecturer to open this activity."


class _Offer(NamedTuple):
    """What a code stands for."""

    lms_course: str
    title: str
    account: str
    name: str


class _OwnCourse(NamedTuple):
    """A course of which the teacher is a lecturer."""

    name: str
    link: str
    """It signs them in."""
    has_assignments: bool


async def unconnected_page(
    request: Request, department: Department, registration: Registration, launch: Launch
) -> Response:
    """No lecturer sees a list of the LMS's courses, so none can connect a colleague's."""
    proposed, account = await propose_course(registration, launch), registration.account_of(launch)
    if launch.is_assistant:
        raise HTTPException(403, _ASK_LECTURER)
    code = "".join(secrets.choice(_CODE_LETTERS) for _ in range(8))
    offer = json.dumps(_Offer(proposed.id, proposed.title, account, launch.name))

    def own_courses() -> list[_OwnCourse]:
        registry = registration.registry
        registry.add_one_time_token("connect", code, seconds=_CODE_SECONDS, payload=offer)
        own = {m.course: m for m in department.staff.with_account(account) if m.role == "lecturer"}
        return [
            _OwnCourse(
                course.name,
                department.invitation(own[course.id], BY_LAUNCH),
                bool(course_assignments(course.path)),
            )
            for course in department.courses()
            if course.id in own
        ]

    courses = await asyncio.to_thread(own_courses)
    # Nothing can be chosen for an activity before its course is connected, so it was copied.
    is_copy = launch.deep_linking is None and "exgen" in launch.custom
    response = page(
        request,
        "lms/connect.html",
        403,
        course=proposed,
        code=code,
        courses=courses,
        is_copy=is_copy,
    )
    response.headers.update(SEND_ORIGIN)
    return response


def connect_by_code(department: Department, store: Store, staff: Member, typed: str) -> None:
    """The LMS account that was shown the code becomes this lecturer's. `store` is the course's."""
    registry, code = Registry(department.store, ""), re.sub(r"[\s-]", "", typed).upper()
    stored = registry.payload_of("connect", code)
    if not registry.use_one_time_token("connect", code):
        raise LtiError(
            "That code is wrong, has been used, or is over an hour old. Open the activity in your "
            "LMS again for a new one."
        )
    offer = _Offer(*json.loads(stored))
    served = {course.id for course in department.courses()}
    was_in_use = Courses(Registry(store, "")).has_been_used()  # When it was served by itself.
    if not Courses(registry, staff.course).take_over(offer.lms_course, served, was_in_use):
        raise LtiError(f"{offer.title} has been connected to another course on this server.")
    department.staff.set_account(staff, offer.account)
    text = f"Connected the LMS course {offer.title}, with the LMS account of {offer.name}."
    record_change(store, staff, text)
