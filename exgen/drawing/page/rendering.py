"""A figure's views, arranged and written as one SVG."""

from math import ceil, floor

from exgen.drawing.page.geometry import Box, enclosing, grown
from exgen.drawing.page.labels import faults
from exgen.drawing.page.layout import Group, Panel, Row, arrange
from exgen.drawing.page.text import FONTS, SIZE, xml_text
from exgen.drawing.picture import PHONE_WIDTH, Picture, piece_mark

_BORDER = 4.0


def rendered(groups: list[Group], alt: str) -> Picture:
    pieces = [piece for row in arrange(groups) for piece in _pieces(row)]
    left, bottom, right, top = grown(enclosing([box for _, box in pieces]), _BORDER)
    width, height = ceil(right - left), ceil(top - bottom)
    placed, drawn = [], []
    for panels, (x0, _, x1, y1) in pieces:
        x, y = max(0, floor(x0 - _BORDER - left)), max(0, floor(top - (y1 + _BORDER)))
        mark = piece_mark(x, y, min(width, ceil(x1 + _BORDER - left)) - x, height - y)
        for panel in panels:
            offset = panel.offset[0] - left, panel.offset[1] - top
            placed.append((panel.canvas, offset))
            drawn.append(panel.canvas.svg(offset, mark))
            mark = ""
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width * 10} {height * 10}" role="img" aria-label="{xml_text(alt)}" '
        f'font-family="{FONTS}" font-size="{SIZE * 10:.0f}" fill="#000" fill-rule="evenodd" '
        f'stroke-linejoin="round" direction="ltr">'
        f'<rect width="{width * 10}" height="{height * 10}" fill="#fff"/>'
        f"{''.join(drawn)}</svg>"
    )
    return Picture(svg, alt, float(width), float(height), faults(placed, (0, -height, width, 0)))


def _pieces(row: Row) -> list[tuple[list[Panel], Box]]:
    """What stays together on a narrow screen: views that share a scale, if they fit it."""
    boxes = list(map(Panel.box, row.panels))
    box = enclosing(boxes)
    if box[2] - box[0] + 2 * (_BORDER + 1) <= PHONE_WIDTH or row.is_stack:
        return [(row.panels, box)]
    return [([panel], own) for panel, own in zip(row.panels, boxes, strict=True)]
