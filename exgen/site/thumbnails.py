"""A figure cut down to its outlines, small enough for thirty to share the front page."""

import re

from exgen.drawing.canvas import BLACK, PENS
from exgen.drawing.picture import Picture

_MOST_BYTES = 2200
_VIEW_BOX = re.compile(r'viewBox="[^"]*"')
_ELEMENT = re.compile(r"<g\b[^>]*>|</g>|<path\b[^>]*/>")
_TRIANGLE = re.compile(r"M(-?\d+) (-?\d+) (-?\d+) (-?\d+) -?\d+ -?\d+z")
_DIMENSION_HEAD = 62  # In the figure's units. The heads of forces are longer.
_ANNOTATION = (PENS["thin"], 'fill="#fff" stroke="none"')


def thumbnail(picture: Picture) -> str:
    """SVG without labels or dimensions. If that is too long, hatching and stipple go first."""
    elements = [
        _TRIANGLE.sub(_unless_small, element) if BLACK in element else element
        for element in _ELEMENT.findall(picture.svg)
        if not any(paint in element for paint in _ANNOTATION)
    ]
    paths = [element for element in elements if element.startswith("<path")]
    paths.sort(key=lambda path: (PENS["solid"] not in path, len(path)))
    while paths and sum(map(len, elements)) > _MOST_BYTES:
        elements.remove(paths.pop())
    view_box = _VIEW_BOX.findall(picture.svg)[0]
    return f'<svg {view_box} aria-hidden="true">{"".join(elements)}</svg>'


def _unless_small(triangle: re.Match[str]) -> str:
    tip_x, tip_y, x, y = map(int, triangle.groups())
    return triangle[0] if abs(complex(x - tip_x, y - tip_y)) > _DIMENSION_HEAD else ""
