"""What the pages and the jobs of LTI share."""

from collections.abc import Callable

from starlette.requests import Request

from exgen.lti.courses import Courses
from exgen.lti.launch import Launch
from exgen.lti.registry import Registry
from exgen.lti.score_queue import ScoreQueue
from exgen.lti.tool import Tool
from exgen.site.courses.course import Course
from exgen.site.courses.service import Service
from exgen.site.lms.framing import Framing


class Registration:
    """exgen as one tool, which serves a single course or all the courses of a department."""

    def __init__(self, registry: Registry, title: str, url: Callable[[], str]) -> None:
        """`url` gives the address under which /lti lies, or nothing if that is not known."""
        self.registry, self.title, self._url = registry, title, url
        self.tool, self.framing = Tool(registry), Framing(registry)

    def url(self, request: Request) -> str:
        return self._url() or str(request.base_url).rstrip("/")

    def course_of(self, launch: Launch) -> str:
        return self.registry.id_of(launch.platform.id, launch.deployment, launch.course)

    def account_of(self, launch: Launch) -> str:
        return self.registry.id_of("account", launch.platform.id, launch.account)


def own_registration(course: Course) -> Registration:
    """The one that is kept in the course's own database."""
    if course.links:
        return Registration(Registry(course.store, ""), course.title, course.site_url)
    # A course has its database to itself, but assignments served alone may share one.
    (only,) = course.homeworks()
    registry = Registry(course.store, only.links.lti_name())
    return Registration(registry, only.key.title, course.site_url)


class LmsContext:
    """One course under one registration."""

    def __init__(self, service: Service, registration: Registration, owner: str = "") -> None:
        """`owner` is the course's id if the registration is shared with other courses."""
        self.service, self.course = service, service.course
        self.registration, self.owner = registration, owner
        self.courses = Courses(registration.registry, owner)
        self.queue = ScoreQueue(registration.registry, owner)
