"""A student's rows in any table: a class list, a file of answers, or one of exgen's results."""

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from exgen.desk.personal_data.people import Identity, KnownPeople, Mentions
from exgen.storage.spreadsheets import Cell, xlsx_bytes
from grader.errors import InputError
from grader.files import read_bytes
from grader.intake.students.identity import ClassList, UnclearStudentError
from grader.intake.students.people import Person, PersonColumns, id_headings, person_headings
from grader.intake.tables.encodings import decode
from grader.intake.tables.headings import headed
from grader.intake.tables.reading import MAX_FILE_BYTES, Row
from grader.intake.tables.web_tables import is_web_page, web_tables
from grader.intake.tables.workbooks import is_workbook, read_sheets

_HEADER_SEARCH_ROWS = 50
_SAMPLE_ROWS = 500
_SHORT_ID = 3


@dataclass
class Sheet:
    title: str
    rows: list[list[str]]
    lines: list[str] = field(default_factory=list)
    """In a text file, each row just as it was written."""
    header: int | None = None
    """The index of its row, if the sheet has known headings."""
    own: set[int] = field(default_factory=set)
    unclear: set[int] = field(default_factory=set)
    """Rows that may be the student's or another's. They are left for a person to judge."""
    has_other_rows: bool = False


class StudentTable:
    """Raises InputError if the file cannot be read as a table."""

    def __init__(self, path: Path, people: KnownPeople, student: Identity) -> None:
        data = read_bytes(path, MAX_FILE_BYTES)
        text = "" if is_workbook(data) else decode(data, path.name)[0]
        self.is_text = not (is_workbook(data) or is_web_page(text))
        if self.is_text:
            self.sheets = [_text_sheet(text, path.name)]
        else:
            found = web_tables(text, path.name) if text else read_sheets(data, path.name)
            self.sheets = [Sheet(title, rows) for title, rows in found]
        for sheet in self.sheets:
            _find_rows(sheet, people.class_list, student)

    @property
    def has_only_student(self) -> bool:
        sheets = self.sheets
        return any(s.own for s in sheets) and not any(s.has_other_rows for s in sheets)

    def own_rows(self) -> Iterator[list[str]]:
        """With their headings."""
        for sheet in (sheet for sheet in self.sheets if sheet.own):
            headings = [] if sheet.header is None else [sheet.header]
            yield from (sheet.rows[index] for index in (*headings, *sorted(sheet.own)))

    def without_student(self, mentions: Mentions) -> bytes | None:
        """UTF-8 text, or else xlsx. None if nothing would change."""

        def erased(sheet: Sheet, index: int, text: str) -> str:
            is_kept = index in sheet.unclear
            return text if is_kept else mentions.erased_from(text, keeps_numbers=True)

        if self.is_text:
            (sheet,) = self.sheets
            lines = [erased(sheet, n, t) for n, t in enumerate(sheet.lines) if n not in sheet.own]
            return None if lines == sheet.lines else "".join(lines).encode("utf-8-sig")
        kept = [
            [[erased(s, n, c) for c in row] for n, row in enumerate(s.rows) if n not in s.own]
            for s in self.sheets
        ]
        if kept == [sheet.rows for sheet in self.sheets]:
            return None
        titled = zip(_sheet_titles(self.sheets), kept, strict=True)
        return xlsx_bytes(
            {title: [list(map(_cell, row)) for row in rows] for title, rows in titled}
        )


def _text_sheet(text: str, name: str) -> Sheet:
    """Split by the delimiter that gives known headings, or else the most cells."""
    lines, sheets = list(io.StringIO(text, newline="")), []
    for delimiter in ",;\t|":
        records, start = (
            csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True),
            0,
        )
        sheet = Sheet(name, [])
        with suppress(csv.Error):
            for record in records:
                sheet.rows.append(record)
                sheet.lines.append("".join(lines[start : records.line_num]))
                start = records.line_num
            sheets.append(sheet)
    if not sheets:
        raise InputError(f"{name} is not a table.")

    def rating(sheet: Sheet) -> tuple[int, int]:
        top = sheet.rows[:_HEADER_SEARCH_ROWS]
        return max(map(person_headings, top), default=0), sum(map(len, top))

    return max(sheets, key=rating)


def _find_rows(sheet: Sheet, students: ClassList, student: Identity) -> None:
    width = max(map(len, sheet.rows), default=0)
    rows = [
        Row(
            index,
            [*(cell.strip().lstrip("'=").strip('"') for cell in cells), *[""] * width][:width],
        )
        for index, cells in enumerate(sheet.rows)
        if any(cells)
    ]
    header = max(rows[:_HEADER_SEARCH_ROWS], key=lambda r: person_headings(r.cells), default=None)
    if header and person_headings(header.cells):
        sheet.header, rows = header.number, [row for row in rows if row.number > header.number]
    headings = header.cells if header and sheet.header is not None else [""] * width
    columns = _person_columns(headings, rows[:_SAMPLE_ROWS], students)
    for row in rows:
        owners = _owners(columns.person(row), students)
        if student.id in owners:
            (sheet.own if len(owners) == 1 else sheet.unclear).add(row.number)
    sheet.has_other_rows = len(rows) > len(sheet.own)


def _owners(person: Person, students: ClassList) -> set[str]:
    try:
        found = students.find(person)
    except UnclearStudentError as error:
        return {each.id for each in error.students}
    if found:
        return {found.id}
    # A mistyped id earns no mark, but the name beside it still says whose the row is.
    return set() if "@" in person.email else {each.id for each in students.with_name(person.name)}


def _person_columns(
    headings: Sequence[str], rows: Sequence[Row], students: ClassList
) -> PersonColumns:
    """By their headings or, where those are unknown, by what most of their cells hold."""

    def first(
        with_heading: Sequence[tuple[int, ...]],
        others: Sequence[tuple[int, ...]],
        fits: Callable[[str], object],
    ) -> tuple[int, ...]:
        def texts(columns: tuple[int, ...]) -> list[str]:
            joined = (" ".join(row.cells[c] for c in columns).strip() for row in rows)
            return list(filter(None, joined))

        def is_mostly_fitting(columns: tuple[int, ...]) -> bool:
            cells = texts(columns)
            return 2 * sum(len(c) > _SHORT_ID and bool(fits(c)) for c in cells) > len(cells)

        found = (columns for columns in with_heading if any(map(fits, texts(columns))))
        return next(found, None) or next(filter(is_mostly_fitting, others), ())

    every = range(len(headings))
    single = [(column,) for column in every]
    ids = [(c,) for c in (*id_headings(headings), *headed(headings, "username"))]
    email = first([(c,) for c in headed(headings, "email")], single, students.with_email)
    named = [PersonColumns.of(headings).names]
    names = first(named, [*single, *pairwise(every)], students.with_name)
    if not (email or names):  # Otherwise a column "ID" may be a form's own count of its rows.
        ids += [(column,) for column in headed(headings, "loose_id")]
    no_addresses = [(c,) for c in every if not any("@" in row.cells[c] for row in rows)]
    id = first(ids, no_addresses, students.with_id)
    return PersonColumns(next(iter(id), None), next(iter(email), None), names)


def _sheet_titles(sheets: Sequence[Sheet]) -> list[str]:
    """Excel allows fewer characters in a title than other programs do."""
    titles = [sheet.title for sheet in sheets]
    is_plain = all(len(t) <= 31 and t.replace(" ", "").isalnum() for t in titles)
    return titles if is_plain else [f"Sheet{number}" for number in range(1, len(titles) + 1)]


def _cell(text: str) -> Cell:
    """A number only if it reads back as the very same text."""
    with suppress(ValueError):
        if text[-1:].isdigit() and f"{float(text):.10g}" == text and "e" not in text:
            return float(text)
    return text or None
