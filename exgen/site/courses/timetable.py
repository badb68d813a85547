"""What a schedule allows a student at a given moment."""

from dataclasses import dataclass, replace
from datetime import datetime

from grader.keys.deadlines import closing_time, days_late, deadline_for
from grader.keys.key import Answer, Schedule

_INSTANT_ATTEMPTS = 3
_DEFERRED_ATTEMPTS = 100


@dataclass(frozen=True, slots=True)
class Window:
    has_opened: bool
    accepts: bool
    shows_marks: bool
    shows_solutions: bool
    closes: datetime | None
    """The student's deadline. Late work may be accepted after it."""
    solutions: datetime | None
    days_late: int = 0
    """How late a hand-in would be now."""
    late_until: datetime | None = None
    """The last moment for late work, if there is one."""


def window_for(schedule: Schedule, student_id: str, now: datetime) -> Window:
    """Nobody can both read their solutions and hand in."""
    deadline, ends = deadline_for(schedule, student_id), closing_time(schedule, student_id)
    if ends is None and schedule.solutions:
        ends = max(schedule.solutions, deadline or schedule.solutions)
    solutions = schedule.solutions or _last_closing(schedule)
    if solutions and ends:
        solutions = max(solutions, ends)
    has_opened = schedule.opens is None or now >= schedule.opens
    shows_solutions = has_opened and solutions is not None and now > solutions
    return Window(
        has_opened,
        has_opened and (ends is None or now <= ends),
        schedule.instant_feedback or shows_solutions,
        shows_solutions,
        deadline or ends,
        solutions,
        days_late(schedule, student_id, now),
        ends,
    )


def release_due(schedule: Schedule, now: datetime) -> datetime | None:
    """When solutions opened to the class, if they have."""
    due = schedule.solutions or _last_closing(schedule)
    return due if due and now > due else None


def as_released(schedule: Schedule, released: datetime | None) -> Schedule:
    """After a release, only a new deadline for everyone or a stated time shuts solutions again."""
    deadline, last = schedule.deadline, _last_closing(schedule)
    if schedule.solutions or not (released and deadline and last) or released < deadline:
        return schedule
    return replace(schedule, solutions=min(released, last))


def is_secret(schedule: Schedule, now: datetime) -> bool:
    """Whether any student's solutions have yet to open."""
    ids = ("", *schedule.extensions)
    return not all(window_for(schedule, id, now).shows_solutions for id in ids)


def attempts_allowed(schedule: Schedule, answer: Answer) -> int:
    if not schedule.instant_feedback:
        return schedule.attempts or _DEFERRED_ATTEMPTS
    attempts = schedule.attempts or _INSTANT_ATTEMPTS
    # With as many attempts as options, a choice would be free marks.
    return min(attempts, max(1, len(answer.options) - 1)) if answer.options else attempts


def _last_closing(schedule: Schedule) -> datetime | None:
    """The empty id stands for the students who have no extension."""
    times = [closing_time(schedule, id) for id in ("", *schedule.extensions)]
    return max(filter(None, times), default=None)
