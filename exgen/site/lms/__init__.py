"""The site inside a learning platform: the pages and the background work around `exgen.lti`."""

from collections.abc import Awaitable, Callable, Coroutine, Sequence
from importlib.util import find_spec
from typing import NamedTuple, TypeAlias

from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from exgen.records.staff import Member
from exgen.site.access.private_links import LINK_HOLDER, PrivateLinks
from exgen.site.courses.service import Service

_NO_EXTRA = (
    "This site was installed without LTI. Its administrator adds it by installing exgen again "
    'with the extra "lti", as in pip install ".[lti]", and starting the site again.'
)

Job: TypeAlias = Callable[[], Coroutine[None, None, None]]
SettingsPage: TypeAlias = Callable[[Request, Member], Awaitable[Response]]


class Lms(NamedTuple):
    routes: Sequence[Route] = ()
    jobs: Sequence[Job] = ()
    middleware: Sequence[Middleware] = ()


def has_lti() -> bool:
    return find_spec("pylti1p3") is not None


async def refuse_without_lti(*_: object) -> Response:
    raise HTTPException(501, _NO_EXTRA)


WITHOUT_LTI = Route("/lti/{rest:path}", refuse_without_lti, methods=["GET", "POST"])


def lms_for(service: Service) -> Lms:
    """For a site that serves one course."""
    if not has_lti():
        return Lms([WITHOUT_LTI, settings_route(service, refuse_without_lti)])

    from exgen.site.lms.context import LmsContext, own_registration
    from exgen.site.lms.framing import FramingMiddleware
    from exgen.site.lms.gradebook import Gradebook
    from exgen.site.lms.launches import Launches
    from exgen.site.lms.settings_page import LmsSettings
    from exgen.site.lms.tool_pages import ToolPages

    registration = own_registration(service.course)
    context = LmsContext(service, registration)
    gradebook = Gradebook(context)
    tool = ToolPages(registration, service.limits, Launches(context).admit)
    settings = LmsSettings(registration, service.limits, gradebook)
    return Lms(
        [*tool.routes, settings_route(service, settings.respond)],
        [registration.framing.keep_refreshing, gradebook.keep_queuing, gradebook.keep_sending],
        [Middleware(FramingMiddleware, framing=registration.framing)],
    )


def settings_route(service: Service, answer: SettingsPage) -> Route:
    """Under the permanent link. The link of one assignment of a course does not open it."""
    private_links = PrivateLinks(service.course, service.event_cache)
    is_course = bool(service.course.links)

    async def admitted(request: Request) -> Response:
        await (private_links.term_lecturer if is_course else private_links.lecturer)(request)
        return await answer(request, LINK_HOLDER)

    path = "/c/{token}/lms.html" if is_course else "/l/{token}/lms.html"
    return Route(path, admitted, methods=["GET", "POST"])
