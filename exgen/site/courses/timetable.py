"""What a schedule allows a student at a given moment."""

from dataclasses import dataclass, replace
from datetime import datetime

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
    solutions: datetime | None


def window_for(schedule: Schedule, student_id: str, now: datetime) -> Window:
    """Nobody can both read their solutions and hand in."""
    closes = schedule.extensions.get(student_id) or schedule.deadline or schedule.solutions
    solutions = schedule.solutions or _last_deadline(schedule)
    if solutions and closes:
        solutions = max(solutions, closes)
    has_opened = schedule.opens is None or now >= schedule.opens
    shows_solutions = has_opened and solutions is not None and now > solutions
    return Window(
        has_opened,
        has_opened and (closes is None or now <= closes),
        schedule.instant_feedback or shows_solutions,
        shows_solutions,
        closes,
        solutions,
    )


def release_due(schedule: Schedule, now: datetime) -> datetime | None:
    """When solutions opened to the class, if they have."""
    due = schedule.solutions or _last_deadline(schedule)
    return due if due and now > due else None


def as_released(schedule: Schedule, released: datetime | None) -> Schedule:
    """After a release, only a new deadline for everyone or a stated time shuts solutions again."""
    deadline, last = schedule.deadline, _last_deadline(schedule)
    if schedule.solutions or not (released and deadline and last) or released < deadline:
        return schedule
    return replace(schedule, solutions=min(released, last))


def is_secret(schedule: Schedule, now: datetime) -> bool:
    """Whether any student's solutions have yet to open."""
    times = [time for time in (schedule.solutions, _last_deadline(schedule)) if time]
    return not times or now <= max(times)


def attempts_allowed(schedule: Schedule, answer: Answer) -> int:
    if not schedule.instant_feedback:
        return schedule.attempts or _DEFERRED_ATTEMPTS
    attempts = schedule.attempts or _INSTANT_ATTEMPTS
    # With as many attempts as options, a choice would be free marks.
    return min(attempts, max(1, len(answer.options) - 1)) if answer.options else attempts


def _last_deadline(schedule: Schedule) -> datetime | None:
    return schedule.deadline and max([schedule.deadline, *schedule.extensions.values()])
