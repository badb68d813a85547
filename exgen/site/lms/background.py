"""Repeating background work, even after it has raised an error."""

import asyncio
import logging
from collections.abc import Awaitable, Callable

from grader.errors import InputError

_log = logging.getLogger(__name__)


async def repeat_forever(work: Callable[[], Awaitable[object]], seconds: float) -> None:
    """An error that repeats is logged only once."""
    logged = ""
    while True:
        try:
            await work()
            logged = ""
        except Exception as error:
            if str(error) != logged:
                is_expected = isinstance(error, InputError)
                _log.warning("This will be tried again. %s", error, exc_info=not is_expected)
            logged = str(error)
        await asyncio.sleep(seconds)
