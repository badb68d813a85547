"""When each row of a table was handed in, from the time stamps of forms and Moodle."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from grader.intake.tables.columns import NOTHING, Column
from grader.intake.tables.dates import DateReading, Time, date_readings
from grader.intake.tables.reading import Row, Table

NEVER = Time(0, 0, 0, 0)


@dataclass(frozen=True)
class RowTimes:
    times: dict[int, Time] = field(default_factory=dict)
    """By row number. Empty if the table has none."""
    doubt: str | None = None
    """About the order."""
    is_dated: bool = False
    """Whether they can be compared with another file's."""

    def of(self, row: Row) -> Time:
        return self.times.get(row.number, NEVER)


def time_columns(columns: Sequence[Column]) -> list[int]:
    """The column that says when work was handed in, and then any that says when it was begun."""
    dated = [c for c in columns if c.holds_times and not c.means("other")]
    known = sorted(
        (c for c in columns if c.cells and c.means("time")), key=lambda c: c.rank("time")
    )
    # Moodle and Microsoft Forms put the start first. A form's own questions come after.
    is_pair = len(dated) > 1 and dated[1].index == dated[0].index + 1
    placed = dated[1::-1] if is_pair else dated[:1]
    best = [c for c in known if c in dated][:1] or placed[:1] or known[:1]
    return [c.index for c in (placed if placed[:1] == best else best)]


def row_times(table: Table, column: int | None) -> RowTimes:
    """A row with no stamp counts as the latest so far."""
    stamps = list(dict.fromkeys(c for row in table.rows if (c := row.cell(column)) not in NOTHING))
    if not stamps:
        return RowTimes()
    readings = date_readings(stamps)
    if not readings:
        return RowTimes(
            doubt=f"{table.name}: its time stamps could not be read, so row order was used."
        )
    # Homework comes in over days, so the reading with the shortest span is the right one.
    chosen = min(readings, key=lambda reading: reading.span_in_days)
    stamped = [chosen.times.get(row.cell(column), NEVER) for row in table.rows]
    times = {
        row.number: latest if time == NEVER else time
        for row, time, latest in zip(table.rows, stamped, accumulate(stamped, max), strict=True)
    }
    return RowTimes(times, _doubt(table.name, stamps, chosen, readings), chosen.knows_months)


def _doubt(
    name: str, stamps: Sequence[str], chosen: DateReading, readings: Sequence[DateReading]
) -> str | None:
    if unread := set(stamps) - chosen.times.keys():
        return f'{name}: "{min(unread)[:40]}" is not a time, so its row counts as later.'
    order = sorted(stamps, key=chosen.times.__getitem__)
    for other in readings:
        for first, second in zip(order, sorted(order, key=other.times.__getitem__), strict=True):
            if first != second:
                cause = (
                    "could be day or month first, or read otherwise"
                    if chosen.knows_months
                    else "are in a language that exgen does not know"
                )
                return (
                    f'{name}: its dates {cause}. "{first}" was taken to come before "{second}"; '
                    "if that is wrong, write the dates like 2030-03-15 17:00."
                )
    return None
