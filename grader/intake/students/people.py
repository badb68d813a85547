"""A person as a row gives them, and the columns that say who a row is about."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from grader.intake.tables.columns import Column
from grader.intake.tables.headings import asks_for_id, headed, heading_key, meanings
from grader.intake.tables.reading import Row

MAX_TEXT_LENGTH = 200
PERSON_ROLES = ("id", "name", "email")

_PERSON_MEANINGS = ("id", "loose_id", "username", "email", "name", "first_name", "last_name")
_WHOLE_WITH_DECIMALS = re.compile(r"(\d+)[.,]0{1,2}")
_SCIENTIFIC = re.compile(r"\d(?:[.,]\d{1,20})?[eE]\+0?\d\d?")


@dataclass(frozen=True, slots=True)
class Person:
    id: str
    name: str
    email: str = ""

    def filled_from(self, other: "Person") -> "Person":
        """With the other's name or email where this has none. An id may stand in for a name."""
        name = other.name if self.name in ("", self.id) and other.name != other.id else self.name
        return Person(self.id, name or self.name, self.email or other.email)


@dataclass(frozen=True, slots=True)
class PersonColumns:
    """Where a table keeps ids, emails and names."""

    id: int | None
    email: int | None
    names: tuple[int, ...]

    @classmethod
    def of(cls, header: Sequence[str]) -> "PersonColumns":
        """By the headings alone."""
        ids = [*id_headings(header), *headed(header, "loose_id", "username")]
        emails = headed(header, "email")
        return cls(next(iter(ids), None), next(iter(emails), None), _name_headings(header))

    @property
    def can_identify(self) -> bool:
        return self.id is not None or self.email is not None

    @property
    def by_role(self) -> dict[str, Sequence[int | None]]:
        return {"id": [self.id], "name": self.names, "email": [self.email]}

    def person(self, row: Row) -> Person:
        """As the row gives them: any of the three may be empty."""
        name = " ".join(word for column in self.names for word in row.cells[column].split())
        return Person(row.cell(self.id), name, row.cell(self.email))


def name_key(name: str) -> str:
    """The same for `Núñez, José` and `jose nunez`."""
    words = name[:MAX_TEXT_LENGTH].replace(",", " ").split()
    return " ".join(sorted(map(heading_key, words))).strip()


def person_headings(cells: Sequence[str]) -> int:
    """How many of these are known to head an id, a name or an email."""
    return sum(not meanings(c).isdisjoint(_PERSON_MEANINGS) or asks_for_id(c) for c in cells if c)


def id_headings(header: Sequence[str]) -> list[int]:
    """The columns that are headed as a student's id beyond doubt, the most telling first."""
    return [*headed(header, "id"), *(c for c, text in enumerate(header) if asks_for_id(text))]


def email_column(columns: Sequence[Column]) -> int | None:
    """Of several that hold addresses, the one with a known heading, or else the first."""
    holding = [column for column in columns if column.holds_emails]
    known = [c for c in columns if c.means("email") and c.share(lambda cell: "@" in cell)]
    known.sort(key=lambda column: column.rank("email"))
    return next((column.index for column in (*known, *holding)), None)


def name_columns(columns: Sequence[Column]) -> tuple[int, ...]:
    """By their headings; failing that, the first column of words, with its other half."""
    by_index = {column.index: column for column in columns}
    header = [
        by_index[c].heading if c in by_index else "" for c in range(max(by_index, default=-1) + 1)
    ]
    found = _name_headings(header)
    unknown = [c.index for c in columns if c.is_unknown and c.holds_names]
    first = by_index[found[0]] if found else by_index[unknown[0]] if unknown else None
    if first is None or len(found) > 1:
        return found
    is_half = first.is_unknown or first.means("first_name", "last_name")
    if is_half and first.share(lambda cell: len(cell.split()) > 1 or "," in cell) <= 0.7:
        for other in (first.index + 1, first.index - 1):
            if other in unknown:
                return (other, first.index) if first.means("last_name") else (first.index, other)
    return (first.index,)


def id_as_number(text: str) -> Decimal | None:
    """The value of an id that a spreadsheet wrote as `1234.0` or `1.23E+07`, with its precision."""
    if whole := _WHOLE_WITH_DECIMALS.fullmatch(text):
        return Decimal(whole[1])
    return Decimal(text.replace(",", ".")) if _SCIENTIFIC.fullmatch(text) else None


def _name_headings(header: Sequence[str]) -> tuple[int, ...]:
    whole, first, last = (headed(header, kind)[:1] for kind in ("name", "first_name", "last_name"))
    # Beside a surname or a first name, "Name" is the other half.
    columns = [*first, *last] if first and last else [*first, *whole, *last]
    return tuple(dict.fromkeys(columns))


def some_of(items: Sequence[str], most: int = 8) -> str:
    """A list for a message, cut short with a count of the rest."""
    rest = f" and {len(items) - most} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest
