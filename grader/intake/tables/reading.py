"""The one place that opens users' tables: CSV, TSV, xlsx, xls, ods and HTML, all as text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from grader.errors import InputError, Message
from grader.files import read_bytes
from grader.intake.tables.encodings import decode
from grader.intake.tables.header_rows import (
    SURE_RATING,
    Header,
    HeaderRating,
    HeaderSearch,
    RowTest,
)
from grader.intake.tables.headings import find_column, heading_key
from grader.intake.tables.web_tables import is_web_page, web_tables
from grader.intake.tables.workbooks import MAX_CELLS, is_workbook, read_sheets

__all__ = ["Row", "Table", "find_column", "heading_key", "read_table"]

MAX_FILE_BYTES = 50_000_000
MAX_ROWS = 200_000
MAX_COLUMNS = 2_000
_HEADER_SEARCH_ROWS = 50
_DELIMITERS = ",;\t|"
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u202a\u202b\u202c"
_PROTECTED = re.compile(r"""'(?=[-=+@\t\r])(.*)|="([^"]*)\"""", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    """As a spreadsheet shows it, from 1."""
    cells: Sequence[str]
    """Trimmed, and exactly one for each heading."""

    def cell(self, column: int | None) -> str:
        """The text in a column that the table may lack."""
        return "" if column is None else self.cells[column]


@dataclass(frozen=True, slots=True)
class Table:
    name: str
    header: Sequence[str]
    rows: Sequence[Row]
    """Those below the header that are not blank."""
    delimiter: str | None
    """None for a workbook."""
    notices: Sequence[str]

    def place(self, row: Row) -> str:
        return f"{self.name}, row {row.number}"

    def title(self, column: int) -> str:
        """A column, for a message."""
        heading = " ".join(self.header[column].split())
        return f'"{heading[:40]}"' if heading else f"column {column + 1} (no heading)"


def read_table(
    path: Path, rate: HeaderRating, wanted: str, is_data: RowTest | None = None
) -> Table:
    """The table under the row that is most like a header. The content decides the format.

    `wanted` says what such a row holds, as in `a column "student_id"`. With `is_data`, headings
    that mean nothing to `rate` are found by the rows below them.
    """
    data, name = read_bytes(path, MAX_FILE_BYTES), path.name
    if is_workbook(data):
        return _best_sheet(read_sheets(data, name), name, HeaderSearch(rate, is_data), wanted)
    text, notice = decode(data, name)
    search, notices = HeaderSearch(rate, is_data), [notice] if notice else []
    if "\0" in text or text.startswith("%PDF"):
        raise InputError(f"{name} is not a table. Give a CSV, TSV, xlsx, xls or ods file.")
    if is_web_page(text):
        table = _best_sheet(web_tables(text, name), name, search, wanted)
        return replace(table, notices=[*notices, *table.notices])
    headers = {d: header for d in _DELIMITERS if (header := search.among(_start(text, d)))}
    if not headers:
        raise _no_header(name, wanted, text[:10_000].splitlines())
    delimiter = max(headers, key=lambda d: (headers[d].rating, len(headers[d].cells)))
    header = headers[delimiter]
    rows = _rows(_records(text, delimiter, name), header, name, delimiter)
    return Table(name, header.cells, rows, delimiter, notices)


def _best_sheet(
    sheets: Iterable[tuple[str, list[list[str]]]], name: str, search: HeaderSearch, wanted: str
) -> Table:
    """The first with a header, but known headings come before those found by their place."""
    chosen: tuple[str, list[list[str]], Header] | None = None
    fitting, first_lines = {}, list[str]()
    for sheet, records in sheets:
        start = [_cleaned(record[:MAX_COLUMNS]) for record in records[:_HEADER_SEARCH_ROWS]]
        first_lines += (", ".join(filter(None, cells)) for cells in start)
        if header := search.among(start):
            fitting[sheet] = min(header.rating, SURE_RATING)
            if chosen is None or fitting[sheet] > fitting[chosen[0]]:
                chosen = (sheet, records, header)
    if not chosen:
        raise _no_header(name, wanted, first_lines)
    sheet, records, header = chosen
    others = [f'"{s}"' for s, fit in fitting.items() if s != sheet and (fit or not fitting[sheet])]
    notice = (
        f'{name}: only the sheet "{sheet}" was read. '
        f"To use {', '.join(others)}, save each as a file of its own."
    )
    rows = _rows(records, header, name, None)
    return Table(name, header.cells, rows, None, [notice] if others else [])


def _start(text: str, delimiter: str) -> list[list[str]]:
    """The first rows, as far as this delimiter can split them."""
    lines = io.StringIO(text[:1_000_000], newline="")
    records = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    start = []
    with suppress(csv.Error):
        for record in islice(records, _HEADER_SEARCH_ROWS):
            start.append(_cleaned(record[:MAX_COLUMNS]))
    return start


def _records(text: str, delimiter: str, name: str) -> Iterator[list[str]]:
    lines = io.StringIO(text.rstrip("\x1a"), newline="")
    # Strict, or one stray quotation mark would swallow the rows below it in silence.
    records = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    last_line = 0
    try:
        for record in records:
            last_line = records.line_num
            yield record
    except csv.Error:
        raise InputError(
            f'{name}, line {last_line + 1}: a quotation mark (") is out of place, or a cell is '
            "longer than 131,072 characters. Correct that cell."
        ) from None


def _rows(
    records: Iterable[list[str]], header: Header, name: str, delimiter: str | None
) -> list[Row]:
    rows: list[Row] = []
    width = len(header.cells)
    for number, record in enumerate(records, start=1):
        if number > MAX_ROWS or len(record) > MAX_COLUMNS or len(rows) * width > MAX_CELLS:
            raise InputError(
                f"{name}, row {number}: the table is over the limit of {MAX_ROWS:,} rows, "
                f"{MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells. Split it."
            )
        cells = _cleaned(record)
        if number > header.last_row and any(cells) and cells != header.cells:
            if len(cells) > width and _has_spilled(cells, header.cells, rows, delimiter):
                raise InputError(
                    f"{name}, row {number} has {len(cells)} cells under {width} headings. "
                    f"Put quotation marks round any cell that holds {delimiter!r}."
                )
            rows.append(Row(number, cells))
    return [
        row if len(row.cells) == width else Row(row.number, [*row.cells, *[""] * width][:width])
        for row in rows
    ]


def _has_spilled(
    cells: list[str], header: list[str], above: list[Row], delimiter: str | None
) -> bool:
    """Whether an unquoted delimiter, as in 87,4, pushed a row's cells to the right."""
    if any(cells[len(header) :]):
        return True
    # With its last answer blank, such a row differs from its neighbours only in length.
    is_longer = bool(above) and len(above[-1].cells) < len(cells)
    return delimiter == "," and is_longer and bool(re.search(r",-?\d+,\d", ",".join(cells)))


def _cleaned(record: list[str]) -> list[str]:
    """Trimmed, and without the marks that keep a spreadsheet from taking text as a formula."""
    cells = [cell.strip().strip(_INVISIBLE).strip() for cell in record]
    for column, cell in enumerate(cells):
        if cell.startswith(("'", '="')) and (found := _PROTECTED.fullmatch(cell)):
            cells[column] = (found[1] or found[2]).strip()
    return cells


def _no_header(name: str, wanted: str, lines: Iterable[str]) -> InputError:
    first = next((line.strip() for line in lines if line.strip()), None)
    if first is None:
        return InputError(
            Message(
                f"{name} is empty. It needs a header row with {wanted}.",
                "empty-table",
                file=name,
                wanted=wanted,
            )
        )
    return InputError(
        Message(
            f"{name} has no header row with {wanted}. Its first row is: {first[:120]!r}. "
            "Add or rename the headings.",
            "no-header",
            file=name,
            wanted=wanted,
            first=first[:120],
        )
    )
