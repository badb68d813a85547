"""From a request to its page and back.

Starlette's own application and middleware do this in a dozen nested layers, each of which a rush
of hand-ins pays for. Every page here is one whole body, so one layer will do.
"""

import asyncio
import gzip
from collections.abc import Awaitable, Callable, Sequence
from typing import TypeAlias

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route, Router
from starlette.types import ASGIApp, Lifespan, Receive, Scope, Send

from exgen.site.web.responses import safe_headers
from grader.errors import InputError

Page: TypeAlias = Callable[[Request], Awaitable[Response]]
_SMALLEST_COMPRESSED = 5000
_LARGEST_COMPRESSED_AT_ONCE = 128_000
_COMPRESSION = 5


def dispatching(
    routes: Sequence[Route],
    before: Callable[[Request], Awaitable[None]],
    explain: Callable[[Request, Exception], Response],
    lifespan: Lifespan[object],
) -> ASGIApp:
    """An error that nobody foresaw is explained too, and then raised for the server's log."""
    other_events = Router(lifespan=lifespan)

    async def app(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await other_events(scope, receive, send)
        request = Request(scope, receive)
        try:
            await before(request)
            response = await _page_for(scope, routes)(request)
        except Exception as error:
            await _send(explain(request, error), request, send)
            if not isinstance(error, HTTPException | InputError):
                raise
        else:
            await _send(response, request, send)

    return app


def _page_for(scope: Scope, routes: Sequence[Route]) -> Page:
    allowed: set[str] = set()
    for route in routes:
        if found := route.path_regex.match(scope["path"]):
            if scope["method"] in (route.methods or ()):
                scope["path_params"] = found.groupdict()
                return route.endpoint
            allowed.update(route.methods or ())
    if allowed:
        raise HTTPException(405, headers={"Allow": ", ".join(sorted(allowed))})
    raise HTTPException(404)


async def _send(response: Response, request: Request, send: Send) -> None:
    if len(response.body) >= _SMALLEST_COMPRESSED and response.media_type != "font/woff2":
        response.headers.add_vary_header("Accept-Encoding")
        if "gzip" in request.headers.get("accept-encoding", ""):
            response.body = await _compressed(response.body)
            response.headers["content-encoding"] = "gzip"
            response.headers["content-length"] = str(len(response.body))
    headers = safe_headers(response.raw_headers, request.scope)
    await send({"type": "http.response.start", "status": response.status_code, "headers": headers})
    await send({"type": "http.response.body", "body": response.body})


async def _compressed(body: bytes | memoryview) -> bytes:
    if len(body) > _LARGEST_COMPRESSED_AT_ONCE:
        return await asyncio.to_thread(gzip.compress, body, _COMPRESSION, mtime=0)
    return gzip.compress(body, _COMPRESSION, mtime=0)
