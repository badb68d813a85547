"""The pages' way to the record: one commit for all the requests that arrive together."""

import asyncio
from collections.abc import Callable

from exgen.records.store import Change, Store
from exgen.records.submission import History
from exgen.site.caching.batching import Batches
from exgen.site.caching.recent import Recent

_HISTORIES_KEPT = 2000


class WriteQueue:
    def __init__(self, store: Store) -> None:
        self._commits = Batches[Change, History](lambda own: asyncio.to_thread(store.apply, own))
        self._known: Recent[tuple[str, str], History] = Recent(_HISTORIES_KEPT)

    async def history(
        self,
        student_id: str,
        assignment: str,
        additions: Callable[[History], History] = lambda _: (),
    ) -> History:
        """As the database has it now, once any additions are safely stored."""
        known = self._known.get((student_id, assignment)) or ()
        history = await self._commits.result(Change(student_id, additions, assignment, known))
        self._known.put((student_id, assignment), history)
        return history
