"""`/lti/login` and `/lti/launch`: from a platform's course to a person's own page.

A launch ends at a private link, so only the login needs a cookie.
"""

import asyncio
import logging
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from urllib.parse import quote, unquote, urlencode

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from exgen.lti.courses import LmsCourse
from exgen.lti.fetching import UnreachableError
from exgen.lti.launch import Launch
from exgen.lti.logins import LOGIN_SECONDS, Logins
from exgen.lti.platforms import LtiError, origin_of
from exgen.lti.tool import Addresses, DeepLinkChoice
from exgen.site.access.private_links import check_on_site
from exgen.site.courses.assignment import Homework
from exgen.site.courses.event_cache import TERM
from exgen.site.lms.context import LmsContext
from exgen.site.lms.enrolment import Enrolment
from exgen.site.web.limits import HEAVY_COST, read_form
from exgen.site.web.responses import PAGE_POLICY, page, redirect

_REFUSED = "This link could not be confirmed. Go back to your course, and open it again."
_NO_PLATFORM = "Your learning platform could not be reached to confirm this link. Try again soon."
_NO_ROLE = "Only the students and teachers of a course can open this."
_TEACHERS_ONLY = "Only a teacher of the course can choose what it shows."
_NOT_CONNECTED = "Your lecturer has not connected this course to the homework site."
_NO_HOMEWORK = "This activity's homework is not on the site. Ask your lecturer to choose it again."
_NO_CHOICE = "This activity shows no homework yet. Ask your lecturer to choose one for it."
_ASKED = ("iss", "client_id", "login_hint", "lti_message_hint")
_STATE = re.compile(r"[0-9a-f]{32}-([0-9a-f]{32})")
_PARAMETER, _PRACTICE, _HOMEWORK = "exgen", "practice", "homework/"
_log = logging.getLogger(__name__)


class LaunchPages:
    def __init__(self, context: LmsContext) -> None:
        self._context, self._course = context, context.course
        self._logins, self._enrolment = Logins(context.registry), Enrolment(context)
        self.routes = [
            Route("/lti/login", self._login, methods=["GET", "POST"]),
            Route("/lti/onward", self._onward),
            Route("/lti/launch", self._launch, methods=["POST"]),
        ]

    async def _login(self, request: Request) -> Response:
        """The cookie is tried before the platform is asked, as Moodle answers only once."""
        self._context.service.limits.charge(request)
        asked = _asked(await read_form(request) or request.query_params)
        with _as_http_errors():
            state = await asyncio.to_thread(self._logins.new_state, asked)
        response = redirect(request, f"lti/onward?{urlencode({**asked, 'state': state})}")
        return _with_cookie(response, state, LOGIN_SECONDS)

    async def _onward(self, request: Request) -> Response:
        self._context.service.limits.charge(request, 5)
        asked, state = _asked(request.query_params), request.query_params.get("state", "")
        if _cookie_name(state) not in request.cookies:
            return page(request, "lms/new_window.html", query=urlencode(asked))
        launch_url = Addresses.under(self._context.site_url(request)).launch
        with _as_http_errors():
            url = await asyncio.to_thread(self._logins.begin, state, asked, launch_url)
        return Response(status_code=303, headers={"Location": url})

    async def _launch(self, request: Request) -> Response:
        self._context.service.limits.charge(request, 5)
        form = await read_form(request)
        state = form.get("state", "")
        with _as_http_errors():
            if "id_token" not in form:
                raise LtiError(f"The platform sent no launch, but {form.get('error')!r}.")
            if _cookie_name(state) not in request.cookies:
                raise LtiError("The launch was used before, or began in another browser.")
            launch = await asyncio.to_thread(self._logins.finish, state, form["id_token"])
            return _with_cookie(await self._admit(request, launch), state, 0)

    async def _admit(self, request: Request, launch: Launch) -> Response:
        registry, courses = self._context.registry, self._context.courses
        with suppress(LtiError):  # On Canvas and Blackboard a campus's host is not the issuer's.
            origin = origin_of(launch.return_url)
            await asyncio.to_thread(registry.allow_framing, launch.platform, origin)
        await self._context.framing.allow_now(request)
        if not (launch.is_teacher or launch.is_student):
            raise HTTPException(403, _NO_ROLE)
        course = registry.id_of(launch.platform.id, launch.deployment, launch.course)
        if not await asyncio.to_thread(courses.is_connected, course):
            if not launch.is_teacher:
                raise HTTPException(403, _NOT_CONNECTED)
            proposed = LmsCourse(
                course, launch.platform.id, launch.course_title, launch.name, False
            )
            await asyncio.to_thread(courses.add_course, proposed)
            return page(request, "lms/not_connected.html", 403, course=proposed)
        if launch.deep_linking is not None:
            return await self._choices(request, launch)

        choice = str(launch.custom.get(_PARAMETER, ""))
        homework = None if choice == _PRACTICE else self._homework(choice)
        if launch.line_item:
            name = homework.name if homework else None
            await asyncio.to_thread(courses.set_activity, course, launch.line_item, name)
        if choice == _PRACTICE:
            return redirect(request, "")
        if launch.is_test_student:
            return page(request, "lms/test_student.html", homework=homework)
        if launch.is_teacher:
            return redirect(request, self._lecturers_path(homework))
        return redirect(request, await self._students_path(launch, course, homework))

    def _homework(self, choice: str) -> Homework | None:
        """None for the whole term, which is what an activity shows until something is chosen."""
        if not choice:
            return None if self._course.links else self._course.homeworks()[0]
        homework = self._course.homework(unquote(choice.removeprefix(_HOMEWORK)))
        if homework is None:
            raise HTTPException(404, _NO_HOMEWORK)
        return homework

    def _lecturers_path(self, homework: Homework | None) -> str:
        if term := self._course.links:
            return f"c/{term.lecturer_token()}/" + (f"{quote(homework.name)}/" if homework else "")
        return f"l/{self._course.homeworks()[0].links.lecturer_token()}/"

    async def _students_path(self, launch: Launch, course: str, homework: Homework | None) -> str:
        if homework:
            check_on_site(homework)
        person = await self._enrolment.person(launch, course)
        if homework:
            await self._enrolment.issue(homework, person)
        elif not any(person.id in each.students for each in self._course.homeworks()):
            raise HTTPException(404, _NO_CHOICE)
        replaced = await self._context.service.event_cache.replaced()
        if term := self._course.links:
            token = term.student_token(person.id, replaced.get((TERM, person.id), 0))
            return f"s/{token}/{quote(homework.name) if homework else ''}"
        (only,) = self._course.homeworks()
        return f"h/{only.links.student_token(person.id, replaced.get((only.name, person.id), 0))}"

    async def _choices(self, request: Request, launch: Launch) -> Response:
        """Each choice is a form that is signed already, so nothing need be remembered."""
        if not launch.is_teacher:
            raise HTTPException(403, _TEACHERS_ONLY)
        self._context.service.limits.charge(request, HEAVY_COST)
        offers = [
            DeepLinkChoice(
                each.key.title, {_PARAMETER: _HOMEWORK + quote(each.name)}, each.key.points
            )
            for each in self._course.homeworks()
            if each.is_on_site
        ]
        offers.append(DeepLinkChoice("Practice", {_PARAMETER: _PRACTICE}, None))
        tool, url = self._context.tool, Addresses.under(self._context.site_url(request)).launch
        choices = await asyncio.to_thread(
            lambda: [(o, tool.choice(launch, o, url)) for o in offers]
        )
        response = page(request, "lms/choose.html", choices=choices, action=launch.return_url)
        allowed = f"form-action {origin_of(launch.return_url)} {launch.platform.origins}"
        policy = PAGE_POLICY.replace("form-action 'self'", allowed)
        response.headers["Content-Security-Policy"] = policy
        return response


@contextmanager
def _as_http_errors() -> Iterator[None]:
    """The cause goes only to the log, since it could help an attacker."""
    try:
        yield
    except LtiError as error:
        _log.warning("A launch was refused. %.400s", error)
        if isinstance(error, UnreachableError):
            raise HTTPException(502, _NO_PLATFORM) from error
        raise HTTPException(403, _REFUSED) from error


def _asked(fields: Mapping[str, str]) -> dict[str, str]:
    return {name: fields[name] for name in _ASKED if fields.get(name)}


def _cookie_name(state: str) -> str:
    """One for each login, so that two tabs may launch at once."""
    if found := _STATE.fullmatch(state):
        return f"exgen-lti-{found[1]}"
    raise HTTPException(403, _REFUSED)


def _with_cookie(response: Response, state: str, seconds: int) -> Response:
    """Only a partitioned cookie comes back from a frame in another site's page."""
    terms = f"Max-Age={seconds}; Secure; HttpOnly; SameSite=None; Partitioned"
    response.headers["Set-Cookie"] = f"{_cookie_name(state)}=1; {terms}"
    return response
