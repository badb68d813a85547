"""The score that each cell of a gradebook should hold, and whether it has got there.

A cell has one row, so a newer score replaces one that is still waiting.
"""

import time
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import sqlalchemy as sa

from exgen.lti.registry import Registry
from exgen.lti.tables import ACTIVITIES, COURSES, MEMBERS, SCORES
from exgen.records.schema import add_if_new

_CLAIM_SECONDS = 60
"""Longer than sending can take. If the sender dies, another takes over after this."""
_FIRST_WAIT_SECONDS, _LONGEST_WAIT_SECONDS = 2, 600
_KEY = (SCORES.c.line_item, SCORES.c.course, SCORES.c.account)


class Cell(NamedTuple):
    line_item: str
    course: str
    account: str


class GradebookScore(NamedTuple):
    given: float
    maximum: float
    submitted_at: int | None = None
    """When the student last handed in, in seconds since 1970. None for an override alone."""


class CellState(NamedTuple):
    cell: Cell
    assignment: str
    student: str
    is_queued: bool
    marks_from: int
    """See `LmsCourse`."""
    is_in_other_course: bool
    """Whether the student has also opened exgen from another of the platform's courses."""


class Delivery(NamedTuple):
    cell: Cell
    platform: str
    score: GradebookScore
    stamp: int
    """The time of this try, which the platform gets as the score's timestamp."""
    failures: int
    is_new_submission: bool
    """Whether the student has handed in, and the platform has not yet been told so."""


class Progress(NamedTuple):
    sent: int
    waiting: int
    failures: list[tuple[str, str]]
    """Some students whose scores did not arrive, and why."""


class ScoreQueue:
    def __init__(self, registry: Registry, owner: str = "") -> None:
        self._transaction = registry.transaction
        own = registry.is_course_of(owner) & COURSES.c.is_connected
        self._courses = sa.select(COURSES.c.id).where(own).correlate(None)
        self._ever_own = sa.select(COURSES.c.id).where(registry.is_course_of(owner)).correlate(None)
        self._own = SCORES.c.course.in_(self._courses)
        self._waiting = self._own & ~SCORES.c.is_sent

    def cells(self) -> list[CellState]:
        """One for each activity and each student who has opened exgen from its course."""
        key = (ACTIVITIES.c.line_item, ACTIVITIES.c.course, MEMBERS.c.account)
        repeated = (
            sa.select(MEMBERS.c.student)
            .where(MEMBERS.c.course.in_(self._ever_own))
            .group_by(MEMBERS.c.student)
            .having(sa.func.count() > 1)
        )
        query = (
            sa.select(*key, ACTIVITIES.c.assignment, MEMBERS.c.student)
            .add_columns(SCORES.c.score, COURSES.c.marks_from)
            .join_from(ACTIVITIES, MEMBERS, ACTIVITIES.c.course == MEMBERS.c.course)
            .join(COURSES, COURSES.c.id == ACTIVITIES.c.course)
            .outerjoin(SCORES, sa.and_(*(a == b for a, b in zip(key, _KEY, strict=True))))
            .where(ACTIVITIES.c.course.in_(self._courses))
        )
        with self._transaction() as connection:
            rows, in_several = connection.execute(query).all(), set(connection.scalars(repeated))
        return [
            CellState(Cell(*cell), assignment, id, score is not None, marks_from, id in in_several)
            for *cell, assignment, id, score, marks_from in rows
        ]

    def assignments(self) -> set[str]:
        """Those that have a column in a connected course's gradebook."""
        query = sa.select(ACTIVITIES.c.assignment).where(ACTIVITIES.c.course.in_(self._courses))
        with self._transaction() as connection:
            return set(connection.scalars(query))

    def put(self, scores: Mapping[Cell, GradebookScore]) -> None:
        """A score is sent again only if its points have changed."""
        new = {"failure": "", "failures": 0, "due": 0, "stamp": 0}
        with self._transaction() as connection:
            for cell, score in sorted(scores.items()):  # In one order, so no two workers deadlock.
                values = {"score": score.given, "maximum": score.maximum}
                add_if_new(
                    connection,
                    SCORES,
                    **cell._asdict(),
                    **values,
                    **new,
                    is_sent=False,
                    is_submitted=False,
                )
                changed = _update(cell).where(~_has_points(score))
                connection.execute(changed.values(**values, is_sent=False))
                connection.execute(_update(cell).values(submitted_at=score.submitted_at))

    def claim(self, skipping: Iterable[str]) -> Delivery | None:
        """Reserves the next score that is due. `skipping` has the ids of platforms to leave out."""
        while True:
            now = int(time.time())
            # Moodle refuses a score stamped in the same second as the last.
            is_due = (SCORES.c.due <= now) & (SCORES.c.stamp < now)
            query = (
                sa.select(SCORES, COURSES.c.platform)
                .join(COURSES, COURSES.c.id == SCORES.c.course)
                .where(self._waiting, is_due)
                .where(COURSES.c.platform.not_in(skipping))
                .order_by(SCORES.c.due)
            )
            with self._transaction() as connection:
                row = connection.execute(query.limit(1)).first()
                if row is None:
                    return None
                cell = Cell(row.line_item, row.course, row.account)
                score = GradebookScore(row.score, row.maximum, row.submitted_at)
                claim = _update(cell).where(SCORES.c.stamp == row.stamp, _has_points(score))
                if connection.execute(claim.values(due=now + _CLAIM_SECONDS, stamp=now)).rowcount:
                    is_new = row.submitted_at is not None and not row.is_submitted
                    return Delivery(cell, row.platform, score, now, row.failures, is_new)

    def record_result(self, delivery: Delivery, failure: str = "") -> None:
        """After each failure, the wait before the next try doubles."""
        wait = min(_FIRST_WAIT_SECONDS * 2 ** min(delivery.failures, 20), _LONGEST_WAIT_SECONDS)
        update = _update(delivery.cell).where(SCORES.c.stamp == delivery.stamp)
        update = update.values(
            is_sent=False if failure else _has_points(delivery.score),
            due=int(time.time()) + wait if failure else 0,
            failures=delivery.failures + 1 if failure else 0,
            failure=failure,
        )
        if delivery.is_new_submission and not failure:
            update = update.values(is_submitted=True)
        with self._transaction() as connection:
            connection.execute(update)

    def send_all_again(self) -> None:
        due = sa.case((SCORES.c.failures > 0, 0), else_=SCORES.c.due)
        with self._transaction() as connection:
            connection.execute(SCORES.update().where(self._own).values(is_sent=False, due=due))

    def progress(self) -> Progress:
        count = sa.select(sa.func.count()).select_from(SCORES)
        same = (MEMBERS.c.course == SCORES.c.course) & (MEMBERS.c.account == SCORES.c.account)
        failed = sa.select(MEMBERS.c.student, SCORES.c.failure).join_from(SCORES, MEMBERS, same)
        failed = failed.where(self._waiting, SCORES.c.failures > 0).order_by(MEMBERS.c.student)
        with self._transaction() as connection:
            return Progress(
                connection.scalar(count.where(self._own, SCORES.c.is_sent)) or 0,
                connection.scalar(count.where(self._waiting)) or 0,
                [(row.student, row.failure) for row in connection.execute(failed.limit(20))],
            )


def _update(cell: Cell) -> sa.Update:
    return SCORES.update().filter_by(**cell._asdict())


def _has_points(score: GradebookScore) -> sa.ColumnElement[bool]:
    return (SCORES.c.score == score.given) & (SCORES.c.maximum == score.maximum)
