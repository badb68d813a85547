"""A graph with a grid, from which students read values."""

from collections.abc import Callable

from exgen.drawing.arguments import Number
from exgen.drawing.calls.base import Calls
from exgen.drawing.page.geometry import Point
from exgen.drawing.page.text import typeset
from exgen.drawing.symbols import grid
from grader.errors import InputError
from grader.quantities.formula import Symbol

Scale = tuple[str, Symbol, int, int]
"""An axis's title, the given that is one division, the divisions, and those between numbers."""

_MOST_DIVISIONS = 30


class Graphs(Calls):
    def graph(self, x: Scale, y: Scale) -> Callable[[Number, Number], Point]:
        """A grid with numbered axes from zero. Returns the function that gives a value's point."""
        across, up = self._axis(x), self._axis(y)
        self._scene.boxes.append((0, 0, grid.WIDTH, 1))
        self._scene.add(grid.draw, across, up)
        number = self._read.number
        right, top = number(x[1]) * across.divisions, number(y[1]) * up.divisions
        return lambda x, y: (grid.WIDTH * number(x) / right, number(y) / top)

    def _axis(self, scale: Scale) -> grid.Axis:
        match scale:
            case (str(title), Symbol() as division, int(count), int(every)) if (
                0 < every <= count <= _MOST_DIVISIONS
            ):
                size, variant = self._read.length(division), self._read.variant
                numbers = {
                    line: typeset(variant.quantity(line * size, division) if line else "0")
                    for line in range(0, count + 1, every)
                }
                return grid.Axis(self._read.text(title), count, numbers)
        raise InputError(
            'Write an axis of a graph like ("$F$", dF, 20, 5): its title, the given that is one '
            f"division, up to {_MOST_DIVISIONS} divisions, and the divisions between two numbers."
        )
