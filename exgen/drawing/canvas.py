"""The ink of one view, in points with y up, and a record of where it lies.

The SVG is written in whole tenths of a point, with one path for each pen. It has no ids,
patterns, markers or clips, so any number of figures can share a page.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import floor

from exgen.drawing.geometry import Box, Point, bounds, crosses, enclosing, heading, polar
from exgen.drawing.outline import Shape
from exgen.drawing.paths import circle_data, head_corners, path_data, rim
from exgen.drawing.text import SIZE, Text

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


@dataclass(slots=True)
class Request:
    """A label waiting for a place: the first free one of `spots`, or else a leader to `target`."""

    text: Text
    target: Point
    spots: Iterable[Spot]
    angle: float
    rank: int = 1  # lower ranks have less freedom, and choose first


@dataclass(slots=True)
class Canvas:
    scale: float  # points per metre
    frame: Box  # the bounds of the model
    underlay: list[str] = field(default_factory=list)
    ink: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    strokes: list[tuple[Box, Sequence[Point]]] = field(default_factory=list)
    # Ink that fills its box: arrowheads, other small solid marks, and level or upright lines.
    blocks: list[Box] = field(default_factory=list)
    bodies: list[tuple[Shape, bool]] = field(default_factory=list)  # and whether patterned
    filled: list[Shape] = field(default_factory=list)  # areas full of arrows
    # Boxes found free, and how many strokes and blocks there were then.
    cleared: dict[Box, tuple[int, int]] = field(default_factory=dict)
    bulk: list[Box] = field(default_factory=list)  # what dimension lines must stand clear of
    loaded: list[tuple[float, float, float]] = field(default_factory=list)  # from x, to x, at y
    rods: list[Box] = field(default_factory=list)  # level round bodies
    # The centre, radius, angle between teeth and angle of a tooth of each.
    gears: list[tuple[Point, float, float, float]] = field(default_factory=list)
    requests: list[Request] = field(default_factory=list)
    labels: list[tuple[Text, Spot]] = field(default_factory=list)

    def at(self, point: Point) -> Point:
        return point[0] * self.scale, point[1] * self.scale

    def rod_radius(self, point: Point) -> float:
        """Of the thickest round body whose axis passes through a point, or 0."""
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
            f"M{floor(x0 * 10 + 0.5)} {floor(0.5 - y0 * 10)} "
            f"{floor(x1 * 10 + 0.5)} {floor(0.5 - y1 * 10)}"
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
        u, v = floor(x * 10 + 0.5), floor(0.5 - y * 10)
        self.ink[BLACK].append(f"M{u} {v} {u + u1} {v + v1} {u + u2} {v + v2}z")
        self.blocks.append((x + left, y + bottom, x + right, y + top))

    def arrow(self, tail: Point, tip: Point, pen: str = "thin", head: float = 5.5) -> Box:
        angle = heading(tail, tip)
        self.head(tip, angle, head, 0.33)
        return self.line((tail, polar(tip, -0.8 * head, angle)), pen)

    def arrows(self, tips: Sequence[tuple[Point, float]], angle: float, head: float) -> None:
        """Thin parallel arrows, each a tip and a length. The caller keeps labels off them."""
        (u1, v1, u2, v2), _ = head_corners(round(angle), head, 0.33)
        dx, dy = polar((0, 0), 10, -angle)
        du, dv = round(0.8 * head * dx), round(0.8 * head * dy)
        heads, shafts = self.ink[BLACK], self.ink[PENS["thin"]]
        for (x, y), length in tips:
            u, v = floor(x * 10 + 0.5), floor(0.5 - y * 10)
            heads.append(f"M{u} {v} {u + u1} {v + v1} {u + u2} {v + v2}z")
            tail = f"{floor(u - length * dx + 0.5)} {floor(v - length * dy + 0.5)}"
            shafts.append(f"M{tail} {u - du} {v - dv}")

    def is_free(self, box: Box) -> bool:
        """Whether a label fits here with clear paper around it."""
        left, bottom, right, top = box[0] - 2.5, box[1] - 0.8, box[2] + 2.5, box[3] + 0.8
        for _, spot in self.labels:
            x0, y0, x1, y1 = spot.box
            if x0 < right and x1 > left and y0 < top and y1 > bottom:
                return False
        if self.is_inked((box[0] - 1.2, box[1] - 1.2, box[2] + 1.2, box[3] + 1.2)):
            return False
        centre = (left + right) / 2, (bottom + top) / 2
        for shape in self.filled:
            if shape.contains(centre):
                return False
        self.cleared[box] = len(self.strokes), len(self.blocks)
        return True

    def is_inked(self, box: Box, since: tuple[int, int] = (0, 0)) -> bool:
        """`since` skips that many strokes and blocks."""
        left, bottom, right, top = box
        for x0, y0, x1, y1 in self.blocks[since[1] :]:
            if x0 < right and x1 > left and y0 < top and y1 > bottom:
                return True
        for (x0, y0, x1, y1), points in self.strokes[since[0] :]:
            if x0 < right and x1 > left and y0 < top and y1 > bottom and crosses(points, box):
                return True
        return False

    def is_on_body(self, point: Point) -> bool:
        return any(shape.contains(point) for shape, _ in self.bodies)

    def write(self, text: Text, spot: Spot) -> None:
        self.labels.append((text, spot))
        if spot.leader:
            self.line(spot.leader)
        x0, y0, x1, y1 = spot.box
        centre = (x0 + x1) / 2, (y0 + y1) / 2
        for shape, is_patterned in self.bodies:
            if is_patterned and shape.contains(centre):
                self.paint(_KNOCKOUT, path_data([(x0, y0), (x1, y0), (x1, y1), (x0, y1)]))
                break

    def extent(self) -> Box:
        strokes, labels = [box for box, _ in self.strokes], [spot.box for _, spot in self.labels]
        return enclosing([self.frame, *strokes, *self.blocks, *labels])

    def svg(self, offset: Point, mark: str) -> str:
        paths = [f'<path {p} d="{"".join(self.ink[p])}"/>' for p in _PAINT_ORDER if self.ink.get(p)]
        texts = [_text_element(text, spot) for text, spot in self.labels]
        return (
            f'<g{mark} transform="translate({round(offset[0] * 10)} {round(offset[1] * -10)})">'
            f'<g fill="none" stroke="#000">{"".join(self.underlay + paths)}</g>{"".join(texts)}</g>'
        )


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
    position = f'x="{floor(x * 10 + 0.5)}" y="{floor(0.5 - base * 10)}"'
    return f"<text {position}{anchor}{size}{turn}>{text.markup}</text>{bars}"
