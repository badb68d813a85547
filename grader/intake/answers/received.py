"""When each row of answers was handed in, as a moment to compare with the deadline."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from statistics import median

from grader.intake.tables.columns import NOTHING
from grader.intake.tables.dates import DateReading, date_readings, stated_zone
from grader.intake.tables.reading import Table
from grader.keys.deadlines import days_late
from grader.keys.key import Schedule

_Moments = Mapping[str, datetime]
"""By the text of the time stamp."""
_OTHER_CALENDAR = timedelta(days=100 * 365)
"""Dates this far from the deadline count their years from another beginning."""


def received_times(
    table: Table, column: int | None, schedule: Schedule
) -> tuple[dict[int, datetime], list[str]]:
    """By row number, for the rows whose time can be read; and notices. Any other is on time."""
    if schedule.deadline is None:
        return {}, []
    stamps = list(dict.fromkeys(c for row in table.rows if (c := row.cell(column)) not in NOTHING))
    readings = _likely_readings(stamps, schedule.deadline) if stamps else []
    earliest: dict[str, datetime] = {}
    for reading in readings:
        for stamp, moment in reading.items():
            earliest[stamp] = min(moment, earliest.get(stamp, moment))
    notices = []
    if unread := [stamp for stamp in stamps if stamp not in earliest]:
        notices.append(
            f'{table.name}: times such as "{unread[0][:40]}" cannot be compared with the deadline, '
            "so those rows count as on time. Write them like 2030-03-15 17:00."
        )
    elif not stamps and table.rows and schedule.late in ("penalty", "ignore"):
        notices.append(f"{table.name} has no times, so its answers count as on time.")
    doubtful = (
        stamp
        for reading in readings
        for stamp, moment in reading.items()
        if days_late(schedule, "", moment) != days_late(schedule, "", earliest[stamp])
    )
    if stamp := next(doubtful, ""):
        notices.append(
            f'{table.name}: "{stamp[:40]}" can be read in two ways, and the earlier was compared '
            f"with the deadline: {earliest[stamp]:%Y-%m-%d %H:%M}. If that is wrong, write the "
            "times like 2030-03-15 17:00."
        )
    cells = ((row.number, row.cell(column)) for row in table.rows)
    return {number: earliest[cell] for number, cell in cells if cell in earliest}, notices


def _likely_readings(stamps: list[str], deadline: datetime) -> list[_Moments]:
    """Whether 03/04 is in March or in April is told by which is much nearer to the deadline."""
    readings = [_moments(each) for each in date_readings(stamps) if each.knows_months]

    def distance(moments: _Moments) -> timedelta:
        clock = deadline.replace(tzinfo=None)
        gaps = (abs(moment.replace(tzinfo=None) - clock) for moment in moments.values())
        return timedelta(seconds=median(gap.total_seconds() for gap in gaps))

    readings = [each for each in readings if each and distance(each) < _OTHER_CALENDAR]
    nearest = min(map(distance, readings), default=timedelta())
    return [each for each in readings if distance(each) <= 2 * nearest + timedelta(days=1)]


def _moments(reading: DateReading) -> _Moments:
    moments = {}
    for stamp, time in reading.times.items():
        with suppress(ValueError, OverflowError):  # Such as 31 April.
            day = datetime(time.year, time.month, time.day, tzinfo=stated_zone(stamp))
            moments[stamp] = day + timedelta(seconds=time.seconds)
    return moments
