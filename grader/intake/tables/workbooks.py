"""The sheets of an xlsx, xls or ods file as text, after a check of what they unpack to."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import timedelta
from xml.parsers import expat

from grader.errors import InputError
from grader.intake.tables.shown_cells import excel_cells_as_shown, open_document_cells_as_shown

MAX_UNPACKED_BYTES = 200_000_000
MAX_CELLS = 5_000_000
_MAX_MEMBERS = 2_000

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb"""\sr=["']([A-Za-z]{1,7})(\d{1,10})["'][^<>]{0,200}(?<!/)>""")
_UNPLACED_CELL = re.compile(rb"""<(?:\w+:)?c(?=[\s>])(?![^<>]{0,200}?\sr=["'])""")
_ROW_START = re.compile(rb"<(?:\w+:)?row\b")
_ROW_NUMBER = re.compile(rb"""\sr=["'](\d{1,10})["']""")
_SHARED_TEXT = re.compile(rb"""\st=["']s["'][^<>]{0,200}>\s*<(?:\w+:)?v>(\d{1,10})""")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_sheets(data: bytes, name: str) -> Iterator[tuple[str, list[list[str]]]]:
    """The name and the rows of each visible sheet."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        if data.startswith(_ZIP):
            data = _checked_archive(data, name)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for about in workbook.sheets_metadata:
            if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
                sheet = workbook.get_sheet_by_name(about.name)
                last_row, last_column = sheet.end or (0, 0)
                _check_extent(last_row + 1, last_column + 1, name)
                rows = sheet.to_python(skip_empty_area=False)
                yield about.name, [[_cell_text(cell) for cell in row] for row in rows]
    except InputError:
        raise
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        expat.ExpatError,
        EOFError,
        OSError,
        RuntimeError,
        ValueError,
    ):
        raise _damaged(name) from None
    except BaseException as error:
        # The workbook library reports some damage by a Rust panic, whose class cannot be imported.
        if type(error).__name__ == "PanicException":
            raise _damaged(name) from None
        raise


def _cell_text(cell: object) -> str:
    """Numbers get a decimal point, which reads the same in every course. Dates stay dates."""
    if isinstance(cell, float):
        return f"{cell:.0f}" if cell.is_integer() and abs(cell) < 1e15 else f"{cell:.15g}"
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(abs(cell.total_seconds())), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(cell)


def _checked_archive(data: bytes, name: str) -> bytes:
    """The workbook, packed anew from exactly the parts that were checked."""
    parts = _unpack(data, name)
    if "content.xml" in parts:
        _OpenDocumentExtent(name).check(parts["content.xml"])
        parts["content.xml"] = open_document_cells_as_shown(parts["content.xml"])
    elif "xl/workbook.xml" in parts:
        shared = parts.get("xl/sharedStrings.xml", b"")
        lengths = [len(text) for text in re.split(rb"</(?:\w+:)?si>|<(?:\w+:)?si/>", shared)]
        for part, content in parts.items():
            if b"sheetData" in content:
                _check_excel_sheet(content, lengths, name)
                parts[part] = excel_cells_as_shown(content, parts)
    else:
        raise _damaged(name)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for part, content in parts.items():
            archive.writestr(part, content)
    return packed.getvalue()


def _unpack(data: bytes, name: str) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        if len(members) > _MAX_MEMBERS or sum(m.file_size for m in members) > MAX_UNPACKED_BYTES:
            raise _too_much_text(name)
        if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
            raise _damaged(name)
        parts = {}
        for member in members:
            with archive.open(member) as stream:
                # A sized read inflates no more than was declared, even if that was a lie.
                parts[member.filename] = stream.read(member.file_size + 1)
        return parts


def _check_excel_sheet(sheet: bytes, shared_lengths: list[int], name: str) -> None:
    """The library allocates the whole rectangle, so one far cell could take all the memory."""
    columns, last_row = {b"A"}, 0
    for cell in _FILLED_CELL.finditer(sheet):
        columns.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    last_column = 0
    for letter in max(columns, key=lambda letters: (len(letters), letters.upper())).upper():
        last_column = 26 * last_column + letter - ord("A") + 1
    if _UNPLACED_CELL.search(sheet):
        # A cell may leave out its address and follow the one before, so assume the worst.
        rows = _ROW_START.split(sheet)
        last_row = max(last_row, *map(int, _ROW_NUMBER.findall(sheet)), len(rows))
        last_column += max(len(_UNPLACED_CELL.findall(row)) for row in rows)
    _check_extent(last_row, last_column, name)
    used = (int(index) for index in _SHARED_TEXT.findall(sheet))
    if sum(shared_lengths[i] for i in used if i < len(shared_lengths)) > MAX_UNPACKED_BYTES:
        raise _too_much_text(name)


class _OpenDocumentExtent:
    """Follows an ods file's repeat counts, by which a few bytes can fill a billion cells."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.row = self.column = self.widest = self.characters = 0
        self.row_repeats = self.copies = 1

    def check(self, content: bytes) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.CharacterDataHandler = lambda text: self._count(len(text))
        parser.Parse(content, True)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.row = self.widest = 0
        elif tag == "table:table-row":
            self.row_repeats = max(1, int(attributes.get("table:number-rows-repeated", 1)))
            self.row, self.column = self.row + self.row_repeats, 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            repeats = max(1, int(attributes.get("table:number-columns-repeated", 1)))
            self.column += repeats
            self.copies = repeats * self.row_repeats
            if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                self.widest = max(self.widest, self.column)
                _check_extent(self.row, self.widest, self.name)
                self._count(sum(map(len, attributes.values())))
        elif tag == "text:s":
            self._count(max(1, int(attributes.get("text:c", 1))))

    def _count(self, characters: int) -> None:
        self.characters += characters * self.copies
        if self.characters > MAX_UNPACKED_BYTES:
            raise _too_much_text(self.name)


def _check_extent(rows: int, columns: int, name: str) -> None:
    if rows * columns > MAX_CELLS:
        raise InputError(
            f"{name} reaches row {rows:,} and column {columns:,}; the limit is {MAX_CELLS:,} "
            "cells. Delete stray cells far from the table, or split it."
        )


def _too_much_text(name: str) -> InputError:
    return InputError(
        f"{name} unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB. "
        "Copy the table into a new workbook, or split it."
    )


def _damaged(name: str) -> InputError:
    return InputError(
        f"{name} is damaged, has a password or is not a spreadsheet. "
        "Open it and save it as xlsx or CSV, with no password."
    )
