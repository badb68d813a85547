"""What every response shares: its headers, and addresses that hold under any path prefix."""

import hashlib
from collections.abc import Sequence
from functools import cache
from urllib.parse import quote

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from exgen.site.web.language import PageLanguage, language_choices, language_of
from exgen.site.web.rendering import FOLDER, render

ASSETS = {
    "font/maths.woff2": "font/woff2",
    "site.css": "text/css",
    "site.js": "text/javascript",
    "practice.js": "text/javascript",
    "tutor.css": "text/css",
    "diagram.css": "text/css",
    "diagram.js": "text/javascript",
    "icon.svg": "image/svg+xml",
    "lms.css": "text/css",
    "registered.js": "text/javascript",
}
_NO_FRAMES = "frame-ancestors 'none'"
CLOSED_POLICY = f"default-src 'none'; base-uri 'none'; {_NO_FRAMES}"
PAGE_POLICY = (
    f"{CLOSED_POLICY}; form-action 'self'; style-src 'self'; script-src 'self'; "
    "connect-src 'self'; img-src 'self' data:; font-src 'self'"
)
DESK_PATH = "exgen.desk_path"
"""In the scope of a request from staff who are signed in: the path of their desk."""
_FRAMING_ORIGINS = "exgen.framing_origins"
_POLICY_HEADER = "content-security-policy"
_SAFE_HEADERS = {
    _POLICY_HEADER: PAGE_POLICY,
    "referrer-policy": "no-referrer",
    "x-content-type-options": "nosniff",
    "x-robots-tag": "noindex, nofollow",
    "cache-control": "no-store",
}


def with_safe_headers(app: ASGIApp) -> ASGIApp:
    """Middleware that adds each of the safe headers that a response has not set itself."""

    async def middleware(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                _add_safe_headers(MutableHeaders(scope=message), scope.get(_FRAMING_ORIGINS, ()))
            await send(message)

        await app(scope, receive, send_with_headers)

    return middleware


def allow_framing(request: Request, origins: Sequence[str]) -> None:
    """Lets these origins, such as https://lms.example.edu, frame the response to this request."""
    request.scope[_FRAMING_ORIGINS] = origins


def _add_safe_headers(headers: MutableHeaders, framing_origins: Sequence[str]) -> None:
    for name, value in _SAFE_HEADERS.items():
        headers.setdefault(name, value)
    if framing_origins:
        allowed = f"frame-ancestors {' '.join(framing_origins)}"
        headers[_POLICY_HEADER] = headers[_POLICY_HEADER].replace(_NO_FRAMES, allowed)


def root_of(request: Request) -> str:
    """The front page, relative to this one. A proxy may have taken a prefix off the path."""
    depth: int = request.scope["raw_path"].partition(b"?")[0].count(b"/")
    return "../" * (depth - 1) or "./"


def wants_update(request: Request) -> bool:
    """Whether site.js asked, which needs only the elements that may have changed."""
    return "x-update" in request.headers


def page(request: Request, template: str, status: int = 200, /, **values: object) -> Response:
    """For staff, in English."""
    return HTMLResponse(render(template, PageLanguage(), **_shared(request), **values), status)


def student_page(
    request: Request,
    template: str,
    status: int = 200,
    /,
    language: PageLanguage | None = None,
    **values: object,
) -> Response:
    """In the student's language. A page that shows a problem gives its own `language`."""
    values["languages"] = [] if wants_update(request) else language_choices(request)
    values["is_posted"] = request.method == "POST"
    html = render(template, language or language_of(request), **_shared(request), **values)
    return HTMLResponse(html, status)


def _shared(request: Request) -> dict[str, str]:
    desk = request.scope.get(DESK_PATH, "")
    return {"root": root_of(request), "assets": _assets_version(), "desk": desk}


def redirect(request: Request, path: str) -> Response:
    return Response(status_code=303, headers={"Location": root_of(request) + path})


async def add_slash(request: Request) -> Response:
    """Under the slash, a page's links need not repeat its token."""
    name = quote(request.scope["path"].rpartition("/")[2], safe="")
    return Response(status_code=303, headers={"Location": f"./{name}/"})


@cache
def asset(name: str) -> bytes:
    return (FOLDER / name).read_bytes()


@cache
def _assets_version() -> str:
    return hashlib.sha256(b"".join(map(asset, ASSETS))).hexdigest()[:8]
