"""Sharing one commit among the requests that arrive together, as a class does at its deadline."""

import asyncio

from exgen.records.store import Change, Store
from exgen.records.submission import History

_LARGEST_BATCH = 100


class Batcher:
    """While one batch is being stored, the next gathers. Nobody waits for a batch to fill."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._waiting: list[tuple[Change, asyncio.Future[History]]] = []
        self._working: asyncio.Task[None] | None = None

    async def apply(self, change: Change) -> History:
        """The student's history, once the change is safely stored."""
        result: asyncio.Future[History] = asyncio.get_running_loop().create_future()
        self._waiting.append((change, result))
        if self._working is None or self._working.done():
            self._working = asyncio.create_task(self._work())
        return await asyncio.shield(result)

    async def history(self, student_id: str, assignment: str) -> History:
        return await self.apply(Change(student_id, lambda _: (), assignment))

    async def _work(self) -> None:
        while self._waiting:
            batch, self._waiting = self._waiting[:_LARGEST_BATCH], self._waiting[_LARGEST_BATCH:]
            changes, results = zip(*batch, strict=True)
            try:
                histories = await asyncio.to_thread(self._store.apply, changes)
            except Exception as error:
                for result in results:
                    result.set_exception(error)
            else:
                for result, history in zip(results, histories, strict=True):
                    result.set_result(history)
