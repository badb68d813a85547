"""A figure: views side by side, rendered as one SVG."""

from math import ceil

from exgen.drawing.arguments import Reader, Variant
from exgen.drawing.geometry import enclosing, grown
from exgen.drawing.labels import faults
from exgen.drawing.layout import Group, arrange
from exgen.drawing.picture import Picture
from exgen.drawing.scene import Scene
from exgen.drawing.text import FONTS, SIZE, typeset, xml_text
from exgen.drawing.view import View
from grader.errors import InputError

_BORDER = 4.0


class Figure:
    """Holds views, which are laid out from left to right in the order they are made."""

    def __init__(self, values: Variant | None = None) -> None:
        """With a variant's `values`, calls take givens and steps as numbers and as labels."""
        self._read = Reader(values)
        self._groups: list[Group] = []
        self._group_of: dict[View, Group] = {}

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
        if leader and leader not in self._group_of:
            raise InputError("beside= and below= take a view of the same figure.")
        scene = Scene(typeset(title) if title else None, size, below is not None)
        view = View(scene, self._read, self.view)
        if leader:
            group = self._group_of[leader]
        else:
            group = Group([])
            self._groups.append(group)
        group.scenes.append(scene)
        self._group_of[view] = group
        return view

    def render(self, alt: str) -> Picture:
        """The finished picture; `alt` describes it to those who cannot see it."""
        scenes = [scene for group in self._groups for scene in group.scenes]
        if not scenes or not all(scene.boxes for scene in scenes):
            raise InputError(
                "A figure has an empty view, or none. Make one with figure.view() and draw in it."
            )
        panels = arrange(self._groups)
        left, bottom, right, top = grown(enclosing([panel.box() for panel in panels]), _BORDER)
        width, height = ceil(right - left), ceil(top - bottom)
        placed = [(p.canvas, (p.offset[0] - left, p.offset[1] - top)) for p in panels]
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
            f'viewBox="0 0 {width * 10} {height * 10}" role="img" aria-label="{xml_text(alt)}" '
            f'font-family="{FONTS}" font-size="{SIZE * 10:.0f}" fill="#000" fill-rule="evenodd" '
            f'stroke-linejoin="round" direction="ltr">'
            f'<rect width="{width * 10}" height="{height * 10}" fill="#fff"/>'
            f"{''.join(canvas.svg(offset) for canvas, offset in placed)}</svg>"
        )
        return Picture(
            svg, alt, float(width), float(height), faults(placed, (0, -height, width, 0))
        )
