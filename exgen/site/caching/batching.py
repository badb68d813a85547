"""Processing requests that arrive together as one batch, as at a class's deadline."""

import asyncio
from collections.abc import Awaitable, Callable, Hashable, Sequence
from typing import Generic, TypeVar

T = TypeVar("T")
R = TypeVar("R")

_LARGEST_BATCH = 300
_YIELDS_TO_EVENT_LOOP = 3
"""Enough for the server to read a request that has arrived, and for its page to add an item."""


class Batcher(Generic[T, R]):
    """Items that arrive while a batch is processed make the next batch. There is no timer."""

    def __init__(self, work: Callable[[Sequence[T]], Awaitable[Sequence[R]]]) -> None:
        self._work = work
        self._waiting: dict[Hashable, list[tuple[T, asyncio.Future[R]]]] = {}
        self._working: asyncio.Task[None] | None = None

    def result(self, item: T, kind: Hashable = None) -> Awaitable[R]:
        """A batch has items of one kind only. The item is processed even if nobody awaits it."""
        result: asyncio.Future[R] = asyncio.get_running_loop().create_future()
        self._waiting.setdefault(kind, []).append((item, result))
        if self._working is None or self._working.done():
            self._working = asyncio.create_task(self._process_all())
        return result

    async def _process_all(self) -> None:
        while self._waiting:
            items, results = zip(*await self._next_batch(), strict=True)
            try:
                found = await self._work(items)
            except Exception as error:
                for result in results:
                    if not result.cancelled():
                        result.set_exception(error)
            else:
                for result, own in zip(results, found, strict=True):
                    if not result.cancelled():
                        result.set_result(own)

    async def _next_batch(self) -> list[tuple[T, asyncio.Future[R]]]:
        kind, queue = next(iter(self._waiting.items()))
        size = 0
        # Let the other waiting requests join, until the batch stops growing.
        while size < len(queue) < _LARGEST_BATCH:
            size = len(queue)
            for _ in range(_YIELDS_TO_EVENT_LOOP):
                await asyncio.sleep(0)
        del self._waiting[kind]
        if rest := queue[_LARGEST_BATCH:]:
            self._waiting[kind] = rest
        return queue[:_LARGEST_BATCH]
