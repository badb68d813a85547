"""Bodies: outlines and what fills them. Hatching is plain lines, cut to the shape here."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import starmap
from math import ceil, floor, sqrt
from typing import NamedTuple

from exgen.drawing.canvas import PENS, Canvas
from exgen.drawing.geometry import Box, Point, bounds, enclosing
from exgen.drawing.outline import Circle, Shape
from exgen.drawing.paths import circle_data, path_data, rim

FILLS = {
    "hatch": "#fff",
    "back-hatch": "#d4d4d4",
    "concrete": "#eee",
    "plain": "#eee",
    "shade": "#c4c4c4",
    "solid": "#000",
    "white": "#fff",
    "none": "none",
}
_HATCH = 'stroke-width="4" stroke="#444"'
_STIPPLE = (
    'stroke-width="9" stroke="#555" stroke-linecap="round" '
    'stroke-dasharray="1 53 1 97 1 41 1 122 1 70"'
)
# The pen and slope of each pattern's lines.
_PATTERNS = {"hatch": (_HATCH, 1), "back-hatch": (_HATCH, -1), "concrete": (_STIPPLE, 1)}
_PITCH = 6.5  # points between hatch lines, measured along x
# What sets a photo upright, for each of Exif's orientations.
_TURNS = (
    *("1 0 0 1", "-1 0 0 1", "-1 0 0 -1", "1 0 0 -1"),
    *("0 1 1 0", "0 1 -1 0", "0 -1 -1 0", "0 -1 1 0"),
)


class _Painted(NamedTuple):
    """A body on the page."""

    shape: Shape
    svg: str
    box: Box
    strokes: list[tuple[Box, Sequence[Point]]]


def body(canvas: Canvas, model: Shape, fill: str, pen: str, scale: float | None = None) -> None:
    """`scale` is 1 for a shape that is already in points."""
    loops = tuple(map(tuple, model.loops))
    shape, svg, box, strokes = _painted(
        loops, tuple(model.circles), scale or canvas.scale, fill, pen
    )
    canvas.underlay.append(svg)
    canvas.bulk.append(box)
    if fill == "solid" and not loops:
        canvas.blocks.append(box)
        return
    canvas.strokes += strokes
    if fill not in ("white", "none"):
        canvas.bodies.append((box, shape))
        if fill in _PATTERNS or fill == "solid":
            canvas.patterned.append((box, shape))


def page_body(canvas: Canvas, shape: Shape, fill: str, pen: str) -> None:
    body(canvas, shape, fill, pen, 1)


@lru_cache(maxsize=512)
def _painted(
    loops: Sequence[Sequence[Point]], circles: Sequence[Circle], scale: float, fill: str, pen: str
) -> _Painted:
    """A body recurs in a variant's solution, and in other variants with the same sizes."""
    shape, data, strokes = Shape(loops, circles).scaled(scale), "", []
    for loop in shape.loops:
        data += path_data(loop) + "z"
        strokes.append((bounds(loop), [*loop, loop[0]]))
    for circle in shape.circles:
        data += circle_data(*circle)
    svg = f'<path fill="{FILLS[fill]}" {PENS[pen]} d="{data}"/>'
    if fill in _PATTERNS:
        paint, slope = _PATTERNS[fill]
        svg += f'<path {paint} d="{_hatching(shape, slope, paint == _STIPPLE)}"/>'
    if fill == "solid" and not loops:
        return _Painted(shape, svg, shape.box(), [])
    outlines = [*strokes, *starmap(rim, shape.circles)]
    return _Painted(shape, svg, enclosing([box for box, _ in outlines]), outlines)


def image(canvas: Canvas, box: Box, uri: str, orientation: int) -> None:
    left, bottom, right, top = (edge * canvas.scale for edge in box)
    width, height = round(10 * (right - left)), round(10 * (top - bottom))
    if orientation > 4:
        width, height = height, width
    canvas.underlay.append(
        f'<image transform="matrix({_TURNS[orientation - 1]} {round(5 * (left + right))} '
        f'{round(-5 * (bottom + top))})" x="{-width // 2}" y="{-height // 2}" width="{width}" '
        f'height="{height}" preserveAspectRatio="none" href="{uri}"/>'
    )
    canvas.bulk.append((left, bottom, right, top))
    outline = [(left, bottom), (right, bottom), (right, top), (left, top)]
    for bodies in (canvas.bodies, canvas.patterned):
        bodies.append(((left, bottom, right, top), Shape([outline])))


def _hatching(shape: Shape, slope: int, staggered: bool) -> str:
    """Line i is y = slope * x + i * pitch; it is inside between alternate crossings.

    Crossings are in tenths of a point, as the SVG is.
    """
    crossings: defaultdict[int, list[float]] = defaultdict(list)
    for loop in shape.loops:
        x0, y0 = loop[-1]
        a = (y0 - slope * x0) / _PITCH
        for x1, y1 in loop:
            b = (y1 - slope * x1) / _PITCH
            if lines := range(ceil(a), ceil(b)) if a < b else range(ceil(b), ceil(a)):
                step = 10 * (x1 - x0) / (b - a)
                start = 10 * x0 - a * step
                for i in lines:
                    crossings[i].append(start + i * step)
            x0, a = x1, b
    for x, y, radius in shape.circles:
        centre, reach = (y - slope * x) / _PITCH, radius * sqrt(2) / _PITCH
        for i in range(ceil(centre - reach), ceil(centre + reach)):
            offset = (i - centre) * _PITCH
            mean, half = 10 * x - 5 * slope * offset, 5 * sqrt(abs(2 * radius**2 - offset**2))
            crossings[i] += mean - half, mean + half
    data, pitch = "", round(10 * _PITCH)
    for i, xs in crossings.items():
        xs.sort()
        while len(xs) > 1:
            end, begin = floor(xs.pop()), ceil(xs.pop())
            if staggered:  # Uneven starts keep the dots of neighbouring lines from forming rows.
                begin += 10 + i * i * 7 % 11 * 8
            if (run := end - begin) > 0:
                data += f"M{begin} {-slope * begin - i * pitch}l{run} {-slope * run}"
    return data
