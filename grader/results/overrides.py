"""The lecturer's own marks, in a table that grading reads and never rewrites."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from grader.errors import InputError, SettingError
from grader.files import in_any_case
from grader.intake.answers.part_labels import Label, read_label
from grader.intake.students.roster import Person, PersonColumns
from grader.intake.tables.reading import Row, Table, find_column, heading_key, read_table
from grader.marking.feedback import say
from grader.marking.verdicts import Mark

__all__ = ["OVERRIDES_HEADER", "OVERRIDES_PATH", "Override", "read_overrides"]

OVERRIDES_FORMAT = 1
OVERRIDES_PATH = Path("instructor", "overrides.csv")
OVERRIDES_HEADER = (
    "student_id",
    "part",
    "points",
    "answer",
    "reason",
    f"format {OVERRIDES_FORMAT}",
)

_SUFFIXES = (".csv", ".xlsx", ".xls", ".ods")
_WANTED = 'the columns "student_id", "part", "points" and "reason"'
_POINTS = re.compile(r"(?:\d{1,6}(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]0?\d)?")
_ROUNDING = 0.0099  # A part worth 10/3 is printed as 3.33 or 3.34, and either stands for it.


@dataclass(frozen=True)
class Override:
    place: str
    person: Person
    label: Label
    points: float | None
    """None leaves the points to the marking of `answer`; infinity is full marks."""
    answer: str
    """Marked in place of what the student typed, unless empty."""
    reason: str
    notices: Sequence[str] = ()
    """About the file that it came from."""

    def applied_to(self, mark: Mark, typed: str) -> Mark:
        """`typed` is the student's own text, which stays on record."""
        note = say("override", reason=self.reason)
        if self.points is None:
            return mark._replace(typed=typed, messages=(*mark.messages, note), override=self.reason)
        most = mark.part.points
        if most + _ROUNDING < self.points < float("inf"):
            raise SettingError(
                f"{self.place}: part {self.label.text} is worth {most:.4g} points, so it cannot "
                f'get {self.points:g}. Give at most that, or write "full".',
                "points",
            )
        points = most if self.points >= most - _ROUNDING else self.points
        return mark._replace(typed=typed, points=points, messages=(note,), override=self.reason)


def read_overrides(built_folder: Path) -> list[Override]:
    tables = override_tables(built_folder).values()
    return [override for table in tables for override in overrides_in(table)]


def override_tables(built_folder: Path) -> dict[Path, Table]:
    return {path: read_table(path, _is_header, _WANTED) for path in override_files(built_folder)}


def override_files(built_folder: Path) -> list[Path]:
    """instructor/overrides.csv, and that file saved as a workbook beside it."""
    names = (OVERRIDES_PATH.stem + suffix for suffix in _SUFFIXES)
    return in_any_case(built_folder / OVERRIDES_PATH.parent, *names)


def overrides_csv(built_folder: Path) -> Path:
    """Where instructor/overrides.csv is, or would be."""
    found = in_any_case(built_folder / OVERRIDES_PATH.parent, OVERRIDES_PATH.name)
    return next(iter(found), built_folder / OVERRIDES_PATH)


def unread_override_files(built_folder: Path) -> list[str]:
    """A warning for each table of overrides under a name or in a place that is not read."""
    read, home = override_files(built_folder), built_folder / OVERRIDES_PATH
    return [
        f"{path} was not read. To apply its overrides, copy them into {home}."
        for folder in (built_folder, home.parent)
        for path in sorted(folder.glob("*"))
        if path.name.lower().startswith("override")
        and path.suffix.lower() in (*_SUFFIXES, ".txt")
        and path not in read
    ]


def overrides_in(table: Table) -> list[Override]:
    """One for each row."""
    _check_format(table)
    people = PersonColumns.of(table.header)
    return [_override(table, row, people) for row in table.rows]


def row_for(header: Sequence[str], texts: Mapping[str, str]) -> tuple[list[str], list[str]]:
    """The header with any column that these texts lack, and their row. Keys are our headings."""
    headings, cells = list(header), [""] * len(header)
    for heading, text in texts.items():
        is_id = heading == OVERRIDES_HEADER[0]
        column = PersonColumns.of(header).id if is_id else find_column(header, [heading])
        if column is not None:
            cells[column] = text
        elif text:
            headings.append(heading)
            cells.append(text)
    return headings, cells


def _is_header(cells: Sequence[str]) -> bool:
    return PersonColumns.of(cells).can_identify and find_column(cells, ["part"]) is not None


def _check_format(table: Table) -> None:
    for heading in table.header:
        stated = re.fullmatch(r"format(\d{1,6})", heading_key(heading))
        if stated and int(stated[1]) > OVERRIDES_FORMAT:
            raise InputError(f"{table.name}: a newer exgen wrote this. Upgrade exgen.")


def _override(table: Table, row: Row, people: PersonColumns) -> Override:
    place = table.place(row)
    part, points, answer, reason = (
        row.cell(find_column(table.header, [heading]))
        for heading in ("part", "points", "answer", "reason")
    )
    if row.cell(find_column(table.header, [heading_key(OVERRIDES_HEADER[-1])])):
        raise InputError(
            f"{place}: the last column must stay empty. If a comma has split a cell, put "
            "quotation marks round that cell."
        )
    label = read_label(part)
    if label is None:
        raise InputError(f'{place}: "{part[:40]}" is not a part. Write it like 1a.')
    if not points and not answer:
        raise SettingError(
            f'{place}: fill in "points", or "answer" with what the student meant.', "points"
        )
    if not reason:
        raise SettingError(f'{place}: fill in "reason". The student will see it.', "reason")
    given = _points(points, place)
    return Override(place, people.person(row), label, given, answer, reason, table.notices)


def _points(text: str, place: str) -> float | None:
    if not text:
        return None
    if text.casefold() == "full":
        return float("inf")
    if not _POINTS.fullmatch(text):
        raise SettingError(
            f'{place}: "{text[:40]}" is not a number of points. Write 2.5 or "full".', "points"
        )
    return float(text.replace(",", "."))
