import csv
import io

import openpyxl

from exgen.storage.spreadsheets import csv_bytes, xlsx_bytes

ROW = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "-40.4", -40.4, "007", "李", None]


def test_csv_keeps_formulas_as_text_and_negative_numbers_as_numbers():
    (row,) = csv.reader(io.StringIO(csv_bytes([ROW]).decode("utf-8-sig")))
    assert row == ["'=1+1", "'+A1", "'-2+3", "'@SUM(A1)", "-40.4", "-40.4", "007", "李", ""]


def test_xlsx_stores_text_as_text():
    data = xlsx_bytes({"Marks": [["head"], [*ROW[:-1], "<r><b</r>"]]})
    cells = openpyxl.load_workbook(io.BytesIO(data))["Marks"][2]
    assert [cell.value for cell in cells] == [*ROW[:-1], "<r><b</r> "]
    assert "".join(cell.data_type for cell in cells) == "sssssnsss"
