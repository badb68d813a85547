"""The tables of an HTML or XML page, which many student systems hand out as an "xls" file."""

import re
from html.parser import HTMLParser

from grader.errors import InputError
from grader.intake.tables.workbooks import MAX_CELLS

_WIDEST_SPAN = 100


def is_web_page(text: str) -> bool:
    return bool(re.match(r"\s*<[!?a-zA-Z]", text) and re.search(r"<(?:ss:)?table\b", text, re.I))


def web_tables(text: str, name: str) -> list[tuple[str, list[list[str]]]]:
    """As the sheets of a workbook. A merged cell's text stands in its first place."""
    parser = _Tables(name)
    parser.feed(text)
    parser.close()
    return [(f"table {number}", rows) for number, rows in enumerate(parser.tables, start=1)]


class _Tables(HTMLParser):
    """Reads Excel 2003's XML too, which has the same shape under other names."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.name = name
        self.tables: list[list[list[str]]] = []
        self._open: list[list[list[str]]] = []
        self._covered_until: dict[int, int] = {}
        """For each column, the last row that a cell above reaches down to."""
        self._column: int | None = None
        self._pieces: list[str] = []
        self._cells = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        if tag == "br":
            self.handle_data(" ")
        elif tag == "table":
            self._end_cell()
            self.tables.append([])
            self._open.append(self.tables[-1])
            self._covered_until = {}
        elif tag in ("tr", "row") and self._open:
            self._end_cell()
            self._open[-1].append([])
        elif tag in ("td", "th", "cell") and self._open and self._open[-1]:
            self._end_cell()
            self._start_cell(
                {key: int(n[:9]) for key, n in attrs if n and n.isascii() and n.isdigit()}
            )

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if tag in ("td", "th", "cell", "table"):
            self._end_cell()
        if tag == "table" and self._open:
            self._open.pop()
            self._covered_until = {}

    def handle_data(self, data: str) -> None:
        if self._column is not None:
            self._pieces.append(data)

    def _start_cell(self, numbers: dict[str, int]) -> None:
        rows = self._open[-1]
        column = max(len(rows[-1]), numbers.get("ss:index", 1) - 1)
        while self._covered_until.get(column, 0) >= len(rows):
            column += 1
        across = numbers.get("colspan", numbers.get("ss:mergeacross", 0) + 1)
        end = column + min(max(across, 1), _WIDEST_SPAN)
        self._cells += end - len(rows[-1])
        if self._cells > MAX_CELLS:
            raise InputError(f"{self.name} is over the limit of {MAX_CELLS:,} cells. Split it.")
        last_row = len(rows) + numbers.get("rowspan", 1) - 1
        self._covered_until.update(dict.fromkeys(range(column, end), last_row))
        rows[-1] += [""] * (end - len(rows[-1]))
        self._column = column

    def _end_cell(self) -> None:
        if self._column is not None:
            self._open[-1][-1][self._column] = " ".join("".join(self._pieces).split())
        self._column, self._pieces = None, []
