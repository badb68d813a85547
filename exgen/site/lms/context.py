"""What the pages and the jobs of LTI share."""

from starlette.requests import Request

from exgen.lti.courses import Courses
from exgen.lti.registry import Registry
from exgen.lti.score_queue import ScoreQueue
from exgen.lti.tool import Tool
from exgen.site.access.link_lists import site_url_of
from exgen.site.courses.service import Service
from exgen.site.lms.framing import Framing


class LmsContext:
    def __init__(self, service: Service) -> None:
        self.service, self.course = service, service.course
        # A course has its database to itself, but assignments served alone may share one.
        site = "" if self.course.links else self.course.homeworks()[0].links.lti_name()
        self.registry = Registry(service.store, site)
        self.tool, self.framing = Tool(self.registry), Framing(self.registry)
        self.courses, self.queue = Courses(self.registry), ScoreQueue(self.registry)

    @property
    def title(self) -> str:
        return self.course.title if self.course.links else self.course.homeworks()[0].key.title

    def site_url(self, request: Request) -> str:
        return site_url_of(self.course.homeworks()) or str(request.base_url).rstrip("/")
