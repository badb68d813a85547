"""Keeping the platforms' gradebooks equal to the marks that students may see."""

import asyncio
from threading import Event

from exgen.lti.score_queue import Score
from exgen.lti.sending import Sender
from exgen.site.lms.gateway import Gateway
from exgen.site.lms.rounds import in_rounds
from exgen.site.scores import ScoreWatch

ROUND_SECONDS = 3.0


class Gradebook:
    """Scores come from the stored answers, so a hand-in does nothing that a crash could lose."""

    def __init__(self, gateway: Gateway) -> None:
        self._queue, self._watch = gateway.queue, ScoreWatch(gateway.service)
        self._sender = Sender(gateway.registry, gateway.tool)
        self._scores: dict[tuple[str, str], Score] = {}
        self._unqueued: set[tuple[str, str]] = set()

    async def keep_queuing(self) -> None:
        await in_rounds(self._queue_changes, ROUND_SECONDS)

    async def keep_sending(self) -> None:
        stop = Event()
        try:
            await in_rounds(
                lambda: asyncio.to_thread(self._sender.send_due, stop.is_set), ROUND_SECONDS
            )
        finally:
            stop.set()

    async def _queue_changes(self) -> None:
        """Only news replaces a queued score, since another worker may know better."""
        cells = await asyncio.to_thread(self._queue.cells)
        if not cells:
            return
        for assignment, student, points, out_of in await self._watch.changed():
            self._scores[assignment, student] = Score(points, out_of)
            self._unqueued.add((assignment, student))
        changes = {
            cell: score
            for cell, assignment, student, queued in cells
            if (score := self._scores.get((assignment, student)))
            and (queued is None or (assignment, student) in self._unqueued)
        }
        if changes:
            await asyncio.to_thread(self._queue.put, changes)
        self._unqueued.clear()
