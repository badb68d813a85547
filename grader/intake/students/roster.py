"""Class lists."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from pathlib import Path

from grader.errors import InputError, Message
from grader.intake.students.enrolment import rows_that_left
from grader.intake.students.people import (
    MAX_TEXT_LENGTH,
    PERSON_ROLES,
    Person,
    PersonColumns,
    id_as_number,
    name_key,
    person_headings,
    some_of,
)
from grader.intake.students.roster_columns import holds_a_person, roster_columns
from grader.intake.tables.columns import NamedColumns, TableReading, is_name, named_columns, uses
from grader.intake.tables.headings import find_column, headed, meanings
from grader.intake.tables.reading import Row, Table, read_table
from grader.intake.tables.shown_cells import HOW_TO_CALCULATE, UNCALCULATED

__all__ = [
    "Account",
    "Person",
    "PersonColumns",
    "Roster",
    "read_roster",
    "some_of",
]

_WANTED = Message(
    'a column "student_id", "ID number" or "Email address", or one named by --column',
    "class-list-headings",
)
_CANVAS_TEST_LOGIN = re.compile(r"[0-9a-f]{40}")
_BLACKBOARD_PREVIEW = "_previewuser"


@dataclass(frozen=True, slots=True)
class Account:
    """What a learning platform's export knows a student by, and its import wants back."""

    username: str = ""
    canvas_id: str = ""
    section: str = ""


@dataclass(frozen=True, slots=True)
class Roster:
    people: tuple[Person, ...]
    warnings: tuple[str, ...]
    reading: TableReading | None = field(default=None, compare=False)
    accounts: Mapping[str, Account] = field(default_factory=dict, compare=False)
    """By id."""
    dropped: tuple[Person, ...] = ()
    """Those whose status says that they have left. They are not among `people`."""

    @property
    def everyone(self) -> tuple[Person, ...]:
        return (*self.people, *self.dropped)


@dataclass(frozen=True, slots=True)
class _Listed:
    row: int
    person: Person
    account: Account
    has_left: bool


def read_roster(path: Path, named: NamedColumns = ()) -> Roster:
    """Read a class list. A person with no id goes by their email address or their username."""
    if unknown := [role for role, _ in named if role not in PERSON_ROLES]:
        raise InputError(f'A class list has no "{unknown[0]}". Name its id, name or email column.')

    def rate(cells: Sequence[str]) -> int:
        return person_headings(cells) + sum(text in cells for _, text in named)

    table = read_table(path, rate, _WANTED, holds_a_person)
    if not table.rows:
        raise _nobody(table)
    (chosen,) = named_columns([table], named)
    columns = roster_columns(table, chosen)
    rows = _StudentRows(table, columns)
    listed, notices = _one_of_each(rows)
    if not listed:
        raise _nobody(table)
    people = tuple(each.person for each in listed if not each.has_left)
    dropped = tuple(each.person for each in listed if each.has_left)
    if not people:
        raise InputError(f"{table.name} says that every student has left. Correct their status.")
    if ids := [person.id for person in dropped]:
        text = f"{table.name}: left out, since their status says they have left: {some_of(ids)}."
        notices.append(Message(text, "status-dropped", ids))
    taken = tuple(uses(table, columns.by_role, chosen))
    reading = TableReading(table.name, tuple(table.header), taken, tuple(rows.skipped))
    warnings = (*table.notices, *rows.notices(), *notices, *_warnings(table, people))
    accounts = {each.person.id: each.account for each in listed}
    return Roster(people, warnings, reading, accounts, dropped)


def _one_of_each(rows: "_StudentRows") -> tuple[list[_Listed], list[str]]:
    """A registrar lists a student once for each of their sections. Returns notices too."""
    table, left = rows.table, rows_that_left(rows.table)
    by_id: dict[str, list[_Listed]] = {}
    for row in rows.students:
        person = _listed_person(rows.person(row), rows.username(row), table.place(row))
        same = by_id.setdefault(person.id, [])
        if same and not _is_same_person(same[0].person, person):
            raise InputError(
                f'{table.name}: the id "{person.id}" is in both row {same[0].row} and '
                f"row {row.number}. Remove one row, or correct its id."
            )
        same.append(_Listed(row.number, person, rows.account(row), row.number in left))
    notices: list[str] = []
    if repeated := [id for id, same in by_id.items() if len(same) > 1]:
        text = f"{table.name}: listed more than once, and counted once: {some_of(repeated)}."
        notices.append(Message(text, "listed-twice", repeated))
    return [_merged(same) for same in by_id.values()], notices


def _is_same_person(one: Person, other: Person) -> bool:
    """Of two rows with the same id."""
    names = {name_key(person.name) for person in (one, other) if person.name != person.id}
    emails = {person.email.casefold() for person in (one, other) if person.email}
    has_same_email = bool(one.email and other.email) and len(emails) == 1
    is_named = one.name != one.id and other.name != other.id
    if one.id == one.email:  # The shared email is then the very thing in doubt.
        return len(names) < 2
    return has_same_email or (len(names) < 2 and (is_named or len(emails) < 2))


def _merged(same: Sequence[_Listed]) -> _Listed:
    """A student who dropped one section for another is still enrolled."""
    rows = [each for each in same if not each.has_left] or same
    person = reduce(Person.filled_from, (each.person for each in (*rows, *same)))
    sections = dict.fromkeys(each.account.section for each in rows if each.account.section)
    account = replace(rows[0].account, section=" and ".join(sections))
    return replace(rows[0], person=person, account=account)


class _StudentRows:
    """Tells the students from the totals, test accounts and staff that exports put among them."""

    def __init__(self, table: Table, columns: PersonColumns) -> None:
        self.table, self.columns = table, columns
        self._username = next(iter(headed(table.header, "username")), None)
        self._role = next(iter(headed(table.header, "role")), None)
        self._own_ids = [c for c in headed(table.header, "loose_id") if c != columns.id]
        is_canvas = find_column(table.header[:3], ["student", "lastname"]) == 0
        self._section = find_column(table.header, ["section", "sections"])
        self._canvas_id = (
            find_column(table.header[:3], ["id"]) if is_canvas and self._section else None
        )
        given = [columns.person(row) for row in table.rows]
        # Brightspace marks every id so.
        self._mark = "#" if all(p.id.startswith("#") for p in given if p.id) else ""
        self._has_names = any(is_name(person.name) for person in given)
        self._has_digits = 2 * sum(any(map(str.isdigit, p.id)) for p in given) >= len(given)
        self.students: list[Row] = []
        self.skipped: dict[int, str] = {}
        for row in table.rows:
            if self._is_student(row):
                self.students.append(row)
            else:
                self.skipped[row.number] = self.person(row).name or next(filter(None, row.cells))

    def person(self, row: Row) -> Person:
        person = self.columns.person(row)
        return replace(person, id=person.id.removeprefix(self._mark))

    def username(self, row: Row) -> str:
        return row.cell(self._username).removeprefix(self._mark)

    def account(self, row: Row) -> Account:
        return Account(self.username(row), row.cell(self._canvas_id), row.cell(self._section))

    def notices(self) -> list[str]:
        name, notices = self.table.name, []
        if self.skipped:
            rows = [f'row {number} ("{text[:40]}")' for number, text in self.skipped.items()]
            notices.append(f"{name}: skipped as no student: {some_of(rows, most=50)}.")
        people = map(self.person, self.students)
        if lacking := [person.name for person in people if not person.id and not person.email]:
            notices.append(f"{name}: the username serves as the id of {some_of(lacking)}.")
        return notices

    def _is_student(self, row: Row) -> bool:
        person, username = self.person(row), self.username(row)
        if UNCALCULATED in (person.id, person.email):
            return True
        if (
            _CANVAS_TEST_LOGIN.fullmatch(username)
            or username.endswith(_BLACKBOARD_PREVIEW)
            or "staff" in meanings(row.cell(self._role))
        ):
            return False
        if "@" in person.email:
            return True
        if "test_student" in meanings(person.name):
            return bool(person.id) and self.columns.id not in headed(self.table.header, "loose_id")
        if any(map(_is_label, (person.id, person.name))) and not is_name(person.name):
            return False
        if person.id:
            is_word = self._has_digits and is_name(person.id) and person.name
            is_odd = is_word or re.search(r"[\s:]|^\W+$", person.id)
            return not (is_odd and self._has_names and not any(map(str.isalpha, person.name)))
        if username or any(row.cells[column] for column in self._own_ids):
            return True
        # Canvas has rows for points and posting policies under its header, in any language.
        # Google Classroom has one for dates.
        is_preamble = not self.students and bool(self._own_ids or "time" in meanings(person.name))
        return is_name(person.name) and not _is_label(person.name) and not is_preamble


def _is_label(text: str) -> bool:
    return "no_student" in meanings(text.rstrip("0123456789 "))


def _nobody(table: Table) -> InputError:
    return InputError(f"{table.name} lists nobody. Add a row for each student.")


def _listed_person(given: Person, username: str, place: str) -> Person:
    identifier = given.id or given.email or username
    if max(len(identifier), len(given.name), len(given.email)) > MAX_TEXT_LENGTH:
        raise InputError(f"{place}: an id, name or email is over {MAX_TEXT_LENGTH} characters.")
    if UNCALCULATED in f"{identifier} {given.name} {given.email}":
        raise InputError(f"{place}: a formula has no stored value. Please {HOW_TO_CALCULATE}.")
    if not identifier:
        who = f'"{given.name}"' if given.name else "this row"
        raise InputError(f"{place}: {who} has no id or email. Add one, or delete the row.")
    number = id_as_number(identifier)
    if number is not None:
        if number.as_tuple().exponent != 0:
            raise InputError(
                f'{place}: a spreadsheet has rounded the id to "{identifier}". '
                "Format that column as text and enter the ids again."
            )
        identifier = str(number)
    return Person(identifier, given.name or identifier, given.email)


def _warnings(table: Table, people: Sequence[Person]) -> list[str]:
    warnings = []
    by_email = [person.name for person in people if person.id == person.email]
    if by_email and len(by_email) < len(people):
        warnings.append(
            f"{table.name}: the email address serves as the id of {some_of(by_email)}, "
            "for want of an ID number."
        )
    if nameless := [person.id for person in people if person.name == person.id]:
        warnings.append(f"{table.name}: the id stands in for the name of {some_of(nameless)}.")
    owners: dict[str, Person] = {}
    for person in people:
        owner = owners.setdefault(person.email.casefold(), person)
        if person.email and owner is not person:
            warnings.append(
                f'{table.name}: "{owner.id}" and "{person.id}" share the email address '
                f"{person.email}, so their answers must carry their ids."
            )
    return warnings
