"""The layout of a sheet that will be scanned, and the codes in its corners."""

import hashlib
from base64 import b32encode
from dataclasses import replace
from itertools import groupby

import segno

from exgen.pdf.questions import Data
from exgen.presenting.page_layout import (
    MOST_PAGES,
    SHEET_CODE_LENGTH,
    CornerCode,
    PrintedBox,
    Rect,
    SheetLayout,
)
from grader.errors import SettingError
from grader.keys.key import Key, Student


def sheet_layout(key: Key, student: Student, measured: Data) -> SheetLayout:
    """`measured` is what templates/pdf/scanning.typ reports."""
    if measured["pages"] > MOST_PAGES:
        message = (
            f"A sheet that is scanned may have at most {MOST_PAGES} pages. Ask fewer questions."
        )
        raise SettingError(message, "sheet.scan")
    boxes = []
    for part, group in groupby(measured["boxes"], key=lambda box: box["part"]):
        own = list(group)
        rects = tuple(_rect(box["rect"]) for box in own)
        boxes.append(PrintedBox(part, own[0]["page"], rects, own[0]["is-choice"]))
    width, height = (round(length, 2) for length in measured["size"])
    layout = SheetLayout(
        code="",
        owner=student.id,
        variants=tuple(variant.code for variant in student.variants),
        width=width,
        height=height,
        pages=measured["pages"],
        boxes=tuple(boxes),
        id_box=_rect(measured["id-box"]) if measured["id-box"] else None,
    )
    digest = hashlib.sha256(repr((key.seed, key.title, layout)).encode()).digest()
    return replace(layout, code=b32encode(digest).decode()[:SHEET_CODE_LENGTH])


def corner_codes(layout: SheetLayout) -> list[list[Data]]:
    """For each page, four pictures with their places."""
    return [
        [
            {
                "rect": list(layout.corner(corner)),
                "svg": _svg(CornerCode(layout.code, page, corner)),
            }
            for corner in range(4)
        ]
        for page in range(1, layout.pages + 1)
    ]


def _svg(code: CornerCode) -> str:
    svg: str = segno.make(code.text, version=1, error="q").svg_inline(border=0)
    return svg.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)


def _rect(lengths: list[float]) -> Rect:
    return Rect(*(round(float(length), 2) for length in lengths))
