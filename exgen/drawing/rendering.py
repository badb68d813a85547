"""A figure's views, arranged and written as one SVG."""

from collections.abc import Iterator
from math import ceil, floor

from exgen.drawing.geometry import enclosing, grown
from exgen.drawing.labels import faults
from exgen.drawing.layout import Group, Panel, arrange
from exgen.drawing.picture import PHONE_WIDTH, Picture, piece_mark
from exgen.drawing.text import FONTS, SIZE, xml_text

_BORDER = 4.0


def rendered(groups: list[Group], alt: str) -> Picture:
    rows = arrange(groups)
    panels = [panel for row in rows for panel in row]
    left, bottom, right, top = grown(enclosing([panel.box() for panel in panels]), _BORDER)
    width, height = ceil(right - left), ceil(top - bottom)
    placed = [(p.canvas, (p.offset[0] - left, p.offset[1] - top)) for p in panels]
    drawn = []
    for piece in _pieces(rows):
        x0, _, x1, y1 = grown(enclosing([panel.box() for panel in piece]), _BORDER)
        x, y = max(0, floor(x0 - left)), max(0, floor(top - y1))
        mark = piece_mark(x, y, min(width, ceil(x1 - left)) - x, height - y)
        for panel in piece:
            offset = panel.offset[0] - left, panel.offset[1] - top
            drawn.append(panel.canvas.svg(offset, mark if panel is piece[0] else ""))
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width * 10} {height * 10}" role="img" aria-label="{xml_text(alt)}" '
        f'font-family="{FONTS}" font-size="{SIZE * 10:.0f}" fill="#000" fill-rule="evenodd" '
        f'stroke-linejoin="round" direction="ltr">'
        f'<rect width="{width * 10}" height="{height * 10}" fill="#fff"/>'
        f"{''.join(drawn)}</svg>"
    )
    return Picture(svg, alt, float(width), float(height), faults(placed, (0, -height, width, 0)))


def _pieces(rows: list[list[Panel]]) -> Iterator[list[Panel]]:
    """What stays together on a narrow screen: views that share a scale, if they fit it."""
    for row in rows:
        left, _, right, _ = grown(enclosing([panel.box() for panel in row]), _BORDER + 1)
        if right - left <= PHONE_WIDTH or any(panel.scene.is_below for panel in row):
            yield row
        else:
            yield from ([panel] for panel in row)
