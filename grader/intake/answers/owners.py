"""Which columns of a file of answers say whose each row is, judged against the class."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from grader.intake.students.identity import ClassList, UnclearStudentError
from grader.intake.students.people import Person, PersonColumns, email_column, name_columns
from grader.intake.tables.columns import Column, UnclearColumnError, is_email, is_name
from grader.intake.tables.headings import asks_for_id, meanings
from grader.intake.tables.reading import Row, Table
from grader.intake.tables.shown_cells import HOW_TO_CALCULATE, UNCALCULATED
from grader.keys.key import Key, Student

_SAMPLE_ROWS = 500
_SHORT_ID = 3
"""An id of up to this many characters can match a mark or a group's number by chance."""


class Owners:
    """`columns` are those that hold no answers."""

    def __init__(
        self,
        table: Table,
        columns: Sequence[Column],
        key: Key,
        students: ClassList,
        named: Mapping[str, Sequence[int]],
    ) -> None:
        self.table, self.students = table, students
        self._rows = table.rows[:_SAMPLE_ROWS]
        taken = {column for own in named.values() for column in own}
        self._columns = [column for column in columns if column.index not in taken]
        email = next(iter(named["email"]), None) if "email" in named else self._email_column()
        names = tuple(named["name"]) if "name" in named else self._name_columns(email)
        self.people = PersonColumns(None, email, names)
        self._sheets: dict[str, list[Student]] = {}
        self.code = self._code_column(key)
        id = next(iter(named["id"]), None) if "id" in named else self._id_column()
        self.people = PersonColumns(id, email, tuple(c for c in names if c != id))
        if not (self.people.can_identify or names or self.code is not None) and table.rows:
            choices = [c.index for c in self._columns if c.share(students.with_id)]
            doubt = "no column holds the ids, email addresses or names of this class."
            raise UnclearColumnError(table, "id", choices, doubt)

    def person(self, row: Row) -> Person:
        person = self.people.person(row)
        if person.email and "@" not in person.email:  # Microsoft Forms writes "anonymous".
            person = replace(person, email="")
        owners = self._sheets.get(_code(row.cell(self.code)), [])
        if not person.id and len(owners) == 1:
            person = replace(person, id=owners[0].id)
        return person

    def find(self, row: Row) -> Student | None:
        """None for a stranger; UnclearStudentError if a wrong student might get the marks."""
        person = self.person(row)
        student = self.students.find(person)
        if student is None and UNCALCULATED in (person.id, row.cell(self.people.email)):
            raise UnclearStudentError(
                f"the student's id is a formula with no stored value ({HOW_TO_CALCULATE})",
                self.students.with_name(person.name),
            )
        return student

    def is_summary(self, row: Row) -> bool:
        """Whether a row that fits no student is one of totals or of the points to be had."""
        return "no_student" in meanings(next(filter(None, row.cells), ""))

    def _email_column(self) -> int | None:
        """A form may ask for a partner's or a tutor's address too."""
        usual = email_column(self._columns)
        known = [
            column for column in self._columns if column.index == usual and column.means("email")
        ]
        fitting = [c for c in self._columns if c.holds_emails and c.share(self.students.with_email)]
        if not fitting or (known and known[0] in fitting):
            return usual
        for first, second in combinations(fitting, 2):
            if self._differ(first, second):
                raise self._unclear("email", first, second)
        return max(fitting, key=lambda column: column.share(self.students.with_email)).index

    def _name_columns(self, email: int | None) -> tuple[int, ...]:
        columns = [column for column in self._columns if column.index != email]
        usual = name_columns(columns)
        worded = [c.index for c in columns if c.is_unknown and c.share(is_name) > 0.5]
        choices = [usual, *((column,) for column in worded), *pairwise(worded)]

        def matches(names: tuple[int, ...]) -> int:
            people = map(PersonColumns(None, None, names).person, self._rows[:50])
            return sum(bool(self.students.with_name(person.name)) for person in people)

        is_headed = any(meanings(self.table.header[column]) for column in usual)
        best = usual if is_headed else max(choices, key=matches)
        return best if is_headed or email is not None or matches(best) else ()

    def _code_column(self, key: Key) -> int | None:
        """The `Ref.` code on a sheet says whose it is, where nothing else does."""
        likely = [c for c in self._columns if c.share(lambda cell: len(_code(cell)) == 8) > 0.5]
        for student in key.students if likely else ():
            for variant in student.variants:
                self._sheets.setdefault(variant.code, []).append(student)
        fitting = (c for c in likely if c.share(lambda cell: _code(cell) in self._sheets) > 0.5)
        return next((column.index for column in fitting), None)

    def _id_column(self) -> int | None:
        counter = self._form_counter()
        columns = [c for c in self._columns if c is not counter and _telling(c) is not None]
        fitting = [column for column in columns if self._fits(column, counter)]
        most = max(map(self._matches, fitting), default=0)
        fitting = [column for column in fitting if 2 * self._matches(column) >= most]
        if not fitting:
            # A stranger's id is then named, and is not given to a namesake.
            has_witness = any(map(self._witnesses, self._rows))
            headed = [c for c in columns if c.cells and (_telling(c) or 0) > has_witness]
            return max(headed, key=lambda c: _telling(c) or 0).index if headed else None
        best = max(_telling(column) or 0 for column in fitting)
        rivals = [column for column in fitting if _is_sure(column) and _telling(column) == best]
        rivals = rivals or fitting
        rivals = [column for column in rivals if self._support(column) >= 0] or rivals
        for first, second in combinations(rivals, 2):
            if self._differ(first, second):
                raise self._unclear("id", first, second)
        return max(rivals, key=lambda c: (self._matches(c), _telling(c) or 0)).index

    def _form_counter(self) -> Column | None:
        """Microsoft Forms numbers its rows in a first column, before two of times."""
        first, rest = next(iter(self._columns), None), self._columns[1:]
        if first is None or first.index or not first.rises or _is_sure(first):
            return None
        is_timed = [column.holds_times or column.means("time") for column in rest[:2]]
        return first if is_timed == [True, True] or (first.counts_rows and any(is_timed)) else None

    def _fits(self, column: Column, counter: Column | None) -> bool:
        if _is_sure(column):
            return bool(self._matches(column))
        if column.index == self.people.email or not self._matches(column):
            return False
        support = self._support(column)
        if not column.is_unknown:
            return support >= 0 or not column.counts_rows
        if column.share(self.students.with_id) < 0.5 or support < 0:
            return False
        if support or any(len(cell) > _SHORT_ID for cell in column.cells):
            return True
        is_constant = len(column.cells) > 1 and len(set(column.cells)) == 1
        return not is_constant and (counter is not None or not column.counts_rows)

    def _matches(self, column: Column) -> int:
        return sum(bool(self.students.with_id(cell)) for cell in column.cells)

    def _witnesses(self, row: Row) -> Sequence[Student]:
        person = self.people.person(row)
        return self.students.with_email(person.email) or self.students.with_name(person.name)

    def _support(self, column: Column) -> int:
        """The rows whose email or name agrees with this column, less those where it does not."""
        pairs = (
            (self.students.with_id(r.cells[column.index]), self._witnesses(r)) for r in self._rows
        )
        return sum(-1 if set(a).isdisjoint(b) else 1 for a, b in pairs if a and b)

    def _differ(self, first: Column, second: Column) -> Row | None:
        """A row that the two columns give to different students."""
        for row in self._rows:
            one, other = (self.students.with_id(row.cells[c.index]) for c in (first, second))
            if one and other and set(one).isdisjoint(other):
                return row
        return None

    def _unclear(self, role: str, first: Column, second: Column) -> UnclearColumnError:
        row = self._differ(first, second) or self._rows[0]
        one, other = (
            f"{self.students.with_id(row.cells[c.index])[0].id} by {self.table.title(c.index)}"
            for c in (first, second)
        )
        doubt = f"row {row.number} belongs to {one}, but to {other}."
        return UnclearColumnError(self.table, role, [first.index, second.index], doubt)


def names_a_student(cells: Sequence[str], students: ClassList) -> bool:
    """A short id is not enough, since `1` may head a question."""
    return any(is_email(c) or (len(c) > _SHORT_ID and students.with_id(c)) for c in cells)


def _telling(column: Column) -> int | None:
    """How surely its heading announces ids. None if it announces something else."""
    if column.means("id"):
        return 3
    if asks_for_id(column.heading):
        return 2
    if column.means("loose_id", "username"):
        return 1
    return 0 if column.is_unknown or column.means("name") else None


def _is_sure(column: Column) -> bool:
    return (_telling(column) or 0) > 1


def _code(cell: str) -> str:
    return cell.upper().removeprefix("REF").strip(". ")
