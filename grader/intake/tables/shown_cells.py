"""Cells that the workbook library would read otherwise than a spreadsheet shows them."""

import re
from collections.abc import Mapping
from html import escape, unescape

UNCALCULATED = "#UNCALCULATED!"
"""Stands for a formula whose value the file does not hold."""
HOW_TO_CALCULATE = "open the file in a spreadsheet and save it again"

_CELL = re.compile(rb"<(\w+:|)c(\s[^<>]{0,200}|)(?<!/)>((?:(?!<\1c[\s>]).)*?)</\1c>", re.DOTALL)
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]*)")
_TYPE = re.compile(rb"""\st=["'](\w+)["']""")
_STYLE = re.compile(rb"""\ss=["'](\d{1,9})["']""")
_ERROR_TYPE = re.compile(rb"""\st=["']e["']""")
_ALWAYS_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_PADDING = re.compile(r'(?:0|[-/ ]|\\.|"[^"]*")+')
_PADDING_PIECE = re.compile(r'\\(.)|"([^"]*)"|(.)')
_PADDED_ODS_CELL = re.compile(
    rb'office:value-type="float" office:value="\d+"([^<>]{0,200}>\s*<text:p>0\d+</text:p>)'
)


def excel_cells_as_shown(sheet: bytes, parts: Mapping[str, bytes]) -> bytes:
    """Errors and formulas without a value would be blank, and 00731 would be 731."""
    paddings = _paddings(parts.get("xl/styles.xml", b"").decode(errors="replace"))
    if not (paddings or _FORMULA.search(sheet) or _ERROR_TYPE.search(sheet)):
        return sheet
    # A program that cannot calculate stores 0, and asks the spreadsheet to do it on opening.
    unknown = (b"", b"0") if _ALWAYS_CALCULATED.search(parts["xl/workbook.xml"]) else (b"",)

    def as_shown(cell: re.Match[bytes]) -> bytes:
        prefix, attributes, content = cell.groups()
        kind, value = _first(_TYPE, attributes) or b"n", _first(_VALUE, content)
        padding = paddings.get(int(_first(_STYLE, attributes) or 0))
        if kind == b"e" and value:
            text = value
        elif kind in (b"n", b"e") and value in unknown and _FORMULA.search(content):
            text = UNCALCULATED.encode()
        elif kind == b"n" and padding and value.isdigit():
            text = escape(_padded(value.decode(), padding)).encode()
        else:
            return cell[0]
        tags = (prefix, _TYPE.sub(b"", attributes), prefix, text, prefix, prefix)
        return b'<%sc%s t="str"><%sv>%s</%sv></%sc>' % tags

    return _CELL.sub(as_shown, sheet)


def open_document_cells_as_shown(content: bytes) -> bytes:
    return _PADDED_ODS_CELL.sub(rb'office:value-type="string"\1', content)


def _first(pattern: re.Pattern[bytes], text: bytes) -> bytes:
    found = pattern.search(text)
    return found[1] if found else b""


def _paddings(styles: str) -> dict[int, str]:
    """Number formats such as `00000` or `"S"00-000`, by the number of each style that has one."""
    codes = {}
    for tag in re.findall(r"<(?:\w+:)?numFmt\s[^<>]{0,500}>", styles):
        attributes = dict(re.findall(r'(\w+)="([^"]*)"', tag))
        code = unescape(attributes.get("formatCode", "")).partition(";")[0]
        if _PADDING.fullmatch(code) and code.endswith("0") and code.count("0") > 1:
            codes[attributes.get("numFmtId")] = code
    _, _, cell_styles = styles.partition("cellXfs")
    tags = re.findall(r"<(?:\w+:)?xf\b[^<>]{0,500}>", cell_styles) if codes else []
    used = (re.search(r'numFmtId="(\d+)"', tag) for tag in tags)
    return {style: codes[id[1]] for style, id in enumerate(used) if id and id[1] in codes}


def _padded(number: str, code: str) -> str:
    pieces = _PADDING_PIECE.findall(code)
    places = sum(plain == "0" for _, _, plain in pieces)
    digits = number.zfill(places)
    first = len(digits) - places + 1
    filling = iter([digits[:first], *digits[first:]])
    return "".join(next(filling) if piece[2] == "0" else "".join(piece) for piece in pieces)
