"""Starting next term as a new course on the server, and deleting a finished one."""

import logging

from starlette.responses import Response

from exgen.department.deletion import delete_course
from exgen.department.folder import Department
from exgen.department.pages.hosted import course_of, department_of, store_of
from exgen.desk.next_term import NextTerm
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.request import DeskRequest, Reply, Routes
from exgen.records.changes import record_change
from exgen.records.staff import Member
from exgen.records.store import Store
from exgen.storage.progress import Progress
from grader.errors import InputError, SettingError

routes = Routes()
_log = logging.getLogger(__name__)
_started: dict[str, tuple[str, Member]] = {}
"""By a lecturer's id in the old course: the new course's name, and who they are in it."""


@routes.action("/next-term/start")
def start(request: DeskRequest) -> Reply:
    department, term, name = department_of(request), NextTerm(request.desk), request["name"]
    shift, url = term.shift_to(request["first_deadline"]), f"{department.url}/{name}"
    department.check_new_name(name)

    def copy(progress: Progress) -> Notice:
        with department.new_course(name) as draft:
            notes = term.write(draft.path, shift, url)
            if request["build"]:
                notes += term.build_for_site(draft.path, url, progress)
            own = request.staff
            lecturer = department.staff.add(draft.id, own.name, "lecturer", own.account)
        _started[own.id] = name, lecturer
        with Store(department.root / name, department.database_url) as store:
            record_change(store, lecturer, f"Started this term from {course_of(request).name}.")
            if not request["code"]:
                return Notice("", notes)
            return _connect(department, store, lecturer, request["code"], notes)

    request.change = f"Started next term as {name}."
    return request.start("Starting next term", copy, "next-term/ready")


def _connect(
    department: Department, store: Store, lecturer: Member, code: str, notes: list[str]
) -> Notice:
    from exgen.department.lms.unconnected import connect_by_code
    from exgen.lti.platforms import LtiError

    try:
        connect_by_code(department, store, lecturer, code)
    except LtiError as error:
        return Notice("", [f"The new course is not connected to your LMS yet. {error}", *notes])
    return Notice("Your LMS course is connected to the new course.", notes)


@routes.page("/next-term/ready")
def ready(request: DeskRequest) -> Response:
    if request.staff.id not in _started:
        raise InputError(
            "Open the new course from your LMS, or ask the administrator for a sign-in link."
        )
    name, lecturer = _started[request.staff.id]
    link = department_of(request).invitation(lecturer)
    return request.page("next_term_ready.html", name=name, link=link)


@routes.action("/delete")
def delete(request: DeskRequest) -> Reply:
    desk, course = request.desk, course_of(request)
    if request["confirmation"] != course.name:
        raise SettingError(f"To delete this term, type its name: {course.name}", "confirmation")
    desk.jobs.check_idle()
    for work in desk.issued():
        if work.is_open and work.site_name and store_of(request).counts(work.site_name):
            raise InputError(
                f"This term is not finished: students are still handing in {work.title}. Wait "
                "for its last deadline, or make that earlier."
            )
    department = department_of(request)
    delete_course(department, course)
    _log.warning("%s deleted the course %s.", request.staff.name, course.name)
    return {"go": f"{department.path}/?deleted"}
