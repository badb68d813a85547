"""Writing CSV and xlsx in which text stays text and numbers stay numbers."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any, TypeAlias

Cell: TypeAlias = str | float | None
Rows: TypeAlias = Iterable[Sequence[Cell]]

_FORMULA_START = ("=", "+", "-", "@", "\t", "\r", "\n")
_NEGATIVE_NUMBER = re.compile(r"-(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_WIDEST_COLUMN = 60


def csv_bytes(rows: Rows, *, is_marked: bool = True, quotes_all: bool = False) -> bytes:
    """UTF-8, by default with the byte-order mark that Excel needs to show names properly."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL if quotes_all else csv.QUOTE_MINIMAL)
    writer.writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig" if is_marked else "utf-8")


def _csv_cell(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else f"{cell + 0:.12g}"  # Adding zero makes -0.0 plain 0.
    if cell.lstrip(" ").startswith(_FORMULA_START) and not _NEGATIVE_NUMBER.fullmatch(cell):
        return "'" + cell
    return cell


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """Each sheet's first row is its header.

    An empty string is a cell formatted as text, which keeps whatever is later typed into it.
    """
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1, tzinfo=UTC)})
        heading, text = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            sheet.freeze_panes(1, 0)
            widths: dict[int, int] = {}
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    if cell == "":
                        sheet.write_blank(r, c, None, text)
                    elif isinstance(cell, str):
                        _write_text(sheet, r, c, cell, text if r else heading)
                        widths[c] = max(widths.get(c, 8), len(cell))
                    elif cell is not None:
                        sheet.write_number(r, c, cell)
            for c, width in widths.items():
                sheet.set_column(c, c, min(width, _WIDEST_COLUMN) + 2)
    return file.getvalue()


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    # XlsxWriter takes a string wrapped in <r>...</r> for its own rich-text XML.
    if text.startswith("<r>") and text.endswith("</r>"):
        text += " "
    sheet.write_string(row, column, text, style)
