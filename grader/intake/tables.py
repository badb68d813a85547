"""The one place that opens users' tables: CSV, TSV, xlsx, xls and ods, all as text."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from grader.errors import InputError
from grader.files import read_bytes
from grader.intake.encodings import decode
from grader.intake.workbooks import MAX_CELLS, is_workbook, read_sheets

MAX_FILE_BYTES = 50_000_000
MAX_ROWS = 200_000
MAX_COLUMNS = 2_000
_HEADER_SEARCH_ROWS = 50
_DELIMITERS = ",;\t|"
_PROTECTED = re.compile(r"""'(?=[-=+@\t\r])(.*)|="([^"]*)\"""", re.DOTALL)

HeaderTest = Callable[[Sequence[str]], bool]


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


def read_table(path: Path, is_header: HeaderTest, wanted: str) -> Table:
    """The table under the first row that passes `is_header`. The content decides the format.

    `wanted` says what such a row holds, as in `a column "student_id"`.
    """
    data, name = read_bytes(path, MAX_FILE_BYTES), path.name
    if is_workbook(data):
        return _workbook_table(data, name, is_header, wanted)
    text, notice = decode(data, name)
    if "\0" in text or text.startswith("%PDF"):
        raise InputError(f"{name} is not a table. Give a CSV, TSV, xlsx, xls or ods file.")
    delimiter = _delimiter(text, is_header)
    if delimiter is None:
        raise _no_header(name, wanted, text[:10_000].splitlines())
    records = _records(text, delimiter, name)
    header, rows = _header_and_rows(records, is_header, name, delimiter)
    return Table(name, header, rows, delimiter, [notice] if notice else [])


def heading_key(heading: str) -> str:
    """Without case, accents, spaces or punctuation: `E-mail Address` gives `emailaddress`."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", heading[:200]).casefold()))


def find_column(header: Sequence[str], keys: Iterable[str]) -> int | None:
    """The column with the first of these heading keys that the header has."""
    found = [heading_key(heading) for heading in header]
    return next((found.index(key) for key in keys if key in found), None)


def _workbook_table(data: bytes, name: str, is_header: HeaderTest, wanted: str) -> Table:
    chosen: tuple[str, list[list[str]]] | None = None
    others, first_lines = [], list[str]()
    for sheet, records in read_sheets(data, name):
        start = records[:_HEADER_SEARCH_ROWS]
        first_lines += (", ".join(filter(None, record)) for record in start)
        if _header_in(start, is_header):
            if chosen:
                others.append(f'"{sheet}"')
            chosen = chosen or (sheet, records)
    if not chosen:
        raise _no_header(name, wanted, first_lines)
    notice = (
        f'{name}: only the sheet "{chosen[0]}" was read. '
        f"To use {', '.join(others)}, save each as a file of its own."
    )
    header, rows = _header_and_rows(chosen[1], is_header, name, None)
    return Table(name, header, rows, None, [notice] if others else [])


def _delimiter(text: str, is_header: HeaderTest) -> str | None:
    """The one that splits a row into the widest header."""
    widths = {}
    for delimiter in _DELIMITERS:
        start = io.StringIO(text[:1_000_000], newline="")
        records = csv.reader(start, delimiter=delimiter, skipinitialspace=True)
        try:
            if header := _header_in(records, is_header):
                widths[delimiter] = len(header)
        except csv.Error:
            continue
    return max(widths, key=widths.__getitem__, default=None)


def _header_in(records: Iterable[list[str]], is_header: HeaderTest) -> list[str] | None:
    start = (_cleaned(record[:MAX_COLUMNS]) for record in islice(records, _HEADER_SEARCH_ROWS))
    return next((cells for cells in start if is_header(cells)), None)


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


def _header_and_rows(
    records: Iterable[list[str]], is_header: HeaderTest, name: str, delimiter: str | None
) -> tuple[list[str], list[Row]]:
    header: list[str] = []
    rows: list[Row] = []
    for number, record in enumerate(records, start=1):
        if number > MAX_ROWS or len(record) > MAX_COLUMNS or len(rows) * len(header) > MAX_CELLS:
            raise InputError(
                f"{name}, row {number}: the table is over the limit of {MAX_ROWS:,} rows, "
                f"{MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells. Split it."
            )
        cells = _cleaned(record)
        if not header:
            header = cells if is_header(cells) else []
        elif any(cells) and cells != header:
            if len(cells) > len(header) and _has_spilled(cells, header, rows, delimiter):
                raise InputError(
                    f"{name}, row {number} has {len(cells)} cells under {len(header)} headings. "
                    f"Put quotation marks round any cell that holds {delimiter!r}."
                )
            rows.append(Row(number, cells))
    width = len(header)
    return header, [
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
    cells = [cell.strip() for cell in record]
    for column, cell in enumerate(cells):
        if cell.startswith(("'", '="')) and (found := _PROTECTED.fullmatch(cell)):
            cells[column] = (found[1] or found[2]).strip()
    return cells


def _no_header(name: str, wanted: str, lines: Iterable[str]) -> InputError:
    first = next((line.strip() for line in lines if line.strip()), None)
    if first is None:
        return InputError(f"{name} is empty. It needs a header row with {wanted}.")
    return InputError(
        f"{name} has no header row with {wanted}. Its first row is: {first[:120]!r}. "
        "Add or rename the headings."
    )
