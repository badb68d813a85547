"""What the readers of answer tables and of Moodle's download have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from grader.intake.answers.handed_in import Attempt, Unread, Work
from grader.intake.answers.owners import Owners
from grader.intake.answers.received import received_times
from grader.intake.students.identity import ClassList
from grader.intake.students.seating import Seating
from grader.intake.tables.columns import ColumnUse, TableReading, columns_of, uses
from grader.intake.tables.reading import Row, Table
from grader.intake.tables.timestamps import row_times, time_columns
from grader.keys.key import Key, Student


@dataclass
class Intake:
    """Shared by all the files of one grading."""

    key: Key
    students: ClassList
    notices: list[str] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    seating: Seating | None = None
    """For an exam in versions."""


class AnswerSource(ABC):
    """Reads one table, telling `intake` of whatever it leaves out or has to interpret."""

    def __init__(
        self,
        table: Table,
        intake: Intake,
        named: Mapping[str, Sequence[int]],
        answers: Sequence[ColumnUse],
    ) -> None:
        self.table, self.intake = table, intake
        self.key, self.students, self.notices = intake.key, intake.students, intake.notices
        self.others = columns_of(table, table.rows, (use.column for use in answers))
        self.time_columns = named["time"][:1] if "time" in named else time_columns(self.others)
        time_column = next(iter(self.time_columns), None)
        self.times = row_times(table, time_column)
        self.received, notices = received_times(table, time_column, self.key.schedule)
        self.notices += notices
        self._starts = row_times(table, next(iter(self.time_columns[1:]), None))
        self.owners = Owners(table, self.others, self.key, self.students, named)
        roles = {"sheet code": [self.owners.code], "time": self.time_columns[:1]}
        self.uses = [*uses(table, {**self.owners.people.by_role, **roles}, named), *answers]
        self.skipped_rows: list[int] = []

    @abstractmethod
    def attempts(self) -> list[tuple[Row, Attempt]]:
        """Each attempt with its first row."""

    @property
    def reading(self) -> TableReading:
        table = self.table
        return TableReading(table.name, (*table.header,), (*self.uses,), (*self.skipped_rows,))

    def attempt(self, row: Row, student: Student, work: tuple[Work, ...]) -> Attempt:
        return Attempt(student, work, self.table.place(row), self.received.get(row.number))

    def moment(self, row: Row) -> tuple[object, ...]:
        """Equal for two rows whose order the time stamps do not tell."""
        return self.times.of(row), self._starts.of(row)

    def rows_in_order(self) -> list[Row]:
        return sorted(self.table.rows, key=self.moment)

    def report_unread(
        self,
        row: Row,
        reason: str,
        students: Iterable[Student],
        parts: Iterable[tuple[int, str]] = (),
        where: str = "",
    ) -> None:
        unread = Unread(self.table.place(row) + where, reason, tuple(students), tuple(parts))
        self.intake.unread.append(unread)
        self.notices.append(str(unread))
