"""An assignment's schedule and marking as the settings of a Moodle quiz."""

from dataclasses import dataclass
from datetime import datetime

from exgen.moodle.cloze import moodle_name
from grader.keys.key import Key, Schedule

# The bits of a review option: when a student may see something.
_DURING, _JUST_AFTER, _WHILE_OPEN, _ONCE_CLOSED = 0x10000, 0x1000, 0x100, 0x10
_ONCE_SUBMITTED = _JUST_AFTER | _WHILE_OPEN | _ONCE_CLOSED
_ALWAYS, _NEVER = _DURING | _ONCE_SUBMITTED, 0
_GRADE_METHODS = {"best": 1, "first": 3, "last": 4}
_UNLIMITED = 0


@dataclass(frozen=True)
class QuizSettings:
    title: str
    points: tuple[float, ...]
    """Of each question."""
    opens: int
    """Unix time, or 0 for none."""
    closes: int
    is_practice: bool
    attempts: int
    grade_method: int
    review_marks: int
    review_solutions: int
    review_attempt: int = _ALWAYS


def quiz_settings(key: Key, practice: bool) -> QuizSettings:
    schedule = key.schedule
    marks = _ONCE_SUBMITTED if schedule.instant_feedback else _ONCE_CLOSED
    return QuizSettings(
        title=moodle_name(key.title),
        points=tuple(group.entries[0].points for group in key.questions),
        opens=_unix_time(schedule.opens),
        closes=_unix_time(schedule.deadline),
        is_practice=practice,
        attempts=_UNLIMITED if practice else schedule.attempts or 1,
        grade_method=_GRADE_METHODS[key.marking.repeats],
        review_marks=_ALWAYS if practice else marks,
        review_solutions=_ALWAYS if practice else _review_solutions(schedule),
    )


def solutions_wait_past_deadline(schedule: Schedule) -> bool:
    """Whether solutions are due at a time for which a quiz has no setting."""
    due = schedule.solutions or max(schedule.extensions.values(), default=schedule.deadline)
    return due is not None and (schedule.deadline is None or due > schedule.deadline)


def _review_solutions(schedule: Schedule) -> int:
    return _NEVER if solutions_wait_past_deadline(schedule) else _ONCE_CLOSED


def _unix_time(moment: datetime | None) -> int:
    return int(moment.timestamp()) if moment else 0
