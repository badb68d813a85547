"""Keeping the platforms' gradebooks equal to the marks that students may see."""

import asyncio
from threading import Event
from typing import NamedTuple

from exgen.lti.score_queue import Cell, GradebookScore
from exgen.lti.sending import Sender
from exgen.site.courses.scores import ScoreWatch, StudentScore
from exgen.site.lms.background import repeat_forever
from exgen.site.lms.context import LmsContext
from exgen.site.lms.earlier_marks import EarlierMarks
from grader.keys.key import Student

_CHECK_SECONDS = 3.0


class Unsendable(NamedTuple):
    """One assignment's marks that have no cell in a gradebook to go to."""

    title: str
    has_activity: bool
    """If it has, these students have never opened exgen from the platform."""
    students: list[Student]


class Gradebook:
    """Scores come from the stored answers, so a hand-in does nothing that a crash could lose."""

    def __init__(self, context: LmsContext) -> None:
        self.context, self._course, self._queue = context, context.course, context.queue
        self._watch = ScoreWatch(context.service)
        registration = context.registration
        self._sender = Sender(registration.registry, registration.tool, context.owner)
        self._changed: set[tuple[str, str]] = set()
        """The assignment and student of each score that has changed and is not yet queued."""
        self._lock, self._earlier = asyncio.Lock(), EarlierMarks(self._course)
        self.held_back: set[Cell] = set()
        """Those whose marks may be last term's, as of the last time that scores were queued."""

    async def keep_queuing(self) -> None:
        await repeat_forever(self._queue_if_in_use, _CHECK_SECONDS)

    async def keep_sending(self) -> None:
        stop = Event()
        try:
            await repeat_forever(
                lambda: asyncio.to_thread(self._sender.send_due, stop.is_set), _CHECK_SECONDS
            )
        finally:
            stop.set()

    async def unsendable(self) -> list[Unsendable]:
        """Queues every score that can be sent, and returns the others."""
        await self._queue_changes()
        cells = await asyncio.to_thread(self._queue.cells)
        with_activity = await asyncio.to_thread(self._queue.assignments)
        without_cell = self._watch.scores.keys() - {(c.assignment, c.student) for c in cells}
        found = []
        for homework in self._course.homeworks():
            name = homework.name
            students = [s for id, s in homework.students.items() if (name, id) in without_cell]
            if students and homework.is_on_site:
                found.append(Unsendable(homework.key.title, name in with_activity, students))
        return found

    async def _queue_if_in_use(self) -> None:
        if await asyncio.to_thread(self._queue.assignments):
            await self._queue_changes()

    async def _queue_changes(self) -> None:
        """A queued score is replaced only after a change, as another worker's may be newer."""
        async with self._lock:
            cells = await asyncio.to_thread(self._queue.cells)
            self._changed |= {(s.assignment, s.student) for s in await self._watch.changed()}
            scored = [
                each for each in cells if (each.assignment, each.student) in self._watch.scores
            ]
            self.held_back, changes = await asyncio.to_thread(self._earlier.among, scored), {}
            for cell, assignment, student, is_queued, *_ in scored:
                is_due = not is_queued or (assignment, student) in self._changed
                if is_due and cell not in self.held_back:
                    changes[cell] = _for_gradebook(self._watch.scores[assignment, student])
            if changes:
                await asyncio.to_thread(self._queue.put, changes)
            self._changed.clear()


def _for_gradebook(score: StudentScore) -> GradebookScore:
    submitted_at = int(score.submitted_at.timestamp()) if score.submitted_at else None
    return GradebookScore(score.points, score.out_of, submitted_at)
