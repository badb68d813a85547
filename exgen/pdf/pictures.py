"""A figure as the data that templates/pdf/picture.typ lays out.

Typst shapes and outlines the text in an SVG afresh each time. So the labels are lifted out and
set as its own text, whose layout it reuses.
"""

import re
from functools import lru_cache
from html import unescape
from typing import Any

from exgen.drawing.picture import Picture

_SCALE = 0.88  # Labels at footnote size, so that two questions mostly share a page.
# In points. These fit the narrower and the shorter of A4 and Letter.
_WIDEST = 480
_TALLEST = 520

_VIEW_OR_LABEL = re.compile(
    r'transform="translate\((-?\d+) (-?\d+)\)"|<text x="(-?\d+)" y="(-?\d+)"([^>]*)>(.*?)</text>'
)
_RUN = re.compile(r"<tspan([^>]*)>([^<]*)</tspan>|([^<]+)")
_ATTRIBUTE = re.compile(r'([\w-]+)="([^"]*)"')
_SPACES = re.compile(" +")
_USUAL_SIZE = 100  # The SVG is in tenths of a point.

_Run = tuple[str, bool, int, int]  # text, whether italic, size, and drop below the baseline


def picture_data(picture: Picture) -> dict[str, Any]:
    scale = min(_SCALE, _WIDEST / picture.width, _TALLEST / picture.height)
    labels, origin = [], [0, 0]

    def lift(found: re.Match[str]) -> str:
        if found[1]:
            origin[:] = int(found[1]), int(found[2])
            return found[0]
        anchor, is_turned, runs = _label(found[5], found[6])
        x, y = int(found[3]), int(found[4])
        x, y = (y, -x) if is_turned else (x, y)
        labels.append((origin[0] + x, origin[1] + y, anchor, is_turned, runs))
        return ""

    return {
        "kind": "picture",
        "svg": _VIEW_OR_LABEL.sub(lift, picture.svg),
        "labels": labels,
        "alt": picture.alt.strip() or "Figure",
        "size": (picture.width * 10, picture.height * 10),
        "unit": scale / 10,
    }


@lru_cache(maxsize=4096)
def _label(attributes: str, markup: str) -> tuple[int, bool, tuple[_Run, ...]]:
    """Its anchor (0 at its start, 1 in the middle, 2 at its end), its turn, and its runs."""
    whole = dict(_ATTRIBUTE.findall(attributes))
    size, drop, runs = whole.get("font-size", _USUAL_SIZE), 0, []
    for own, styled, plain in _RUN.findall(markup):
        style = dict(_ATTRIBUTE.findall(own))
        drop += int(style.get("dy", 0))
        text = _SPACES.sub(" ", unescape(styled or plain))
        runs.append((text, "font-style" in style, int(style.get("font-size", size)), drop))
    anchor = ("start", "middle", "end").index(whole.get("text-anchor", "start"))
    return anchor, "transform" in whole, tuple(runs)
