"""Limits on the rate of requests and on the size of a form."""

import asyncio
import time
from collections.abc import Callable
from urllib.parse import parse_qsl

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request

from exgen.site.caching.lru_cache import LruCache
from exgen.translation import translatable

LARGEST_BODY = 64_000
_MOST_FIELDS = 100
_BODY_SECONDS = 20
_MOST_VISITORS = 50_000
_TOO_LARGE = translatable("This is far more than a form of answers. Nothing was stored.")

HEAVY_COST = 20
"""The cost of drawing new numbers or a report, where any other request costs 1."""


class RateLimiter:
    """A token bucket for each visitor."""

    def __init__(
        self, at_once: float, per_second: float, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._at_once, self._per_second, self._clock = at_once, per_second, clock
        self._left: LruCache[str, tuple[float, float]] = LruCache(_MOST_VISITORS)

    def spend(self, visitor: str, cost: float = 1) -> None:
        now = self._clock()
        left, then = self._left.get(visitor) or (self._at_once, now)
        left = min(self._at_once, left + (now - then) * self._per_second)
        if left < cost:
            message = translatable("There were too many requests. Wait a moment, and try again.")
            raise HTTPException(429, message, {"Retry-After": "5"})
        self._left.put(visitor, (left - cost, now))


class Limits:
    """A private link has its own limit, so a busy network never stops a hand-in."""

    def __init__(self) -> None:
        self.by_address = RateLimiter(at_once=15_000, per_second=600)
        self.by_link = RateLimiter(at_once=200, per_second=10)

    def charge(self, request: Request, cost: float = 1) -> None:
        self.by_address.spend(request.client.host if request.client else "", cost)


async def read_form(request: Request) -> dict[str, str]:
    declared = request.headers.get("content-length", "0")
    if len(declared) > 9 or (declared.isdecimal() and int(declared) > LARGEST_BODY):
        raise HTTPException(413, _TOO_LARGE)
    body = b""
    try:
        async with asyncio.timeout(_BODY_SECONDS):
            async for chunk in request.stream():
                body += chunk
                if len(body) > LARGEST_BODY:
                    raise HTTPException(413, _TOO_LARGE)
    except (TimeoutError, ClientDisconnect):
        raise HTTPException(
            408, translatable("Your answers did not arrive in full. Send them again.")
        ) from None
    try:
        fields = parse_qsl(body.decode(errors="replace"), max_num_fields=_MOST_FIELDS)
    except ValueError:
        raise HTTPException(413, _TOO_LARGE) from None
    # PostgreSQL cannot store a NUL, and a substitute leaves the entry unreadable.
    return {name: value.replace("\0", "\ufffd").strip() for name, value in fields}
