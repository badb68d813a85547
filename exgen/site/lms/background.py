"""Background work that goes on whatever fails."""

import asyncio
import logging
from collections.abc import Awaitable, Callable

from grader.errors import InputError

_log = logging.getLogger(__name__)


async def repeat_forever(work: Callable[[], Awaitable[object]], seconds: float) -> None:
    """A fault that lasts is logged once."""
    said = ""
    while True:
        try:
            await work()
            said = ""
        except Exception as error:
            if str(error) != said:
                is_foreseen = isinstance(error, InputError)
                _log.warning("LTI will try again. %s", error, exc_info=not is_foreseen)
            said = str(error)
        await asyncio.sleep(seconds)
