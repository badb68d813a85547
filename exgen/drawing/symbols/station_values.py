"""Reading a diagram's curve at its stations, and choosing which of those values to label."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from exgen.drawing.page.geometry import Point
from exgen.drawing.symbols.diagrams import Ordinate

_SAME = 1e-5
"""As a fraction of the diagram's length, or of its greatest value."""


class Side(NamedTuple):
    x: float
    lean: int
    """-1 just to the left of x, and 1 just to its right. 0 stands for both."""
    value: float


def height_at(curve: Sequence[Point], x: float) -> float:
    """Zero beyond its ends."""
    for (x0, y0), (x1, y1) in pairwise(curve):
        if x0 <= x < x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return 0.0


def beside_stations(curve: Sequence[Point], stations: Sequence[float]) -> list[Side]:
    """The values at the two ends of each segment."""
    inset = 1e-9 * (curve[-1][0] - curve[0][0])
    ends = (pair for start, end in pairwise(stations) for pair in ((start, 1), (end, -1)))
    return [Side(x, lean, height_at(curve, x + lean * inset)) for x, lean in ends]


def worth_labelling(
    sides: Sequence[Side], curve: Sequence[Point], labelled: Sequence[Ordinate]
) -> Iterator[Side]:
    """One for a level segment, one where there is no jump, and none for a zero or a repeat."""
    noise = _SAME * max(abs(value) for _, value in curve)
    slack = _SAME * (curve[-1][0] - curve[0][0])
    shown = [(each.position, each.value) for each in labelled if each.text]

    def is_new(side: Side) -> bool:
        repeats = (abs(side.x - x) <= slack and abs(side.value - y) <= noise for x, y in shown)
        return abs(side.value) > noise and not any(repeats)

    for start, end in zip(sides[::2], sides[1::2], strict=True):
        middle = (start.x + end.x) / 2
        others = (end.value, height_at(curve, middle))
        if all(abs(value - start.value) <= noise for value in others):
            if abs(start.value) > noise:
                yield Side(middle, 0, start.value)
            shown += [(start.x, start.value), (end.x, end.value)]
    for side in sides:
        if is_new(side):
            across = [each.value for each in sides if each.x == side.x and each is not side]
            jumps = any(abs(value - side.value) > noise for value in across)
            yield side if jumps or not across else side._replace(lean=0)
            shown.append((side.x, side.value))
