import csv
import io

import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st

from exgen.storage.spreadsheets import csv_bytes, xlsx_bytes

ROW = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "-40.4", -40.4, "007", "李", None]


def test_csv_keeps_formulas_as_text_and_negative_numbers_as_numbers():
    (row,) = csv.reader(io.StringIO(csv_bytes([ROW]).decode("utf-8-sig")))
    assert row == ["'=1+1", "'+A1", "'-2+3", "'@SUM(A1)", "-40.4", "-40.4", "007", "李", ""]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.lists(st.from_regex(r'(a[a ,;"\r\n]*|[,"]?)', fullmatch=True))), st.booleans())
def test_csv_is_what_the_csv_module_writes(rows, quotes_all):
    expected = io.StringIO()
    csv.writer(expected, quoting=csv.QUOTE_ALL if quotes_all else csv.QUOTE_MINIMAL).writerows(rows)
    assert csv_bytes(rows, is_marked=False, quotes_all=quotes_all).decode() == expected.getvalue()


def test_xlsx_stores_text_as_text():
    data = xlsx_bytes({"Marks": [["head"], [*ROW[:-1], "<r><b</r>"]]})
    cells = openpyxl.load_workbook(io.BytesIO(data))["Marks"][2]
    assert [cell.value for cell in cells] == [*ROW[:-1], "<r><b</r> "]
    assert "".join(cell.data_type for cell in cells) == "sssssnsss"
