"""`/health`, for a monitor. It names no course and no path, since anyone may ask."""

import asyncio
import shutil
from collections.abc import Awaitable, Callable, Mapping
from pathlib import Path
from time import monotonic
from typing import TypeAlias

import sqlalchemy as sa
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from exgen.records.schema import SUBMISSIONS
from exgen.records.store import Store
from grader.errors import InputError

Check: TypeAlias = Callable[[], Awaitable[bool]]
LEAST_FREE_BYTES = 200_000_000
_FRESH_SECONDS, _TIMEOUT_SECONDS = 2, 15


def health_route(checks: Mapping[str, Check]) -> Route:
    """The checks run at most once in two seconds, however many people ask."""
    lock, failing, checked_at = asyncio.Lock(), list[str](), float("-inf")

    async def respond(_: Request) -> Response:
        nonlocal failing, checked_at
        async with lock:
            if monotonic() > checked_at + _FRESH_SECONDS:
                passed = await asyncio.gather(*map(_passes, checks.values()))
                failing = [name for name, is_ok in zip(checks, passed, strict=True) if not is_ok]
                checked_at = monotonic()
        body = {"status": "failing" if failing else "ok", "failing": failing}
        return JSONResponse(body, 503 if failing else 200, {"Cache-Control": "no-store"})

    return Route("/health", respond)


def storage_checks(store: Store, folder: Path) -> dict[str, Check]:
    return {
        "database": lambda: asyncio.to_thread(can_read, store),
        "disk": lambda: asyncio.to_thread(_has_room, folder),
    }


def can_read(store: Store) -> bool:
    with store.connected() as connection:
        connection.execute(sa.select(SUBMISSIONS.c.student).limit(1)).all()
    return True


def _has_room(folder: Path) -> bool:
    return shutil.disk_usage(folder).free >= LEAST_FREE_BYTES


async def _passes(check: Check) -> bool:
    try:
        return await asyncio.wait_for(check(), _TIMEOUT_SECONDS)
    except (InputError, HTTPException, OSError):  # A timeout is an OSError.
        return False
