import codecs
import struct
import zipfile
from datetime import date
from pathlib import Path

import pytest
import xlsxwriter

from grader.errors import InputError
from grader.intake.tables import reading as tables
from grader.intake.tables import workbooks
from grader.intake.tables.reading import find_column, read_table
from grader.quantities.units import unit
from grader.typed.reading import read_number

ROWS = [["007", "José Muñoz", "36.2"], ["s2", "Zoë Müller", ""]]
CLEAN = "id,name,1a\n007,José Muñoz,36.2\ns2,Zoë Müller,\n"


def read(path):
    return read_table(path, lambda cells: find_column(cells, ["id"]) is not None, "an id")


def cells(path):
    return [list(row.cells) for row in read(path).rows]


def saved(tmp_path, data):
    path = tmp_path / "table.csv"
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return path


def workbook(tmp_path, *rows):
    path = tmp_path / "table.xlsx"
    with xlsxwriter.Workbook(path, {"default_date_format": "d-mmm"}) as book:
        book.add_worksheet("Notes").write(0, 0, "Fill in the next sheet")
        sheet = book.add_worksheet("Answers")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return path


def open_document(tmp_path, rows):
    path = tmp_path / "table.ods"
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {names}><office:body><office:spreadsheet>"
            f'<table:table table:name="One">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def ods_row(texts, rows=1, columns=1):
    row = "".join(
        f'<table:table-cell table:number-columns-repeated="{columns}"'
        + (f' office:value-type="string"><text:p>{text}</text:p>' if text else ">")
        + "</table:table-cell>"
        for text in texts
    )
    return f'<table:table-row table:number-rows-repeated="{rows}">{row}</table:table-row>'


SAVED_FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "Unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-le"),
    "Windows": CLEAN.encode("cp1252"),
    "old Mac": CLEAN.replace("\n", "\r").encode("mac_roman"),
    "DOS": CLEAN.encode("cp850") + b"\x1a",
    "semicolons": "sep=;\n" + CLEAN.replace(",", ";"),
    "title": "Homework 3, week 5\n\n" + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n\n,,\n"),
    "padding": CLEAN.replace(",", " , "),
    "trailing commas": CLEAN.replace("36.2\n", "36.2,\n"),
    "short rows": CLEAN.replace(",\n", "\n"),
    "header again": CLEAN.replace("s2", "id,name,1a\ns2"),
    "text formula": CLEAN.replace("007", '="007"'),
}


@pytest.mark.parametrize("form", SAVED_FORMS)
def test_saved_forms_give_the_clean_result(tmp_path, form):
    assert cells(saved(tmp_path, SAVED_FORMS[form])) == ROWS


@pytest.mark.parametrize(
    ("names", "page"),
    [
        (["Łukasz Wałęsa", "Małgorzata Żak"], "cp1250"),
        (["Иван Петров", "Мария Соколова", "Алексей Смирнов"], "cp1251"),
        (["Søren Ærø", "40 N/mm²", "71°", "5 mm³", "O’Neil"], "cp1252"),
    ],
)
def test_a_guessed_code_page_is_named(tmp_path, names, page):
    text = "id,name\n" + "".join(f"1,{name}\n" for name in names)
    table = read(saved(tmp_path, text.encode(page)))
    assert [row.cells[1] for row in table.rows] == names
    assert page in table.notices[0]


def test_rows_are_numbered_as_a_spreadsheet_shows_them(tmp_path):
    table = read(saved(tmp_path, 'Title\n\nid,a\n1,"two\nlines"\n\n2,x\n'))
    assert [table.place(row) for row in table.rows] == ["table.csv, row 4", "table.csv, row 6"]


def test_the_protecting_apostrophe_is_undone(tmp_path):
    path = saved(tmp_path, "id,a,b,c,d\n'=1+1,'-40 MPa,'@x,'+3,'t Hooft\n")
    assert cells(path) == [["=1+1", "-40 MPa", "@x", "+3", "'t Hooft"]]


def test_xlsx(tmp_path):
    path = workbook(tmp_path, ["Title"], [], ["id", "name", "1a"], *ROWS)
    assert cells(path) == ROWS
    assert cells(path.rename(tmp_path / "misnamed.csv")) == ROWS


def test_xls():
    assert cells(Path(__file__).parents[2] / "fixtures" / "answers.xls") == ROWS


def test_ods_with_its_repeated_empty_cells(tmp_path):
    rows = "".join(map(ods_row, [["id", "name", "1a"], *ROWS]))
    assert cells(open_document(tmp_path, rows + ods_row([""], 1_048_000, 1024))) == ROWS


def test_numeric_date_and_error_cells(tmp_path):
    path = tmp_path / "table.xlsx"
    with xlsxwriter.Workbook(path, {"default_date_format": "d-mmm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", *"abcde"])
        sheet.write_row(1, 0, [202600170001, 0.1 + 0.2, 1.234, 6.25e-7, date(2026, 5, 12)])
        sheet.write_formula(1, 5, '=1+"a"', None, "#VALUE!")
    ((identifier, *answers),) = cells(path)
    readings = [read_number(answer, unit("mm"), ",") for answer in answers]
    assert identifier == "202600170001"
    assert [reading.number for reading in readings[:3]] == [0.3, 1.234, 6.25e-7]
    assert "date" in readings[3].reason
    assert "error" in readings[4].reason


def test_a_second_sheet_of_answers_is_reported(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "two.xlsx") as book:
        for name in ("Group A", "Group B"):
            book.add_worksheet(name).write_column(0, 0, ["id", name])
    assert '"Group B"' in read(tmp_path / "two.xlsx").notices[0]


REFUSED = {
    "is empty": b"",
    "first row is: 'a,b'": "a,b\n1,2\n",
    "row 2 has 3 cells under 2 headings": "id,a\n1,87,4\n",
    "row 3 has 4 cells": "id,a,b\n1,5,6\n2,87,4,\n",
    "line 2: a quotation mark": 'id,a\n1,"5\n2,6\n',
    "line 3: the text is damaged": "id,a\n1,ééé\n".encode() + b"2,\xe9\n",
    "is not a table": b"%PDF-1.7\nid\n",
    "is damaged": b"PK\x03\x04 cut short",
    "has a password": b"\xd0\xcf\x11\xe0" + bytes(600),
    "200,000 rows": "id\n" + "\n" * tables.MAX_ROWS,
    "2,000 columns": "id" + "," * tables.MAX_COLUMNS,
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals_name_the_cause(tmp_path, message):
    with pytest.raises(InputError, match=message):
        read(saved(tmp_path, REFUSED[message]))


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read(tmp_path / "nothing.csv")
    with pytest.raises(InputError, match="Name a file"):
        read(tmp_path)


def test_a_file_over_the_size_limit(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(tables.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="limit of 50 MB"):
        read(tmp_path / "huge.csv")


@pytest.fixture
def bomb(tmp_path, monkeypatch):
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 1_000_000)
    path = workbook(tmp_path, ["id"], ["1"])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(2_000_000))
    return path


def test_a_zip_bomb(bomb):
    with pytest.raises(InputError, match="unpacks to more than"):
        read(bomb)


def test_a_zip_bomb_that_understates_its_size(bomb):
    bomb.write_bytes(bomb.read_bytes().replace(struct.pack("<I", 2_000_000), struct.pack("<I", 9)))
    with pytest.raises(InputError, match="damaged"):
        read(bomb)


def test_one_long_text_used_by_many_cells(tmp_path):
    with pytest.raises(InputError, match="unpacks to more than"):
        read(workbook(tmp_path, ["id"], ["x" * 32_000] * 7_000))


def test_one_far_cell(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "far.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "id")
        sheet.write("XFD1048576", 1)
    with pytest.raises(InputError, match="row 1,048,576 and column 16,384"):
        read(tmp_path / "far.xlsx")


def test_an_ods_cell_repeated_without_end(tmp_path):
    with pytest.raises(InputError, match="the limit is 5,000,000 cells"):
        read(open_document(tmp_path, ods_row(["id"], 1_000_000, 16_000)))


def test_far_cells_without_addresses(tmp_path):
    rows = "<row>" + "<c><v>1</v></c>" * 1000 + '</row><row r="90000"><c><v>1</v></c></row>'
    path = workbook(tmp_path, ["id"])
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("xl/worksheets/sheet3.xml", f"<sheetData>{rows}</sheetData>")
    with pytest.raises(InputError, match="row 90,000"):
        read(path)
