"""Doing together the work of requests that arrive together, as a class's do at its deadline."""

import asyncio
from collections.abc import Awaitable, Callable, Hashable, Sequence
from typing import Generic, TypeVar

T = TypeVar("T")
R = TypeVar("R")

_LARGEST_BATCH = 300
_TURNS_TO_ARRIVE = 2  # The event loop reads a request in one turn, and starts on it in the next.


class Batches(Generic[T, R]):
    """While one batch is worked on, the next gathers. Nobody waits for a request yet to come."""

    def __init__(self, work: Callable[[Sequence[T]], Awaitable[Sequence[R]]]) -> None:
        self._work = work
        self._waiting: dict[Hashable, list[tuple[T, asyncio.Future[R]]]] = {}
        self._working: asyncio.Task[None] | None = None

    def result(self, item: T, kind: Hashable = None) -> Awaitable[R]:
        """A batch is of one kind, and kinds take turns. The item is worked on, awaited or not."""
        result: asyncio.Future[R] = asyncio.get_running_loop().create_future()
        self._waiting.setdefault(kind, []).append((item, result))
        if self._working is None or self._working.done():
            self._working = asyncio.create_task(self._work_through())
        return result

    async def _work_through(self) -> None:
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
        while size < len(queue) < _LARGEST_BATCH:
            size = len(queue)
            for _ in range(_TURNS_TO_ARRIVE + 1):
                await asyncio.sleep(0)
        del self._waiting[kind]
        if rest := queue[_LARGEST_BATCH:]:
            self._waiting[kind] = rest
        return queue[:_LARGEST_BATCH]
