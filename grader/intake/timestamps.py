"""When each row of a table was handed in, from the time stamps of forms and Moodle."""

import re
from contextlib import suppress
from datetime import datetime, timedelta
from itertools import accumulate

from grader.intake.tables import Row, Table, find_column, heading_key

TIME_HEADINGS = (
    *("completed", "completiontime", "timestamp", "submitted", "submittedat", "submittedon"),
    *("submissiontime", "datesubmitted", "zeitstempel", "horodateur", "marcatemporal"),
    *("beendet", "termine", "finalizado", "datetime", "date", "time"),
)
_MONTHS = (
    *("jan ene", "feb fev", "mar", "apr avr abr", "may mai", "jun juin", "jul juil"),
    *("aug aou ago", "sep", "oct okt", "nov", "dec dez dic"),
)
_MONTH_NUMBERS = {
    start: number for number, starts in enumerate(_MONTHS, start=1) for start in starts.split()
}
_SPREADSHEET_DAYS = re.compile(r"[4-7]\d{4}(?:[.,]\d+)?")
_CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)?\s*(?:([ap])\.? ?m)?", re.IGNORECASE)


def row_times(table: Table) -> tuple[dict[int, datetime], str | None]:
    """The time of each row by its number (or of none), and any doubt about their order.

    A row with no stamp counts as the latest so far. Time zones are not compared.
    """
    column = find_column(table.header, TIME_HEADINGS)
    stamps = {row.cell(column) for row in table.rows} - {"", "-"}
    if not stamps:
        return {}, None
    both = [_parse_all(stamps, day_first) for day_first in (True, False)]
    readings = [times for times in both if times and len(times) == max(map(len, both))]
    if not readings:
        return {}, f"{table.name}: its time stamps could not be read, so row order was used."
    # Homework comes in over days, so the reading with the shorter span is the right one.
    chosen = min(readings, key=lambda times: max(times.values()) - min(times.values()))
    doubt = None
    if unread := stamps - chosen.keys():
        doubt = f'{table.name}: "{min(unread)[:40]}" is not a time, so its row counts as later.'
    elif len({tuple(sorted(stamps, key=times.__getitem__)) for times in readings}) > 1:
        example = max(sorted(stamps), key=lambda s: abs(readings[0][s] - readings[-1][s]))
        doubt = (
            f'{table.name}: its dates could be day or month first. "{example}" was taken as '
            f"{chosen[example]:%Y-%m-%d}; if that is wrong, write the dates in that form."
        )
    stamped = [chosen.get(row.cell(column), datetime.min) for row in table.rows]
    return {
        row.number: latest if time == datetime.min else time
        for row, time, latest in zip(table.rows, stamped, accumulate(stamped, max), strict=True)
    }, doubt


def in_time_order(table: Table, times: dict[int, datetime]) -> list[Row]:
    return sorted(table.rows, key=lambda row: times.get(row.number, datetime.min))


def _parse_all(stamps: set[str], day_first: bool) -> dict[str, datetime]:
    times = {}
    for stamp in stamps:
        with suppress(ValueError, OverflowError):
            times[stamp] = _parse(stamp[:80], day_first)
    return times


def _parse(stamp: str, day_first: bool) -> datetime:
    if _SPREADSHEET_DAYS.fullmatch(stamp):
        return datetime(1899, 12, 30) + timedelta(days=float(stamp.replace(",", ".")))
    clock = _CLOCK.search(stamp)
    year, month, day = _date(stamp[: clock.start()] if clock else stamp, day_first)
    hour, minute, second = (int(part or 0) for part in clock.groups()[:3]) if clock else (0, 0, 0)
    if clock and clock[4]:
        hour = hour % 12 + (12 if clock[4] in "pP" else 0)
    return datetime(year + 2000 if year < 100 else year, month, day, hour, minute, second)


def _date(text: str, day_first: bool) -> tuple[int, int, int]:
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    words = [heading_key(word) for word in re.findall(r"[^\W\d]{3,}", text)]
    months = [_MONTH_NUMBERS.get(word[:4]) or _MONTH_NUMBERS.get(word[:3]) for word in words]
    # The last, because a weekday (mardi) can come first and start like a month.
    if month := next(filter(None, reversed(months)), None):
        day, year = numbers
        return year, month, day
    first, second, third = numbers
    if first > 31:
        return first, second, third
    return (third, second, first) if day_first or "." in text else (third, first, second)
