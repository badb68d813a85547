"""Letting registered platforms, and nobody else, show the site in a frame."""

import asyncio
from contextlib import suppress

from starlette.requests import Request

from exgen.lti.registry import Registry
from exgen.records.store import DatabaseError
from exgen.site.lms.background import repeat_forever
from exgen.site.web.responses import allow_framing

_ROUND_SECONDS = 5
_IN_A_FRAME = (b"sec-fetch-dest", b"iframe")


class Framing:
    """Asks the database only for a page in a frame, so that a rush of hand-ins pays nothing."""

    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._origins: list[str] = []

    async def allow(self, request: Request) -> None:
        if _IN_A_FRAME in request.scope["headers"]:
            with suppress(DatabaseError):
                await self._read()
        allow_framing(request, self._origins)

    async def allow_now(self, request: Request) -> None:
        """For a request that may itself have changed who is registered."""
        await self._read()
        allow_framing(request, self._origins)

    async def keep_up(self) -> None:
        """For browsers that do not say when they are in a frame."""
        await repeat_forever(self._read, _ROUND_SECONDS)

    async def _read(self) -> None:
        platforms = await asyncio.to_thread(self._registry.platforms)
        self._origins = sorted({origin for p in platforms for origin in p.origins.split()})
