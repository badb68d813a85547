"""The outline of a section: touching parts joined, holes cut out."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from math import dist, hypot
from typing import Any, Protocol

from exgen.drawing.page.geometry import Box, Point, bounds, distinct, enclosing, middle, turn_at

Circle = tuple[float, float, float]  # centre x, centre y, radius
_Node = tuple[int, int]

_GRID = 100_000  # points closer than this fraction of the section are the same point
_SHARP = 12.0  # degrees of turn that make a vertex a corner, not a point on a curve
_SMOOTH = 6.0  # degrees of turn between the points kept on a curve


class Part(Protocol):
    """What is drawn of `exgen.mechanics.Part`."""

    @property
    def shape(self) -> Any: ...

    @property
    def turn(self) -> Any: ...

    @property
    def x(self) -> float: ...

    @property
    def y(self) -> float: ...

    @property
    def is_hole(self) -> bool: ...

    @property
    def is_mirrored(self) -> bool: ...

    def outline(self) -> Sequence[Point]: ...

    def values(self) -> Sequence[object]: ...


class Section(Protocol):
    @property
    def parts(self) -> Sequence[Part]: ...

    @property
    def x_bar(self) -> float: ...

    @property
    def y_bar(self) -> float: ...

    @property
    def mapped_from(self) -> "Section | None": ...

    def map(self, convert: Callable[[Any], Any]) -> "Section": ...

    def __hash__(self) -> int: ...


@dataclass(slots=True)
class Shape:
    """A region: whatever lies within an odd number of these loops and circles."""

    loops: Sequence[Sequence[Point]] = ()
    circles: Sequence[Circle] = ()

    def box(self) -> Box:
        if len(self.loops) == 1 and not self.circles:
            return bounds(self.loops[0])
        discs = [(x - r, y - r, x + r, y + r) for x, y, r in self.circles]
        return enclosing([*map(bounds, self.loops), *discs])

    def scaled(self, k: float) -> "Shape":
        return Shape(
            [[(x * k, y * k) for x, y in loop] for loop in self.loops],
            [(x * k, y * k, r * k) for x, y, r in self.circles],
        )

    def contains(self, point: Point) -> bool:
        x, y = point
        inside = False
        for cx, cy, r in self.circles:
            inside ^= hypot(x - cx, y - cy) < r
        for loop in self.loops:
            x0, y0 = loop[-1]
            for x1, y1 in loop:
                if (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
                    inside = not inside
                x0, y0 = x1, y1
        return inside


@dataclass(frozen=True)
class _Placed:
    """A section as a cache's key: equal to another with the same sizes."""

    section: Section = field(compare=False)
    origin: Point
    sizes: tuple[Any, ...]


def traced(section: Section, origin: Point) -> tuple[list[list[Point]], Shape]:
    """Each part's outline, and their shape. A question and its solution trace a section once."""
    key = tuple(
        (type(p.shape), *vars(p.shape).values(), p.x, p.y, p.turn, p.is_hole, p.is_mirrored)
        for p in section.parts
    )
    return _traced(_Placed(section, origin, key))


@lru_cache(maxsize=256)
def _traced(placed: _Placed) -> tuple[list[list[Point]], Shape]:
    parts, (dx, dy) = placed.section.parts, placed.origin
    outlines = [[(x + dx, y + dy) for x, y in part.outline()] for part in parts]
    return outlines, joined(zip(outlines, (part.is_hole for part in parts), strict=True))


def joined(parts: Iterable[tuple[Sequence[Point], bool]]) -> Shape:
    """The shape of (outline, is a hole) parts that touch but do not overlap."""
    loops, circles = [], []
    for points, is_hole in parts:
        if circle := as_circle(points):
            circles.append(circle)
        else:
            loop = distinct([*points, points[0]])[:-1]
            area = sum(p[0] * q[1] - q[0] * p[1] for p, q in pairwise(loop + loop[:1]))
            if area:
                loops.append(loop if (area < 0) == is_hole else loop[::-1])
    if len(loops) > 1:
        loops = _without_shared_edges(loops)
    return Shape([_thinned(loop) if len(loop) > 24 else loop for loop in loops], circles)


def as_circle(points: Sequence[Point]) -> Circle | None:
    if len(points) < 16:
        return None
    box = bounds(points)
    centre = middle(box)
    radius = dist(centre, points[0])
    round_ = all(abs(dist(centre, point) - radius) < 0.005 * radius for point in points)
    closed = max(map(dist, points, [*points[1:], points[0]])) < 0.4 * radius
    return (*centre, radius) if round_ and closed else None


def _without_shared_edges(loops: list[list[Point]]) -> list[list[Point]]:
    """Solids run anticlockwise and holes clockwise, so a shared edge is run both ways."""
    left, bottom, right, top = enclosing([bounds(loop) for loop in loops])
    cell = max(right - left, top - bottom) / _GRID
    # The odd offset keeps round dimensions off the cell boundaries.
    nodes = [
        [(int((x - left) / cell + 0.37), int((y - bottom) / cell + 0.37)) for x, y in loop]
        for loop in loops
    ]
    corners = sorted({corner for loop in nodes for corner in _corners(loop)})
    onward: dict[_Node, list[_Node]] = {}
    for loop in nodes:
        for start, end in pairwise([*loop, loop[0]]):
            for a, b in pairwise(_split(start, end, corners)):
                if a in onward.get(b, ()):
                    onward[b].remove(a)
                else:
                    onward.setdefault(a, []).append(b)
    result = []
    for node in onward:
        chain = []
        while onward[node]:
            chain.append((left + node[0] * cell, bottom + node[1] * cell))
            node = onward[node].pop()
        if len(chain) > 2:
            result.append(chain)
    return result


def _corners(loop: list[_Node]) -> list[_Node]:
    if len(loop) <= 12:
        return loop
    triples = zip([loop[-1], *loop], loop, [*loop[1:], loop[0]], strict=False)
    return [b for a, b, c in triples if abs(turn_at(a, b, c)) > _SHARP]


def _split(start: _Node, end: _Node, corners: list[_Node]) -> list[_Node]:
    """An edge's ends and, in order, the corners that lie between them."""
    x0, y0 = start
    dx, dy = end[0] - x0, end[1] - y0
    slack, square = 2 * hypot(dx, dy), dx * dx + dy * dy
    between = [
        (along, (x, y))
        for x, y in corners
        if -slack < dx * (y - y0) - dy * (x - x0) < slack
        and 0 < (along := dx * (x - x0) + dy * (y - y0)) < square
    ]
    return [start, *(corner for _, corner in sorted(between)), end]


def _thinned(loop: list[Point]) -> list[Point]:
    """A finely sampled loop with only the points that the eye needs."""
    lengths = list(map(dist, loop, [*loop[1:], loop[0]]))
    long = sum(lengths) / 40
    kept, bend = [loop[0]], 0.0
    for i in range(1, len(loop)):
        bend += abs(turn_at(loop[i - 1], loop[i], loop[(i + 1) % len(loop)]))
        if bend > _SMOOTH or lengths[i] > long or dist(kept[-1], loop[i]) > long:
            kept.append(loop[i])
            bend = 0.0
    return kept
