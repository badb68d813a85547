"""Class lists, and the columns that say who a row is about."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from grader.errors import InputError
from grader.intake.tables import Row, Table, find_column, heading_key, read_table

__all__ = ["Person", "Roster", "read_roster"]

MAX_TEXT_LENGTH = 200

_ID = (
    *("studentid", "idnumber", "studentnumber", "studentno", "studentidnumber", "sisuserid"),
    *("matriculationnumber", "matricno", "registrationnumber", "rollnumber", "rollno", "sid"),
    *("matrikelnummer", "idnummer", "numerodidentification", "numerodeid", "orgdefinedid"),
)
_LOOSE_ID = ("id", "userid", "username", "login", "netid")
_EMAIL = (
    *("emailaddress", "email", "mail", "studentemail", "emailadresse"),
    *("adressedecourriel", "courriel", "direcciondecorreo", "correo"),
)
_NAME = ("name", "fullname", "studentname", "student", "nom", "nombre")
_FIRST_NAME = ("firstname", "givenname", "givennames", "forename", "vorname", "prenom", "nombre")
_LAST_NAME = (
    *("lastname", "surname", "familyname", "nachname", "nomdefamille", "nom"),
    *("apellidos", "apellido"),
)
_ID_QUESTION = re.compile(r"your(?:student)?(?:id|idnumber)$|yourstudentnumber|^studentid")
_WHOLE_WITH_DECIMALS = re.compile(r"(\d+)[.,]0{1,2}")
_SCIENTIFIC = re.compile(r"\d(?:[.,]\d{1,20})?[eE]\+0?\d\d?")


@dataclass(frozen=True, slots=True)
class Person:
    id: str
    name: str
    email: str = ""


@dataclass(frozen=True, slots=True)
class Roster:
    people: tuple[Person, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class PersonColumns:
    """Where a table keeps ids, emails and names."""

    id: int | None
    email: int | None
    names: tuple[int, ...]

    @classmethod
    def of(cls, header: Sequence[str]) -> "PersonColumns":
        first, last = find_column(header, _FIRST_NAME), find_column(header, _LAST_NAME)
        whole = find_column(header, _NAME)
        if whole is None or (first is not None and last is not None):
            names = [first, last]
        else:
            # Beside a surname or a first name, "Name" is the other half.
            names = [first, whole, last]
        present = dict.fromkeys(column for column in names if column is not None)
        return cls(_id_column(header), find_column(header, _EMAIL), tuple(present))

    @property
    def can_identify(self) -> bool:
        return self.id is not None or self.email is not None

    def person(self, row: Row) -> Person:
        """As the row gives them: any of the three may be empty."""
        name = " ".join(word for column in self.names for word in row.cells[column].split())
        return Person(row.cell(self.id), name, row.cell(self.email))


def read_roster(path: Path) -> Roster:
    """Read a class list. A person with no id goes by their email address."""
    table = read_table(
        path,
        lambda cells: PersonColumns.of(cells).can_identify,
        'a column "student_id", "ID number" or "Email address"',
    )
    columns = PersonColumns.of(table.header)
    people: list[Person] = []
    rows_by_id: dict[str, int] = {}
    for row in table.rows:
        person = _listed_person(columns.person(row), table.place(row))
        if rows_by_id.setdefault(person.id, row.number) != row.number:
            raise InputError(
                f'{table.name}: the id "{person.id}" is in both row {rows_by_id[person.id]} and '
                f"row {row.number}. Remove one row, or correct its id."
            )
        people.append(person)
    if not people:
        raise InputError(f"{table.name} lists nobody. Add a row for each student.")
    return Roster(tuple(people), (*table.notices, *_warnings(table, people)))


def id_as_number(text: str) -> Decimal | None:
    """The value of an id that a spreadsheet wrote as `1234.0` or `1.23E+07`, with its precision."""
    if whole := _WHOLE_WITH_DECIMALS.fullmatch(text):
        return Decimal(whole[1])
    return Decimal(text.replace(",", ".")) if _SCIENTIFIC.fullmatch(text) else None


def some_of(items: Sequence[str], most: int = 8) -> str:
    """A list for a message, cut short with a count of the rest."""
    rest = f" and {len(items) - most} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest


def _id_column(header: Sequence[str]) -> int | None:
    keys = [heading_key(heading) for heading in header]
    asked = [key for key in keys if _ID_QUESTION.search(key)]
    # Microsoft Forms numbers its rows in a column "ID".
    loose = _LOOSE_ID[1:] if "completiontime" in keys else _LOOSE_ID
    return find_column(header, (*_ID, *asked, *loose))


def _listed_person(given: Person, place: str) -> Person:
    if max(len(given.id), len(given.name), len(given.email)) > MAX_TEXT_LENGTH:
        raise InputError(f"{place}: an id, name or email is over {MAX_TEXT_LENGTH} characters.")
    identifier = given.id or given.email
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
