"""The ink of one view, in points with y up, and a record of where it lies.

The SVG is written in whole tenths of a point, with one path for each pen. It has no ids,
patterns, markers or clips, so any number of figures can share a page.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import starmap
from math import floor

from exgen.drawing.page.geometry import Box, Point, bounds, crosses, enclosing, heading, polar
from exgen.drawing.page.outline import Shape
from exgen.drawing.page.paths import circle_data, head_corners, path_data, rim
from exgen.drawing.page.text import SIZE, Text

PENS = {
    "thin": 'stroke-width="5"',
    "solid": 'stroke-width="10"',
    "thick": 'stroke-width="15"',
    "hidden": 'stroke-width="7" stroke-dasharray="35 20"',
    "dashed": 'stroke-width="11" stroke-dasharray="45 22"',
    "centre": 'stroke-width="5" stroke-dasharray="100 20 20 20"',
    "neutral": 'stroke-width="9" stroke-dasharray="90 22 12 22"',
}
BLACK = 'fill="#000" stroke="none"'
WHITE = 'fill="#fff" stroke-width="8"'
GREY = 'fill="#ccc" stroke-width="8"'
_KNOCKOUT = 'fill="#fff" stroke="none"'
_PAINT_ORDER = (_KNOCKOUT, GREY, *PENS.values(), WHITE, BLACK)


@dataclass(slots=True)
class Spot:
    """A place for a label. `lean` is the side of the box that the text keeps to: -1, 0 or 1."""

    box: Box
    lean: int = 0
    upright: bool = True
    leader: Sequence[Point] = ()
    cleared: tuple[int, int] = (0, 0)  # how many strokes and blocks it was found clear of


@dataclass(slots=True)
class Request:
    """A label waiting for a place: the first free one of `spots`, or else a leader to `target`."""

    text: Text
    target: Point
    spots: Iterable[Spot]
    angle: float
    rank: int = 1  # lower ranks have less freedom, and choose first


class Canvas:
    def __init__(self, scale: float, frame: Box) -> None:
        self.scale = scale  # points per metre
        self.frame = frame  # the bounds of the model
        self.underlay: list[object] = []  # elements, each written by `str`
        self.ink: defaultdict[str, list[str]] = defaultdict(list)
        self.strokes: list[tuple[Box, Sequence[Point]]] = []
        # Ink that fills its box: arrowheads, other small solid marks, and level or upright lines.
        self.blocks: list[Box] = []
        self.bodies: list[tuple[Box, Shape]] = []
        self.patterned: list[tuple[Box, Shape]] = []  # those on which text needs clear paper
        self.filled: list[tuple[Box, Shape]] = []  # areas full of arrows
        self.bulk: list[Box] = []  # what dimension lines must stand clear of
        self.loaded: list[tuple[float, float, float]] = []  # from x, to x, at y
        self.rods: list[Box] = []  # level round bodies
        # The centre, radius, angle between teeth and angle of a tooth of each.
        self.gears: list[tuple[Point, float, float, float]] = []
        self.requests: list[Request] = []
        self.labels: list[tuple[Text, Spot]] = []

    def at(self, point: Point) -> Point:
        return point[0] * self.scale, point[1] * self.scale

    def rod_radius(self, point: Point) -> float:
        """Of the thickest round body whose axis passes through a point, or 0."""
        if not self.rods:
            return 0
        x, y = point
        radii = (
            (top - bottom) / 2
            for left, bottom, right, top in self.rods
            if left - 1 < x < right + 1 and abs(top + bottom - 2 * y) < 1
        )
        return max(radii, default=0)

    def paint(self, paint: str, path: str) -> None:
        self.ink[paint].append(path)

    def line(self, points: Sequence[Point], pen: str = "thin") -> Box:
        if len(points) == 2:
            (x0, y0), (x1, y1) = points
            return self.segment(x0, y0, x1, y1, pen)
        self.ink[PENS[pen]].append(path_data(points))
        return self.occupy(points)

    def segment(self, x0: float, y0: float, x1: float, y1: float, pen: str = "thin") -> Box:
        """One straight line, as most are."""
        self.ink[PENS[pen]].append(
            f"M{floor(x0 * 10.0 + 0.5)} {floor(0.5 - y0 * 10.0)} "
            f"{floor(x1 * 10.0 + 0.5)} {floor(0.5 - y1 * 10.0)}"
        )
        left, right = (x0, x1) if x0 < x1 else (x1, x0)
        box = (left, y0, right, y1) if y0 < y1 else (left, y1, right, y0)
        if right - left < 1e-9 or box[3] - box[1] < 1e-9:
            self.blocks.append(box)
        else:
            self.strokes.append((box, ((x0, y0), (x1, y1))))
        return box

    def occupy(self, points: Sequence[Point]) -> Box:
        """Keep labels off a polyline, and return its bounds."""
        box = bounds(points)
        self.strokes.append((box, points))
        return box

    def occupy_circle(self, x: float, y: float, radius: float) -> None:
        self.strokes.append(rim(x, y, radius))

    def patch(self, points: Sequence[Point], paint: str) -> None:
        self.paint(paint, path_data(points) + "z")
        self.blocks.append(bounds(points))

    def disc(self, centre: Point, radius: float, paint: str) -> None:
        x, y = centre
        self.paint(paint, circle_data(x, y, radius))
        half = 0.85 * radius  # the clear paper kept round a label covers the rest
        self.blocks.append((x - half, y - half, x + half, y + half))

    def head(self, tip: Point, angle: float, length: float = 5.5, spread: float = 0.26) -> None:
        """An arrowhead whose half-width is `spread` times its length."""
        x, y = tip
        (u1, v1, u2, v2), (left, bottom, right, top) = head_corners(round(angle), length, spread)
        u, v = floor(x * 10.0 + 0.5), floor(0.5 - y * 10.0)
        self.ink[BLACK].append(f"M{u} {v} {u + u1} {v + v1} {u + u2} {v + v2}z")
        self.blocks.append((x + left, y + bottom, x + right, y + top))

    def arrow(self, tail: Point, tip: Point, pen: str = "thin", head: float = 5.5) -> Box:
        angle = heading(tail, tip)
        self.head(tip, angle, head, 0.33)
        return self.line((tail, polar(tip, -0.8 * head, angle)), pen)

    def arrows(self, tips: Sequence[tuple[Point, float]], angle: float, head: float) -> None:
        """Thin parallel arrows, each a tip and a length. The caller keeps labels off them."""
        if not tips:
            return
        (u1, v1, u2, v2), _ = head_corners(round(angle), head, 0.33)
        dx, dy = polar((0, 0), 10, -angle)
        du, dv = round(0.8 * head * dx), round(0.8 * head * dy)
        heads, shafts = self.ink[BLACK], self.ink[PENS["thin"]]
        for (x, y), length in tips:
            u, v = floor(x * 10.0 + 0.5), floor(0.5 - y * 10.0)
            heads.append(f"M{u} {v} {u + u1} {v + v1} {u + u2} {v + v2}z")
            tail = f"{floor(u - length * dx + 0.5)} {floor(v - length * dy + 0.5)}"
            shafts.append(f"M{tail} {u - du} {v - dv}")

    def is_free(self, spot: Spot) -> bool:
        """Whether a label fits here with clear paper around it."""
        x0, y0, x1, y1 = spot.box
        if _is_inked((x0 - 1.2, y0 - 1.2, x1 + 1.2, y1 + 1.2), self.strokes, self.blocks):
            return False
        left, bottom, right, top = x0 - 2.5, y0 - 0.8, x1 + 2.5, y1 + 0.8
        for _, other in self.labels:
            x0, y0, x1, y1 = other.box
            if x0 < right and x1 > left and y0 < top and y1 > bottom:
                return False
        if self.filled and _cover(self.filled, spot.box):
            return False
        spot.cleared = len(self.strokes), len(self.blocks)
        return True

    def is_crossed(self, spot: Spot) -> bool:
        """By ink that came after it was found free, if it was."""
        strokes, blocks = spot.cleared
        if strokes == len(self.strokes) and blocks == len(self.blocks):
            return False
        return _is_inked(spot.box, self.strokes[strokes:], self.blocks[blocks:])

    def is_on_body(self, spot: Spot) -> bool:
        return _cover(self.bodies, spot.box)

    def write(self, text: Text, spot: Spot) -> None:
        self.labels.append((text, spot))
        if spot.leader:
            self.line(spot.leader)
        if self.patterned and _cover(self.patterned, spot.box):
            x0, y0, x1, y1 = spot.box
            self.paint(_KNOCKOUT, path_data([(x0, y0), (x1, y0), (x1, y1), (x0, y1)]))

    def extent(self) -> Box:
        strokes, labels = [box for box, _ in self.strokes], [spot.box for _, spot in self.labels]
        return enclosing([self.frame, *strokes, *self.blocks, *labels])

    def svg(self, offset: Point, mark: str) -> str:
        paths = [f'<path {p} d="{"".join(self.ink[p])}"/>' for p in _PAINT_ORDER if p in self.ink]
        ink = "".join([*map(str, self.underlay), *paths])
        texts = starmap(_text_element, self.labels)
        return (
            f'<g{mark} transform="translate({round(offset[0] * 10)} {round(offset[1] * -10)})">'
            f'<g fill="none" stroke="#000">{ink}</g>{"".join(texts)}</g>'
        )


def _is_inked(box: Box, strokes: list[tuple[Box, Sequence[Point]]], blocks: list[Box]) -> bool:
    left, bottom, right, top = box
    for x0, y0, x1, y1 in blocks:
        if x0 < right and x1 > left and y0 < top and y1 > bottom:
            return True
    for (x0, y0, x1, y1), points in strokes:
        if x0 < right and x1 > left and y0 < top and y1 > bottom and crosses(points, box):
            return True
    return False


def _cover(shapes: list[tuple[Box, Shape]], box: Box) -> bool:
    """Whether any of the shapes, each given with its bounds, holds the middle of the box."""
    x, y = (box[0] + box[2]) * 0.5, (box[1] + box[3]) * 0.5
    for (left, bottom, right, top), shape in shapes:
        if left <= x <= right and bottom <= y <= top and shape.contains((x, y)):
            return True
    return False


def _text_element(text: Text, spot: Spot) -> str:
    left, bottom, right, top = spot.box
    # A turned label is written in a frame rotated a quarter turn, to be read from the right.
    start, end, base = (left, right, bottom) if spot.upright else (bottom, top, -right)
    base += text.descent
    turn = "" if spot.upright else ' transform="rotate(-90)"'
    x, bars = start + (end - start) * (spot.lean + 1) / 2, ""
    anchor = ("", ' text-anchor="middle"', ' text-anchor="end"')[spot.lean + 1]
    if text.bars:
        # Fonts place combining bars badly, so they are drawn, from a start that no font can move.
        x, anchor = start + 0.03 * text.width * (spot.lean + 1), ""
        data = "".join(path_data([(x + a, base + y), (x + b, base + y)]) for a, b, y in text.bars)
        bars = f'<path stroke="#000" stroke-width="5"{turn} d="{data}"/>'
    size = "" if text.size == SIZE else f' font-size="{round(text.size * 10)}"'
    position = f'x="{floor(x * 10.0 + 0.5)}" y="{floor(0.5 - base * 10.0)}"'
    return f"<text {position}{anchor}{size}{turn}>{text.markup}</text>{bars}"
