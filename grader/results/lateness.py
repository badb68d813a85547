"""Work that was handed in after a student's deadline: finding it, and deducting the penalty."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from grader.errors import Message
from grader.intake.answers.handed_in import Attempt
from grader.intake.students.people import some_of
from grader.keys.deadlines import days_late, last_late_day
from grader.keys.key import Schedule, Student
from grader.marking.feedback import say
from grader.marking.verdicts import Mark


@dataclass(frozen=True)
class LateWork:
    student: Student
    source: str
    """The file and the row, or the site."""
    received: datetime
    days: int
    is_marked: bool
    penalty: float
    """The fraction that is deducted from the points which this work gains."""


def late_work(schedule: Schedule, attempts: Sequence[Attempt]) -> list[LateWork]:
    last = last_late_day(schedule)
    return [
        LateWork(
            each.student,
            each.source,
            each.received,
            days,
            last is None or days <= last,
            min(1.0, days * schedule.late_penalty),
        )
        for attempt in attempts
        for each in (*attempt.earlier, attempt)
        if each.received and (days := days_late(schedule, each.student.id, each.received))
    ]


def received_by(day: int | None, schedule: Schedule, attempts: Sequence[Attempt]) -> list[Attempt]:
    """The attempts as they stood at the end of this late day. Day 0 ends at the deadline."""
    if day is None:
        return list(attempts)
    found = []
    for attempt in attempts:
        states = (*attempt.earlier, attempt)
        found += [s for s in states if days_late(schedule, s.student.id, s.received) <= day][-1:]
    return found


def with_penalty(
    mark: Mark, points_by_day: Mapping[int, float], daily_penalty: float, decimal: str
) -> Mark:
    """Each point is reduced by the penalty of the day on which the student first earned it.

    `points_by_day` has the part's points as they stood on each day with a submission, in order.
    So handing in again never costs points that were earned on time and are still earned.
    """
    reached = deducted = 0.0
    for day, points in points_by_day.items():
        gained = max(0.0, min(points, mark.points) - reached)
        reached += gained
        deducted += gained * day * daily_penalty
    if deducted < 1e-9:
        return mark
    messages = (*mark.messages, say("late", points=f"{deducted:.3g}".replace(".", decimal)))
    return mark._replace(points=round(mark.points - deducted, 9), messages=messages)


def late_notices(schedule: Schedule, late: Sequence[LateWork]) -> Iterator[str]:
    if marked := [each for each in late if each.is_marked]:
        effect = (
            f"with a penalty of {100 * schedule.late_penalty:g} % for each day"
            if schedule.late == "penalty"
            else "and marked as if it were on time"
        )
        cure = " To change that, set `late` under [schedule]." if schedule.late == "report" else ""
        text = f"Handed in late, {effect}: {_listed(marked)}.{cure}"
        yield Message(text, f"late-{schedule.late}", _ids(marked), effect=effect)
    if ignored := [each for each in late if not each.is_marked]:
        text = f"Handed in too late, and not marked: {_listed(ignored)}."
        yield Message(text, "late-not-marked", _ids(ignored))


def days_text(days: int) -> str:
    return "up to 1 day late" if days == 1 else f"{days} days late"


def _ids(late: Sequence[LateWork]) -> list[str]:
    return list(dict.fromkeys(each.student.id for each in late))


def _listed(late: Sequence[LateWork]) -> str:
    return some_of([f"{e.student.id} ({days_text(e.days)}; {e.source})" for e in late], most=20)
