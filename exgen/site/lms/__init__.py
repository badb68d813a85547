"""The site inside a learning platform: the pages and the background work around `exgen.lti`."""

from collections.abc import Awaitable, Callable, Coroutine, Sequence
from importlib.util import find_spec
from typing import NamedTuple

from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from exgen.site.access.private_links import PrivateLinks
from exgen.site.courses.service import Service

_NO_EXTRA = (
    "This site was installed without LTI. Its administrator adds it by installing exgen again "
    'with the extra "lti", as in pip install ".[lti]", and starting the site again.'
)


class Lms(NamedTuple):
    routes: Sequence[Route] = ()
    jobs: Sequence[Callable[[], Coroutine[None, None, None]]] = ()
    middleware: Sequence[Middleware] = ()


def lms_for(service: Service) -> Lms:
    if not find_spec("pylti1p3"):
        refusal = Route("/lti/{rest:path}", _refuse, methods=["GET", "POST"])
        return Lms([refusal, *_lecturers_routes(service, _refuse)])

    from exgen.site.lms.context import LmsContext
    from exgen.site.lms.framing import FramingMiddleware
    from exgen.site.lms.gradebook import Gradebook
    from exgen.site.lms.launch_pages import LaunchPages
    from exgen.site.lms.setup_pages import SetupPages

    context = LmsContext(service)
    gradebook = Gradebook(context)
    setup = SetupPages(context, gradebook)
    return Lms(
        [*LaunchPages(context).routes, *setup.routes, *_lecturers_routes(service, setup.settings)],
        [context.framing.keep_refreshing, gradebook.keep_queuing, gradebook.keep_sending],
        [Middleware(FramingMiddleware, framing=context.framing)],
    )


def _lecturers_routes(
    service: Service, answer: Callable[[Request], Awaitable[Response]]
) -> list[Route]:
    """A course's settings are not open to the link of one of its assignments."""
    private_links = PrivateLinks(service.course, service.event_cache)
    is_course = bool(service.course.links)

    async def admitted(request: Request) -> Response:
        if is_course:
            private_links.term_lecturer(request)
        else:
            await private_links.lecturer(request)
        return await answer(request)

    path = "/c/{token}/lms.html" if is_course else "/l/{token}/lms.html"
    return [Route(path, admitted, methods=["GET", "POST"])]


async def _refuse(_: Request) -> Response:
    raise HTTPException(501, _NO_EXTRA)
