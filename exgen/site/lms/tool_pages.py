"""The addresses under `/lti`: logging in, launching, the key set, and registering by link.

A student's launch ends at a private link, so only the login needs a cookie.
"""

import asyncio
import logging
import re
from collections.abc import Awaitable, Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from urllib.parse import urlencode

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from exgen.lti import registering
from exgen.lti.fetching import UnreachableError
from exgen.lti.launch import Launch
from exgen.lti.logins import LOGIN_SECONDS, Logins
from exgen.lti.platforms import LtiError, origin_of
from exgen.lti.tool import Addresses
from exgen.site.lms.context import Registration
from exgen.site.web.limits import HEAVY_COST, Limits, read_form
from exgen.site.web.responses import allow_framing, page, redirect, student_page
from exgen.translation import translatable

_REFUSED = translatable(
    "This link could not be confirmed. Go back to your course, and open it again."
)
_NO_PLATFORM = translatable(
    "Your learning platform could not be reached to confirm this link. Try again soon."
)
_NO_ROLE = translatable("Only the students and teachers of a course can open this.")
_FOR_PASTING = (
    "This link is not for opening. The platform's administrator pastes it where the platform asks "
    "for a tool's dynamic registration address."
)
_ASKED = ("iss", "client_id", "login_hint", "lti_message_hint")
_STATE = re.compile(r"[0-9a-f]{32}-([0-9a-f]{32})")
_log = logging.getLogger(__name__)


class ToolPages:
    def __init__(
        self,
        registration: Registration,
        limits: Limits,
        admit: Callable[[Request, Launch], Awaitable[Response]],
    ) -> None:
        """`admit` gets each launch by a student or a teacher, once it has been verified."""
        self._registration, self._limits, self._admit_to_course = registration, limits, admit
        self._logins = Logins(registration.registry)
        self.routes = [
            Route("/lti/login", self._login, methods=["GET", "POST"]),
            Route("/lti/onward", self._onward),
            Route("/lti/launch", self._launch, methods=["POST"]),
            Route("/lti/keys", self._keys),
            Route("/lti/register/{secret}", self._register),
        ]

    async def _login(self, request: Request) -> Response:
        """The cookie is tried before the platform is asked, as Moodle answers only once."""
        self._limits.charge(request)
        asked = _asked(await read_form(request) or request.query_params)
        with _as_http_errors():
            state = await asyncio.to_thread(self._logins.new_state, asked)
        response = redirect(request, f"lti/onward?{urlencode({**asked, 'state': state})}")
        return _with_cookie(response, state, LOGIN_SECONDS)

    async def _onward(self, request: Request) -> Response:
        self._limits.charge(request, 5)
        asked, state = _asked(request.query_params), request.query_params.get("state", "")
        if _cookie_name(state) not in request.cookies:
            return student_page(request, "lms/new_window.html", query=urlencode(asked))
        launch_url = Addresses.under(self._registration.url(request)).launch
        with _as_http_errors():
            url = await asyncio.to_thread(self._logins.begin, state, asked, launch_url)
        return Response(status_code=303, headers={"Location": url})

    async def _launch(self, request: Request) -> Response:
        self._limits.charge(request, 5)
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
        registry = self._registration.registry
        with suppress(LtiError):  # On Canvas and Blackboard a campus's host is not the issuer's.
            origin = origin_of(launch.return_url)
            await asyncio.to_thread(registry.allow_framing, launch.platform, origin)
        await self._registration.framing.allow_now(request)
        if not (launch.is_teacher or launch.is_student):
            raise HTTPException(403, _NO_ROLE)
        return await self._admit_to_course(request, launch)

    async def _keys(self, request: Request) -> Response:
        self._limits.charge(request)
        return JSONResponse(await asyncio.to_thread(self._registration.tool.key_set))

    async def _register(self, request: Request) -> Response:
        registration, asked = self._registration, request.query_params
        self._limits.charge(request, HEAVY_COST)
        if "openid_configuration" not in asked:
            raise HTTPException(400, _FOR_PASTING)
        secret, site_url = request.path_params["secret"], registration.url(request)
        name = f"exgen: {registration.title}"
        try:
            await asyncio.to_thread(
                registering.register_by_link, registration.registry, secret, asked, name, site_url
            )
        except registering.UnknownLinkError as error:
            raise HTTPException(404, str(error)) from error
        except LtiError as error:
            with suppress(LtiError):  # The link was valid, so this error may be framed.
                allow_framing(request, [origin_of(asked["openid_configuration"])])
            raise HTTPException(400, f"Nothing was registered. {error}") from error
        await registration.framing.allow_now(request)
        return page(request, "lms/registered.html")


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
