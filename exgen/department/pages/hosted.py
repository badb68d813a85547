"""What the desk's pages can reach on a server."""

from exgen.department.folder import CourseFolder, Department
from exgen.department.sessions import Sessions
from exgen.desk.serving.request import DeskRequest
from exgen.records.store import Store


def department_of(request: DeskRequest) -> Department:
    department: Department = request.http.app.state.department
    return department


def course_of(request: DeskRequest) -> CourseFolder:
    course: CourseFolder = request.http.app.state.course
    return course


def sessions_of(request: DeskRequest) -> Sessions:
    sessions: Sessions = request.http.app.state.sessions
    return sessions


def store_of(request: DeskRequest) -> Store:
    """The course's own database."""
    assert request.desk.served
    return request.desk.served.store


def person_name(typed: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in typed).split())[:100]
