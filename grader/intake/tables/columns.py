"""What each column of a table holds, and the record of what it was taken for."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, TypeAlias

from grader.errors import InputError, Message, suggestion
from grader.intake.tables.dates import looks_like_time
from grader.intake.tables.headings import heading_key, meanings, spellings
from grader.intake.tables.reading import Row, Table

NamedColumns: TypeAlias = Sequence[tuple[str, str]]
"""The user's own choices: a role, and a heading, a column's letter or number, or `none`."""
Basis: TypeAlias = Literal["named", "heading", "content"]

NOTHING = ("", "-")
_SAMPLE_CELLS = 200
_EMAIL = re.compile(r"[^@\s]{1,100}@[^@\s]{1,100}\.\w{1,30}")
_NAME = re.compile(r"[^\d@:=/\\<>\[\]?!%]{1,100}")


class UnclearColumnError(InputError):
    """The user must name the column for `role`, most likely one of `choices` (from 0)."""

    def __init__(self, table: Table, role: str, choices: Sequence[int], doubt: str) -> None:
        flags = [
            f'--column "{role}={table.header[column][:60] or column + 1}"' for column in choices[:4]
        ]
        cure = " or ".join(flags) or f'--column "{role}=HEADING"'
        super().__init__(
            Message(
                f"{table.name}: {doubt} Say which column to use, with {cure}.",
                "unclear-column",
                file=table.name,
                doubt=doubt,
            )
        )
        self.role, self.choices, self.header = role, tuple(choices), tuple(table.header)


@dataclass(frozen=True)
class ColumnUse:
    column: int
    """From 0."""
    heading: str
    role: str
    """`id`, `name`, `email`, `time`, a part such as `1a`, or a few words."""
    basis: Basis


@dataclass(frozen=True)
class TableReading:
    """How a file was read."""

    file: str
    header: tuple[str, ...]
    columns: tuple[ColumnUse, ...]
    skipped_rows: tuple[int, ...] = ()
    """Those that are no student's."""

    def __str__(self) -> str:
        """A part under its own label goes without saying."""
        roles: dict[str, list[str]] = {}
        for use in self.columns:
            if not (use.role[0].isdigit() and use.heading.startswith(use.role)):
                heading = " ".join(use.heading.split())[:40]
                title = f'"{heading}"' if heading else f"column {use.column + 1}"
                roles.setdefault(use.role, []).append(title)
        taken = ", ".join(
            f"{role} from "
            + (" and ".join(titles) if len(titles) < 4 else f"{titles[0]} to {titles[-1]}")
            for role, titles in roles.items()
        )
        return f"Read {self.file}: {taken}."


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    heading: str
    cells: Sequence[str]
    """The first of those that are filled."""

    def means(self, *wanted: str) -> bool:
        return not meanings(self.heading).isdisjoint(wanted)

    @property
    def is_unknown(self) -> bool:
        return not meanings(self.heading)

    def rank(self, meaning: str) -> int:
        return spellings(meaning).index(heading_key(self.heading))

    def share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(cell)) for cell in self.cells) / max(len(self.cells), 1)

    @property
    def variety(self) -> float:
        return len(set(self.cells)) / max(len(self.cells), 1)

    @cached_property
    def holds_emails(self) -> bool:
        return self.share(is_email) >= 0.5

    @cached_property
    def holds_times(self) -> bool:
        return self.share(looks_like_time) > 0.5

    @cached_property
    def holds_names(self) -> bool:
        return self.share(is_name) > 0.6 and self.variety > 0.5

    @cached_property
    def rises(self) -> bool:
        """As a form's counter does, even with some responses deleted."""
        if not self.cells or not all(re.fullmatch(r"[1-9]\d{0,2}\.?", cell) for cell in self.cells):
            return False
        return all(float(a) < float(b) for a, b in pairwise(self.cells))

    @cached_property
    def counts_rows(self) -> bool:
        return self.rises and float(self.cells[-1]) == len(self.cells)


def is_email(text: str) -> bool:
    return "@" in text and bool(_EMAIL.fullmatch(text))


def is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text)) and any(map(str.isalpha, text))


def columns_of(table: Table, rows: Sequence[Row], without: Iterable[int] = ()) -> list[Column]:
    left_out = set(without)
    sample = rows[: 5 * _SAMPLE_CELLS]
    return [
        Column(
            c, heading, [r.cells[c] for r in sample if r.cells[c] not in NOTHING][:_SAMPLE_CELLS]
        )
        for c, heading in enumerate(table.header)
        if c not in left_out
    ]


def named_columns(tables: Sequence[Table], named: NamedColumns) -> list[dict[str, list[int]]]:
    """By role, for each table that has the column. `none` gives a role no column."""
    chosen: list[dict[str, list[int]]] = [{} for _ in tables]
    for role, text in named:
        columns = [_column_called(text, table.header) for table in tables]
        is_none = text.casefold() == "none"
        if set(columns) == {None} and not is_none:
            known = suggestion(text, filter(None, tables[0].header))
            raise InputError(f'{tables[0].name} has no column "{text}". {known}')
        for column, own in zip(columns, chosen, strict=True):
            if column is not None:
                own.setdefault(role, []).append(column)
            elif is_none:
                own[role] = []
    return chosen


def uses(
    table: Table, roles: Mapping[str, Sequence[int | None]], named: Mapping[str, Sequence[int]]
) -> list[ColumnUse]:
    """For columns that were chosen by their heading if it is a known one."""

    def basis(role: str, column: int) -> Basis:
        return (
            "named" if role in named else "heading" if meanings(table.header[column]) else "content"
        )

    return [
        ColumnUse(column, table.header[column], role, basis(role, column))
        for role, columns in roles.items()
        for column in columns
        if column is not None
    ]


def _column_called(text: str, header: Sequence[str]) -> int | None:
    keys, key = [heading_key(heading) for heading in header], heading_key(text)
    starting = [
        c for c, heading in enumerate(header) if len(text) > 20 and heading.startswith(text)
    ]
    if text in header:
        return header.index(text)
    if key and key in keys:
        return keys.index(key)
    if re.fullmatch(r"[0-9]{1,4}|[A-Za-z]", text):
        column = int(text) - 1 if text.isdigit() else ord(text.upper()) - ord("A")
        return column if 0 <= column < len(header) else None
    return starting[0] if starting else None
