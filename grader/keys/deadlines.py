"""Each student's deadline, how late a moment is, and what the rule for late work allows."""

from datetime import datetime, timedelta
from math import ceil

from grader.keys.key import Schedule

_DAY = timedelta(days=1)


def end_of_minute(moment: datetime) -> datetime:
    """A deadline that is shown as 23:59 lasts until midnight."""
    return moment.replace(second=59, microsecond=999_999)


def deadline_for(schedule: Schedule, student_id: str) -> datetime | None:
    """The last moment that is on time."""
    deadline = schedule.extensions.get(student_id, schedule.deadline)
    return deadline and end_of_minute(deadline)


def days_late(schedule: Schedule, student_id: str, moment: datetime | None) -> int:
    """Each day that has begun counts. A moment with no time zone is in the deadline's."""
    deadline = deadline_for(schedule, student_id)
    if deadline is None or moment is None:
        return 0
    if moment.tzinfo is None:
        deadline = deadline.replace(tzinfo=None)
    return max(0, ceil((moment - deadline) / _DAY))


def last_late_day(schedule: Schedule) -> int | None:
    """Work that is later than this many days is not marked. None if there is no limit."""
    if schedule.late == "ignore":
        return 0
    if schedule.late == "penalty":
        still_earning = ceil(round(1 / schedule.late_penalty, 9)) - 1
        return min(still_earning, schedule.late_days or still_earning)
    return schedule.late_days


def closing_time(schedule: Schedule, student_id: str) -> datetime | None:
    """The last moment at which the student is invited to hand in. None if there is none."""
    deadline = deadline_for(schedule, student_id)
    if deadline is None or schedule.late == "report":
        return deadline
    days = last_late_day(schedule)
    return None if days is None else deadline + days * _DAY
