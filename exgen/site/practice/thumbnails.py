"""A problem's figure cut down to its bodies and loads, as a file for the front page."""

import re

from exgen.drawing.page.canvas import BLACK, PENS
from exgen.drawing.picture import Picture

NO_FIGURE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 9"/>'
_INK, _FAINT = "#174f78", "#8fb0c8"
_CARD = 180, 101
"""The usual size in pixels. Lines and arrowheads are sized for it, not scaled with the figure."""
_HEAD_PIXELS = 7
_LONGEST_HEAD = 120  # In the figure's units. A longer triangle is a body.
_DIMENSION_SHAPE = 0.59
"""A dimension's arrowhead is narrower than this for its length, and any other is wider."""
_VIEW_BOX = re.compile(r'viewBox="(0 0 (\d+) (\d+))"')
_ELEMENT = re.compile(r"<g\b[^>]*>|</g>|<(?:path|image)\b[^>]*/>")
_LABEL_BAR = '<path stroke="#000" stroke-width="5"'
_KNOCKOUT = 'fill="#fff" stroke="none"'
_TRIANGLE = re.compile(r"M(-?\d+) (-?\d+) (-?\d+) (-?\d+) (-?\d+) (-?\d+)z")
_SUBPATH = re.compile(r"M(-?\d+) (-?\d+)[^M\"]*?(-?\d+) (-?\d+)(?=[M\"])")
_COLOUR = re.compile(r' stroke="[^"]*"')
_PEN = re.compile(r' stroke-(?:width|dasharray)="[^"]*"')


def thumbnail(picture: Picture) -> str:
    """SVG without labels or dimensions."""
    view_box, width, height = _VIEW_BOX.findall(picture.svg)[0]
    pixel = max(int(width) / _CARD[0], int(height) / _CARD[1])
    elements = [
        element
        for element in _ELEMENT.findall(picture.svg)
        if _KNOCKOUT not in element and not element.startswith(_LABEL_BAR)
    ]
    heads = [head for e in elements if BLACK in e for head in _TRIANGLE.finditer(e)]
    tips = [_corners(head)[0] for head in heads if not _is_dimension(head)]
    drawn = "".join(_restyled(element, pixel, tips) for element in elements)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view_box}" fill-rule="evenodd" '
        f'stroke-linejoin="round" stroke-width="{1.1 * pixel:.0f}">{drawn}</svg>'
    )


def _restyled(element: str, pixel: float, tips: list[complex]) -> str:
    if BLACK in element:
        element = _TRIANGLE.sub(lambda head: _enlarged(head, pixel), element)
    elif PENS["thin"] in element and not any(n in element for n in ("dasharray", "#444")):
        element = _SUBPATH.sub(lambda line: line[0] if _is_shaft(line, tips) else "", element)
    is_faint = "dasharray" in element or 'stroke="#444"' in element
    element = _PEN.sub("", element).replace('"#000"', f'"{_INK}"')
    faint = f'<path stroke="{_FAINT}" stroke-width="{0.6 * pixel:.0f}"'
    return _COLOUR.sub("", element).replace("<path", faint) if is_faint else element


def _corners(triangle: re.Match[str]) -> list[complex]:
    numbers = list(map(int, triangle.groups()))
    return [complex(x, y) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]


def _is_dimension(triangle: re.Match[str]) -> bool:
    tip, left, right = _corners(triangle)
    length = abs((left + right) / 2 - tip)
    return length < _LONGEST_HEAD and abs(left - right) < _DIMENSION_SHAPE * length


def _is_shaft(line: re.Match[str], tips: list[complex]) -> bool:
    """Thin lines are dimensions, but for the arrows of a spread load or a stress."""
    end = complex(int(line[3]), int(line[4]))
    return any(abs(end - tip) < _LONGEST_HEAD / 2 for tip in tips)


def _enlarged(triangle: re.Match[str], pixel: float) -> str:
    if _is_dimension(triangle):
        return ""
    tip, *others = _corners(triangle)
    length = abs(sum(others) / 2 - tip)
    scale = max(1, _HEAD_PIXELS * pixel / 90) if length < _LONGEST_HEAD else 1
    corners = tip, *(tip + (corner - tip) * scale for corner in others)
    return f"M{' '.join(f'{corner.real:.0f} {corner.imag:.0f}' for corner in corners)}z"
