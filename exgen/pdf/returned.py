"""A scanned page with its marks, as the data of templates/pdf/returned.typ."""

from base64 import b64encode
from collections.abc import Mapping
from dataclasses import dataclass

from exgen.pdf.marks import MarkedPart
from exgen.pdf.questions import Data
from exgen.presenting.page_layout import Rect
from exgen.presenting.words import Words
from grader.sentences import fill


@dataclass(frozen=True)
class ReturnedPage:
    number: int
    width: float
    height: float
    """In mm, like the boxes."""
    jpeg: bytes
    boxes: Mapping[str, Rect]
    """By label, such as `1a`."""


def returned_data(
    page: ReturnedPage, parts: Mapping[str, tuple[MarkedPart, Data]], words: Words
) -> Data:
    """`parts` has each label's mark, and the texts that are printed for it."""
    top_down = sorted(page.boxes.items(), key=lambda item: (round(item[1].y / 3), item[1].x))
    return {
        "size": (page.width, page.height),
        "svg": _as_svg(page),
        "alt": fill(words.scanned_page, page=page.number),
        "marks": [
            parts[label][1] | {"label": label, "rect": list(rect), "sign": _sign(parts[label][0])}
            for label, rect in top_down
        ],
    }


def _sign(part: MarkedPart) -> str:
    if part.points >= part.max:
        return "full"
    return "some" if part.points > 0 else "none"


def _as_svg(page: ReturnedPage) -> str:
    """Typst is given only text. It puts the JPEG into the PDF unchanged."""
    size = f'width="{page.width}" height="{page.height}"'
    address = f"data:image/jpeg;base64,{b64encode(page.jpeg).decode()}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size}>'
        f'<image {size} preserveAspectRatio="none" href="{address}"/></svg>'
    )
