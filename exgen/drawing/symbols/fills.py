"""Bodies: outlines and what fills them. Hatching is plain lines, cut to the shape here."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import starmap
from math import ceil, floor, sqrt

from exgen.drawing.page.canvas import PENS, Canvas
from exgen.drawing.page.geometry import Box, Point, bounds
from exgen.drawing.page.outline import Circle, Shape
from exgen.drawing.page.paths import circle_data, path_data, rim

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


class _Body:
    """On the page. Its SVG is written only if this scale proves to be the last."""

    def __init__(self, shape: Shape, fill: str, pen: str) -> None:
        self.shape, self._fill, self._pen, self._svg = shape, fill, pen, ""
        self.strokes: list[tuple[Box, Sequence[Point]]] = []
        self.is_dot = fill == "solid" and not shape.loops
        for loop in shape.loops:
            self.strokes.append((bounds(loop), [*loop, loop[0]]))
        if not self.is_dot:
            self.strokes += starmap(rim, shape.circles)
        self.box = self.strokes[0][0] if len(self.strokes) == 1 else shape.box()

    def __str__(self) -> str:
        if not self._svg:
            data = ""
            for loop in self.shape.loops:
                data += path_data(loop) + "z"
            for circle in self.shape.circles:
                data += circle_data(*circle)
            svg = f'<path fill="{FILLS[self._fill]}" {PENS[self._pen]} d="{data}"/>'
            if self._fill in _PATTERNS:
                paint, slope = _PATTERNS[self._fill]
                svg += f'<path {paint} d="{_hatching(self.shape, slope, paint == _STIPPLE)}"/>'
            self._svg = svg
        return self._svg


def body(canvas: Canvas, model: Shape, fill: str, pen: str, scale: float | None = None) -> None:
    """`scale` is 1 for a shape that is already in points."""
    loops = tuple(map(tuple, model.loops))
    drawn = _scaled(loops, tuple(model.circles), scale or canvas.scale, fill, pen)
    canvas.underlay.append(drawn)
    canvas.bulk.append(drawn.box)
    if drawn.is_dot:
        canvas.blocks.append(drawn.box)
        return
    canvas.strokes += drawn.strokes
    if fill not in ("white", "none"):
        canvas.bodies.append((drawn.box, drawn.shape))
        if fill in _PATTERNS or fill == "solid":
            canvas.patterned.append((drawn.box, drawn.shape))


def page_body(canvas: Canvas, shape: Shape, fill: str, pen: str) -> None:
    body(canvas, shape, fill, pen, 1)


@lru_cache(maxsize=512)
def _scaled(
    loops: Sequence[Sequence[Point]], circles: Sequence[Circle], scale: float, fill: str, pen: str
) -> _Body:
    """A body recurs in a variant's solution, and in other variants with the same sizes."""
    return _Body(Shape(loops, circles).scaled(scale), fill, pen)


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
    numbers: list[int] = []
    pitch, down = round(10 * _PITCH), -slope
    for i, xs in crossings.items():
        xs.sort()
        # Uneven starts keep the dots of neighbouring lines from forming rows.
        inset = 10 + i * i * 7 % 11 * 8 if staggered else 0
        while len(xs) > 1:
            end, begin = floor(xs.pop()), ceil(xs.pop()) + inset
            if end > begin:
                numbers += begin, down * begin - i * pitch, end - begin, down * (end - begin)
    return "M%d %dl%d %d" * (len(numbers) // 4) % tuple(numbers)
