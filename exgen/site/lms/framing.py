"""Letting registered platforms, and nobody else, show the site in a frame."""

import asyncio
from contextlib import suppress

from starlette.requests import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from exgen.lti.registry import Registry
from exgen.records.store import DatabaseError
from exgen.site.lms.background import repeat_forever
from exgen.site.web.responses import allow_framing

_REFRESH_SECONDS = 5


class Framing:
    """Keeps a copy of the allowed origins, and reads them again for each page in a frame."""

    def __init__(self, *registries: Registry) -> None:
        self._registries = registries
        self._origins: list[str] = []

    async def allow(self, request: Request) -> None:
        if request.headers.get("sec-fetch-dest") == "iframe":
            with suppress(DatabaseError):
                await self._read()
        allow_framing(request, self._origins)

    async def allow_now(self, request: Request) -> None:
        """For a request that may itself have changed who is registered."""
        await self._read()
        allow_framing(request, self._origins)

    async def keep_refreshing(self) -> None:
        """For browsers that send no Sec-Fetch-Dest header."""
        await repeat_forever(self._read, _REFRESH_SECONDS)

    async def _read(self) -> None:
        platforms = [p for r in self._registries for p in await asyncio.to_thread(r.platforms)]
        self._origins = sorted({origin for p in platforms for origin in p.origins.split()})


class FramingMiddleware:
    def __init__(self, app: ASGIApp, framing: Framing) -> None:
        self._app, self._framing = app, framing

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            await self._framing.allow(Request(scope))
        await self._app(scope, receive, send)
