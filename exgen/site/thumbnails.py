"""A figure cut down to its outlines, small enough for thirty to share the front page."""

import re

from exgen.drawing.canvas import BLACK, PENS
from exgen.drawing.picture import Picture

_MOST_BYTES = 2000
_VIEW_BOX = re.compile(r'viewBox="[^"]*"')
_ELEMENT = re.compile(r"<g\b[^>]*>|</g>|<path\b[^>]*/>")
_TRIANGLE = re.compile(r"M(-?\d+) (-?\d+) (-?\d+) (-?\d+) -?\d+ -?\d+z")
_DIMENSION_HEAD = 62  # In the figure's units. The heads of forces are longer.
_LINE_WORK = (PENS["thin"], 'fill="#fff" stroke="none"')
_TEXTURE = re.compile(r'stroke-width="[1-4]"|stroke="none"(?<!fill="#000" stroke="none")')


def thumbnail(picture: Picture) -> str:
    """SVG without labels or dimensions. Empty if even the bare outlines are too intricate."""
    elements = [
        _TRIANGLE.sub(_unless_small, element) if BLACK in element else element
        for element in _ELEMENT.findall(picture.svg)
        if not any(paint in element for paint in _LINE_WORK)
    ]
    outlines = [e for e in elements if "fill=" in e or not _TEXTURE.search(e)]
    view_box = _VIEW_BOX.search(picture.svg)
    for body in map("".join, (elements, outlines)):
        if view_box and len(body) <= _MOST_BYTES:
            return f'<svg {view_box[0]} aria-hidden="true">{body}</svg>'
    return ""


def _unless_small(triangle: re.Match[str]) -> str:
    tip_x, tip_y, x, y = map(int, triangle.groups())
    return triangle[0] if abs(complex(x - tip_x, y - tip_y)) > _DIMENSION_HEAD else ""
