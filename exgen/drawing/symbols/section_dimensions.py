"""Placing a section's dimensions: finding the corners that each size lies between.

Two sizes may happen to be equal in one variant, so the corners are matched on the section's
formulas, worked out with values that have nothing in common.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from math import degrees, inf, isclose
from typing import Any
from zlib import crc32

from exgen.drawing.arguments import Labelled, Reader, value_and_text
from exgen.drawing.page.geometry import Point, bounds, heading, middle
from exgen.drawing.page.outline import Part, Section, Shape, as_circle
from exgen.drawing.page.scene import Scene
from exgen.drawing.page.text import Text
from exgen.drawing.symbols import marks
from exgen.drawing.symbols.dimensions import Dimension
from grader.errors import InputError
from grader.quantities.evaluation import evaluate
from grader.quantities.formula import Formula, Symbol, names_in

_Mark = tuple[int, int]  # a part, and one of its landmarks
_Pair = tuple[int, _Mark, _Mark]  # the axis that is measured along, and the two ends
_CENTROID = (-1, 0)
_CENTRE = 4  # a curved part's landmarks are its four extremes, then its centre
_MOST_CORNERS = 15
_SIDES = (("below", "above"), ("left", "right"))


@dataclass(slots=True)
class Drawn:
    section: Section
    origin: Point
    outlines: Sequence[Sequence[Point]]
    shape: Shape

    @property
    def centroid(self) -> Point:
        return self.section.x_bar + self.origin[0], self.section.y_bar + self.origin[1]


def add(scene: Scene, drawn: Drawn, sizes: Sequence[Labelled], read: Reader) -> None:
    places = _landmarks(drawn.outlines)
    source = drawn.section.mapped_from
    wanted = [(read.number(size), size, text) for size, text in map(value_and_text, sizes)]
    # The longest have the least choice of side, so they go first.
    for value, size, text in sorted(wanted, key=lambda each: -abs(each[0])):
        label = read.text(text)
        if not label.source:
            raise InputError(f"The dimension {size!r:.60} has no text. Give it as (size, text).")
        if not value or _add_radial(scene, drawn, size, value, label):
            continue
        known = _true_pairs(source, size) if source and isinstance(size, Formula) else ()
        pairs = [p for p in known if _measures(p, places, abs(value))]
        if not pairs:
            places[_CENTROID] = drawn.centroid
            pairs = _likely_pairs(places, abs(value), size)
        if not pairs:
            raise InputError(
                f'No two corners of the section are "{label.source}" apart. '
                "Place that one with dimension()."
            )
        scene.dimensions.append(_best(pairs, places, drawn, scene.dimensions, label))


def _add_radial(scene: Scene, drawn: Drawn, size: object, value: float, label: Text) -> bool:
    """The radius or half-angle of a round part, or the diameter of a hole."""
    formulas = (drawn.section.mapped_from or drawn.section).parts
    for part, formula, outline in zip(drawn.section.parts, formulas, drawn.outlines, strict=True):
        for name in ("r", "alpha", *(("d",) if part.is_hole else ())):
            own = getattr(formula.shape, name, None)
            if own is size or (isinstance(own, float | int) and isclose(own, value)):
                centre, axis = _arc_centre(part, drawn.origin)
                if name == "alpha":
                    scene.add(marks.angle_mark, centre, axis - degrees(value), axis, label)
                elif circle := as_circle(outline):
                    scene.add(marks.radial, circle[:2], value / 2, label, 45, True)
                else:
                    swing = degrees(getattr(part.shape, "alpha", 0.6)) / 2
                    scene.add(marks.radial, centre, value, label, axis + swing, False)
                return True
    return False


def _arc_centre(part: Part, origin: Point) -> tuple[Point, float]:
    """The centre of a round part's arc, and the direction from there to its centroid."""
    x, y = part.shape.centroid()
    dx, dy = part.turn.of(-x if part.is_mirrored else x, y)
    return (origin[0] + part.x - dx, origin[1] + part.y - dy), heading((0, 0), (dx, dy))


def _landmarks(outlines: Sequence[Sequence[Point]]) -> dict[_Mark, Point]:
    places = {}
    for index, outline in enumerate(outlines):
        points = outline
        if circle := as_circle(outline):
            x, y, r = circle
            points = [(x - r, y), (x + r, y), (x, y - r), (x, y + r), (x, y)]
        elif len(outline) > _MOST_CORNERS:
            across = sorted(outline)
            upward = sorted(across, key=lambda point: point[1])
            points = [across[0], across[-1], upward[0], upward[-1]]
        places.update({(index, number): point for number, point in enumerate(points)})
    return places


def _measures(pair: _Pair, places: dict[_Mark, Point], value: float) -> bool:
    axis, a, b = pair
    if a not in places or b not in places:
        return False
    return isclose(abs(places[a][axis] - places[b][axis]), value, rel_tol=1e-5)


def _pairs(places: dict[_Mark, Point], value: float) -> list[_Pair]:
    every = ((axis, a, b) for a, b in combinations(places, 2) for axis in (0, 1))
    return [pair for pair in every if _measures(pair, places, value)]


@lru_cache(maxsize=512)
def _true_pairs(source: Section, size: Formula) -> list[_Pair]:
    """The pairs that are `size` apart whatever the values."""

    def unrelated(value: Any) -> Any:
        if not isinstance(value, Formula):
            return value
        values = {name: 1 + crc32(name.encode()) ** 2 % 9973 / 9973 for name in names_in(value)}
        return float(evaluate(value, values))

    outlines = [part.outline() for part in source.map(unrelated).parts]
    return _pairs(_landmarks(outlines), abs(unrelated(size)))


def _likely_pairs(places: dict[_Mark, Point], value: float, size: object) -> list[_Pair]:
    """By value alone. A step such as y_bar is taken from the centroid, along the axis it names."""
    pairs = _pairs(places, value)
    if isinstance(size, Symbol):
        pairs = [pair for pair in pairs if _CENTROID in pair] or pairs
        named = set(size.name.split("_"))
        axis = 0 if named & {"x", "left", "right"} else 1
        pairs = [pair for pair in pairs if pair[0] == axis] or pairs
    return pairs


def _best(
    pairs: Sequence[_Pair],
    places: dict[_Mark, Point],
    drawn: Drawn,
    others: Sequence[Dimension],
    label: Text,
) -> Dimension:
    """The place with short extension lines that cross neither material nor another dimension."""
    box = drawn.shape.box()
    extent = max(box[2] - box[0], box[3] - box[1])

    least, best = inf, (pairs[0], 0)
    for axis, a, b in pairs:
        p, q = places[a], places[b]
        for far in (0, 1):
            edge = box[1 - axis + 2 * far]
            cost = (abs(edge - p[1 - axis]) + abs(edge - q[1 - axis])) / extent
            cost += 0.3 * (a[0] != b[0]) + 0.02 * far
            if cost < least:
                cost += _crowding(p[axis], q[axis], axis, _SIDES[axis][far], others)
            if cost < least:
                least, best = cost - 1e-6, ((axis, a, b), far)  # Noise breaks no tie.
    (axis, a, b), far = best
    p, q = places[a], places[b]
    is_thin = abs(p[axis] - q[axis]) < 0.4 * (box[axis + 2] - box[axis])
    if is_thin and not {a[1], b[1]} & {_CENTRE} and _CENTROID not in (a, b):
        edge = box[1 - axis + 2 * far]
        if any(_is_buried(drawn.shape, end, axis, edge, extent) for end in (p, q)):
            return _across(drawn, axis, p, q, (a[0], b[0]), label)
    return Dimension(p, q, label, _SIDES[axis][far], None)


def _crowding(a: float, b: float, axis: int, side: str, others: Sequence[Dimension]) -> float:
    low, high = (a, b) if a < b else (b, a)
    slack, cost = 1e-6 * (high - low), 0.0
    for other in others:
        if other.side in _SIDES[axis] and other.at is None:
            start, end = sorted((other.start[axis], other.end[axis]))
            if abs(start - low) < slack and abs(end - high) < slack:
                cost += 3  # Another size is already shown there.
            elif other.side == side and start < high - slack and low < end - slack:
                is_nested = (start - low) * (end - high) < slack * (high - low)
                cost += 0.35 if is_nested else 2
    return cost


def _is_buried(shape: Shape, foot: Point, axis: int, edge: float, extent: float) -> bool:
    """Whether an extension line from here to the section's edge would run through material."""
    level = edge + (foot[1 - axis] - edge) * 0.01
    beside = (foot[axis] + nudge * extent for nudge in (-1e-3, 1e-3))
    probes = [(along, level) if axis == 0 else (level, along) for along in beside]
    is_far = abs(edge - foot[1 - axis]) > 1e-3 * extent
    return is_far and (bool(shape.circles) or all(map(shape.contains, probes)))


def _across(
    drawn: Drawn, axis: int, p: Point, q: Point, parts: tuple[int, int], label: Text
) -> Dimension:
    """A web's or a wall's thickness, drawn through it and clear of the section's axes."""
    boxes = [bounds(drawn.outlines[part]) for part in parts]
    box = min(boxes, key=lambda box: box[3 - axis] - box[1 - axis])
    level = box[1 - axis] + 0.27 * (box[3 - axis] - box[1 - axis])
    if as_circle(drawn.outlines[parts[0]]):
        level = middle(box)[1 - axis]
    start, end = ((e[0], level) if axis == 0 else (level, e[1]) for e in (p, q))
    return Dimension(start, end, label, _SIDES[axis][0], level)
