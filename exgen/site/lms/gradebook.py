"""Keeping the platforms' gradebooks equal to the marks that students may see."""

import asyncio
from threading import Event

from exgen.lti.score_queue import GradebookScore
from exgen.lti.sending import Sender
from exgen.site.courses.scores import ScoreWatch
from exgen.site.lms.background import repeat_forever
from exgen.site.lms.context import LmsContext

ROUND_SECONDS = 3.0


class Gradebook:
    """Scores come from the stored answers, so a hand-in does nothing that a crash could lose."""

    def __init__(self, context: LmsContext) -> None:
        self._queue, self._watch = context.queue, ScoreWatch(context.service)
        self._sender = Sender(context.registry, context.tool)
        self._scores: dict[tuple[str, str], GradebookScore] = {}
        self._unqueued: set[tuple[str, str]] = set()

    async def keep_queuing(self) -> None:
        await repeat_forever(self._queue_changes, ROUND_SECONDS)

    async def keep_sending(self) -> None:
        stop = Event()
        try:
            await repeat_forever(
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
            self._scores[assignment, student] = GradebookScore(points, out_of)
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
