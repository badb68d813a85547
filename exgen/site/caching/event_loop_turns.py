"""One look at the disk for all the requests that the event loop has read together."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def once_a_turn(look: Callable[[], T]) -> Callable[[], T]:
    """No request finds it stale: one that is read after the look starts once it is forgotten."""
    seen: list[T] = []

    def shared() -> T:
        if not seen:
            seen.append(look())
            asyncio.get_running_loop().call_soon(seen.clear)
        return seen[0]

    return shared
