"""Reading and storing answers, with one commit for all the requests that arrive together."""

import asyncio
from collections.abc import Callable, Sequence

from exgen.records.store import Change, Store
from exgen.records.submission import History
from exgen.site.caching.batching import Batcher


class WriteQueue:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._commits = Batcher(self._commit)

    async def history(
        self,
        student_id: str,
        assignment: str,
        additions: Callable[[History], History] = lambda _: (),
    ) -> History:
        """The student's history as the database has it, once any additions are safely stored."""
        return await self._commits.result(Change(student_id, additions, assignment))

    async def _commit(self, changes: Sequence[Change]) -> list[History]:
        return await asyncio.to_thread(self._store.apply, changes)
