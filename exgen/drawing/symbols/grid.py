"""The grid and the numbered axes of a graph."""

from collections.abc import Mapping
from dataclasses import dataclass

from exgen.drawing.page.canvas import Canvas
from exgen.drawing.page.labels import beside
from exgen.drawing.page.paths import path_data
from exgen.drawing.page.text import Text

WIDTH = 1.25
"""In model coordinates, where the height is 1."""

# Both are dark enough to survive a photocopier.
_LINE = 'stroke="#999" stroke-width="4"'
_NUMBERED_LINE = 'stroke="#555" stroke-width="7"'


@dataclass(frozen=True)
class Axis:
    title: Text
    divisions: int
    numbers: Mapping[int, Text]
    """By the count of divisions from zero."""


def draw(canvas: Canvas, across: Axis, up: Axis) -> None:
    """Labels may lie on the grid, so only the axes count as ink."""
    right, top = canvas.at((WIDTH, 1))
    lines = {_LINE: "", _NUMBERED_LINE: ""}
    for axis, side in ((across, -90), (up, 180)):
        for line in range(axis.divisions + 1):
            x, y = right * line / axis.divisions, top * line / axis.divisions
            ends = [(x, 0), (x, top)] if axis is across else [(0, y), (right, y)]
            lines[_NUMBERED_LINE if line in axis.numbers else _LINE] += path_data(ends)
            if number := axis.numbers.get(line):
                canvas.write(number, beside(number, ends[0], side, 4))
    canvas.underlay += [f'<path {pen} d="{data}"/>' for pen, data in lines.items() if data]
    canvas.line([(0, top), (0, 0), (right, 0)], "solid")
    canvas.write(across.title, beside(across.title, (right / 2, 0), -90, 18))
    canvas.write(up.title, beside(up.title, (0, top), 90, 8))
