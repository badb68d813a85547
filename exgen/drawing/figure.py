"""A figure: views side by side, rendered as one SVG."""

from collections.abc import Iterator
from math import ceil, floor
from pathlib import Path

from exgen.drawing.arguments import Reader, Variant
from exgen.drawing.geometry import enclosing, grown
from exgen.drawing.labels import faults
from exgen.drawing.layout import Group, Panel, arrange
from exgen.drawing.picture import PHONE_WIDTH, Picture, piece_mark
from exgen.drawing.scene import Scene
from exgen.drawing.text import FONTS, SIZE, typeset, xml_text
from exgen.drawing.view import View
from grader.errors import InputError

_BORDER = 4.0


class Figure:
    """Holds views, which are laid out from left to right in the order they are made."""

    def __init__(self, values: Variant | None = None, folder: Path | str = ".") -> None:
        """With a variant's `values`, calls take givens and steps. Pictures are in `folder`."""
        self._read = Reader(values, folder)
        self._groups: list[Group] = []

    def view(
        self,
        title: str = "",
        *,
        beside: View | None = None,
        below: View | None = None,
        size: float = 1.0,
    ) -> View:
        """Add a view, scaled to fit by itself; `size` makes it larger or smaller than usual.

        A view `beside` another shares its scale and its y; one `below` shares its scale and its x.
        """
        if beside and below:
            raise InputError("A figure's view is either beside or below another. Give only one.")
        if not 0.2 <= size <= 2:
            raise InputError(f"A figure's view has size {size}. Give a size from 0.2 to 2.")
        leader = beside or below
        group = next((g for g in self._groups if leader and leader._scene in g.scenes), None)
        if leader and not group:
            raise InputError("beside= and below= take a view of the same figure.")
        scene = Scene(typeset(title) if title else None, size, below is not None)
        if not group:
            group = Group([])
            self._groups.append(group)
        group.scenes.append(scene)
        return View(scene, self._read, self.view)

    def render(self, alt: str) -> Picture:
        """The finished picture; `alt` describes it to those who cannot see it."""
        scenes = [scene for group in self._groups for scene in group.scenes]
        if not scenes or not all(scene.boxes for scene in scenes):
            raise InputError(
                "A figure has an empty view, or none. Make one with figure.view() and draw in it."
            )
        rows = arrange(self._groups)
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
        return Picture(
            svg, alt, float(width), float(height), faults(placed, (0, -height, width, 0))
        )


def _pieces(rows: list[list[Panel]]) -> Iterator[list[Panel]]:
    """What stays together on a narrow screen: views that share a scale, if they fit it."""
    for row in rows:
        left, _, right, _ = grown(enclosing([panel.box() for panel in row]), _BORDER + 1)
        if right - left <= PHONE_WIDTH or any(panel.scene.is_below for panel in row):
            yield row
        else:
            yield from ([panel] for panel in row)
