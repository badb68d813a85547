"""Where a scanner finds things on a sheet. Lengths are in mm, from the page's top left corner."""

import re
from dataclasses import dataclass
from typing import NamedTuple

MOST_PAGES = 99
CODE_SIDE = 12.6
"""Of a corner code. Its 21 modules are each over 3 pixels wide at 150 dpi, even when shrunk."""
CODE_MARGIN = 8.0
SHEET_CODE_LENGTH = 12
_CODE = re.compile(rf"X([A-Z2-7]{{{SHEET_CODE_LENGTH}}})([0-9]{{2}})([0-3])")


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    def grown(self, margin: float) -> "Rect":
        x, y, width, height = self
        return Rect(x - margin, y - margin, width + 2 * margin, height + 2 * margin)


class CornerCode(NamedTuple):
    """What one of the four QR codes on a page says."""

    sheet: str
    page: int
    corner: int
    """0 is top left, 1 top right, 2 bottom left and 3 bottom right."""

    @property
    def text(self) -> str:
        return f"X{self.sheet}{self.page:02}{self.corner}"

    @classmethod
    def parse(cls, text: str) -> "CornerCode | None":
        found = _CODE.fullmatch(text)
        return cls(found[1], int(found[2]), int(found[3])) if found else None


@dataclass(frozen=True)
class PrintedBox:
    """The place for one part's answer."""

    part: str
    """Its label, such as `1a`."""
    page: int
    rects: tuple[Rect, ...]
    """One box for a number, or a box to tick for each option."""
    is_choice: bool


@dataclass(frozen=True)
class SheetLayout:
    code: str
    """Stands for the assignment, the owner, the variants and this layout together."""
    owner: str
    """A student's id, or the letter of an exam's version."""
    variants: tuple[str, ...]
    width: float
    height: float
    pages: int
    boxes: tuple[PrintedBox, ...]
    id_box: Rect | None
    """On every page of an exam in versions."""

    def boxes_on(self, page: int) -> list[PrintedBox]:
        return [box for box in self.boxes if box.page == page]

    def corner(self, corner: int) -> Rect:
        x = self.width - CODE_MARGIN - CODE_SIDE if corner % 2 else CODE_MARGIN
        y = self.height - CODE_MARGIN - CODE_SIDE if corner // 2 else CODE_MARGIN
        return Rect(x, y, CODE_SIDE, CODE_SIDE)
