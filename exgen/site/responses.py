"""What every response shares: its headers, and addresses that hold under any path prefix."""

import hashlib
from functools import cache

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from exgen.site.rendering import FOLDER, render

ASSETS = {"site.css": "text/css", "site.js": "text/javascript", "icon.svg": "image/svg+xml"}
CLOSED_POLICY = "default-src 'none'; base-uri 'none'; frame-ancestors 'none'"
_PAGE_POLICY = (
    f"{CLOSED_POLICY}; form-action 'self'; style-src 'self'; script-src 'self'; "
    "connect-src 'self'; img-src 'self'"
)
_HEADERS = (
    (b"content-security-policy", _PAGE_POLICY.encode()),
    (b"referrer-policy", b"no-referrer"),
    (b"x-content-type-options", b"nosniff"),
    (b"x-robots-tag", b"noindex, nofollow"),
    (b"cache-control", b"no-store"),
)


def with_safe_headers(app: ASGIApp) -> ASGIApp:
    """Adds each header that a response has not set for itself."""

    async def guarded(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                own = dict(message["headers"])
                message["headers"] = [*own.items(), *(h for h in _HEADERS if h[0] not in own)]
            await send(message)

        await app(scope, receive, send_with_headers)

    return guarded


def root_of(request: Request) -> str:
    """The front page, relative to this one. A proxy may have taken a prefix off the path."""
    depth: int = request.scope["raw_path"].partition(b"?")[0].count(b"/")
    return "../" * (depth - 1) or "./"


def wants_update(request: Request) -> bool:
    """Whether site.js asked, which needs only the elements that may have changed."""
    return "x-update" in request.headers


def page(request: Request, template: str, status: int = 200, /, **values: object) -> Response:
    html = render(template, root=root_of(request), assets=_assets_version(), **values)
    return HTMLResponse(html, status)


def redirect(request: Request, path: str) -> Response:
    return Response(status_code=303, headers={"Location": root_of(request) + path})


@cache
def asset(name: str) -> bytes:
    return (FOLDER / name).read_bytes()


@cache
def _assets_version() -> str:
    return hashlib.sha256(b"".join(map(asset, ASSETS))).hexdigest()[:8]
