"""Plane geometry for drawing. x is to the right, y is up, angles are degrees anticlockwise."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from math import atan2, ceil, cos, degrees, dist, hypot, radians, sin, tan

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top

_ARC_STEP = 9.0


def polar(origin: Point, distance: float, angle: float) -> Point:
    turn = radians(angle)
    return origin[0] + distance * cos(turn), origin[1] + distance * sin(turn)


def heading(start: Point, end: Point) -> float:
    return degrees(atan2(end[1] - start[1], end[0] - start[0]))


def turn_at(before: Point, corner: Point, after: Point) -> float:
    """The change of heading at a corner, positive to the left."""
    return (heading(corner, after) - heading(before, corner) + 180) % 360 - 180


def turned(points: Sequence[Point], origin: Point, angle: float) -> list[Point]:
    """Local points, rotated about their own origin and moved to `origin`."""
    c, s = cos(radians(angle)), sin(radians(angle))
    return [(origin[0] + x * c - y * s, origin[1] + x * s + y * c) for x, y in points]


def arc_points(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    x, y = centre
    return [(x + radius * dx, y + radius * dy) for dx, dy in _unit_arc(start, end)]


@lru_cache(maxsize=256)
def _unit_arc(start: float, end: float) -> list[Point]:
    steps = max(2, ceil(abs(end - start) / _ARC_STEP))
    return [polar((0, 0), 1, start + (end - start) * i / steps) for i in range(steps + 1)]


def bounds(points: Sequence[Point]) -> Box:
    # Here and in `enclosing`, a plain loop takes a third of the time of zip, min and max.
    left, bottom = right, top = points[0]
    for x, y in points:
        if x < left:
            left = x
        elif x > right:
            right = x
        if y < bottom:
            bottom = y
        elif y > top:
            top = y
    return left, bottom, right, top


def enclosing(boxes: Sequence[Box]) -> Box:
    left, bottom, right, top = boxes[0]
    for x0, y0, x1, y1 in boxes:
        if x0 < left:
            left = x0
        if y0 < bottom:
            bottom = y0
        if x1 > right:
            right = x1
        if y1 > top:
            top = y1
    return left, bottom, right, top


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def middle(box: Box) -> Point:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def crosses(points: Sequence[Point], box: Box) -> bool:
    """Whether any part of a polyline lies in a box."""
    left, bottom, right, top = box
    for (x0, y0), (x1, y1) in pairwise(points):
        if (
            (x0 <= left and x1 <= left)
            or (x0 >= right and x1 >= right)
            or (y0 <= bottom and y1 <= bottom)
            or (y0 >= top and y1 >= top)
        ):
            continue
        dx, dy = x1 - x0, y1 - y0
        offset = dx * (bottom + top - 2 * y0) - dy * (left + right - 2 * x0)
        if abs(offset) <= abs(dx) * (top - bottom) + abs(dy) * (right - left):
            return True
    return False


def clipped(through: Point, angle: float, box: Box) -> tuple[Point, Point] | None:
    """The part of an endless line that lies in a box."""
    low, high = float("-inf"), float("inf")
    for axis, step in enumerate(polar((0, 0), 1, angle)):
        near, far = box[axis] - through[axis], box[axis + 2] - through[axis]
        if abs(step) > 1e-9:
            low = max(low, min(near / step, far / step))
            high = min(high, max(near / step, far / step))
        elif near > 0 or far < 0:
            return None
    return (polar(through, low, angle), polar(through, high, angle)) if low < high else None


def rounded(path: Sequence[Point], radius: float) -> list[Point]:
    """A path with each corner replaced by an arc, made smaller where a leg is too short."""
    result = [path[0]]
    for i in range(1, len(path) - 1):
        before, corner, after = path[i - 1 : i + 2]
        turn = turn_at(before, corner, after)
        if radius <= 0 or abs(turn) < 1:
            result.append(corner)
            continue
        slope = tan(radians(abs(turn) / 2))
        room_after = dist(corner, after) / (1 if i == len(path) - 2 else 2)
        setback = min(radius * slope, dist(result[-1], corner), room_after)
        ahead, inward = heading(before, corner), 90 if turn > 0 else -90
        centre = polar(polar(corner, -setback, ahead), setback / slope, ahead + inward)
        result += arc_points(centre, setback / slope, ahead - inward, ahead - inward + turn)
    return distinct([*result, path[-1]])


def distinct(path: Sequence[Point]) -> list[Point]:
    """A path without repeated points, which have no heading."""
    return [path[0], *[q for p, q in pairwise(path) if dist(p, q) > 1e-9]]


def thickened(path: Sequence[Point], width: float) -> list[Point]:
    """The outline of a bar with square ends whose centre line is `path`."""
    headings = [heading(p, q) for p, q in pairwise(path)]
    left, right = [], []
    for point, before, after in zip(
        path, [headings[0], *headings], [*headings, headings[-1]], strict=True
    ):
        half_turn = ((after - before + 180) % 360 - 180) / 2
        reach = width / 2 / max(cos(radians(half_turn)), 0.25)
        x, y = polar(point, reach, before + half_turn + 90)
        left.append((x, y))
        right.append((2 * point[0] - x, 2 * point[1] - y))
    return left + right[::-1]


def simplified(curve: list[Point]) -> list[Point]:
    """A curve without the points that lie within a tenth of a point of their chord."""
    kept, ends = [0], [len(curve) - 1]
    while ends:
        first, last = kept[-1], ends[-1]
        gaps = [_off_chord(curve[i], curve[first], curve[last]) for i in range(first + 1, last)]
        if max(gaps, default=0) > 0.1:
            ends.append(first + 1 + gaps.index(max(gaps)))
        else:
            kept.append(ends.pop())
    return [curve[index] for index in kept]


def _off_chord(point: Point, start: Point, end: Point) -> float:
    x, y, dx, dy = point[0] - start[0], point[1] - start[1], end[0] - start[0], end[1] - start[1]
    along = min(max((x * dx + y * dy) / (dx * dx + dy * dy or 1), 0), 1)
    return hypot(x - along * dx, y - along * dy)
