"""The true boundary of solids and holes taken together, and whether they can coexist.

Solids run anticlockwise and holes clockwise, so material is always to the left of an edge.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from exgen.mechanics.edges import Edge, Point

_CLOSE = 1e-8
"""Points closer than this fraction of the figure's size are one point."""


def boundary(edges: Sequence[Edge]) -> list[Edge]:
    """The edges, less every stretch where two solids join or a cut-out opens to the outside."""
    close = _CLOSE * _size(edges)
    corners = [edge.start for edge in edges]
    kept: list[Edge] = []
    for edge in edges:
        for piece in _split(edge, corners, close):
            twin = next((other for other in kept if _retraces(piece, other, close)), None)
            if twin is None:
                kept.append(piece)
            else:
                kept.remove(twin)
    return kept


def misfit(edges: Sequence[Edge]) -> tuple[int, Point] | None:
    """A point covered neither once nor never, with its count of solids less holes.

    The order of edges from left to right changes only at corners, crests and crossings, so one
    horizontal line between each two such levels sees everything.
    """
    close = _CLOSE * _size(edges)
    for low, high in pairwise(sorted(_levels(edges))):
        if high - low <= close:
            continue
        y, cover = (low + high) / 2, 0
        for (left, change), (right, _) in pairwise(sorted(_crossings(edges, y))):
            cover += change
            if cover not in (0, 1) and right - left > 10 * close:
                return cover, ((left + right) / 2, y)
    return None


def _levels(edges: Sequence[Edge]) -> set[float]:
    levels = {edge.start[1] for edge in edges}
    levels.update(edge.at(t)[1] for edge in edges for t in edge.turning_points(0, 1))
    for (first, a), (second, b) in combinations([(edge, _box(edge)) for edge in edges], 2):
        if a[0] <= b[1] and b[0] <= a[1] and a[2] <= b[3] and b[2] <= a[3]:
            curve, other = (first, second) if first.control else (second, first)
            levels.update(curve.at(t)[1] for t in curve.meetings(other))
    return levels


def _crossings(edges: Sequence[Edge], y: float) -> Iterator[tuple[float, int]]:
    """Where edges cross this level, and whether material then begins (1) or ends (-1)."""
    for edge in edges:
        change = 1 if edge.start[1] > y else -1
        for t in sorted(edge.crossings(0, 1, y)):
            yield edge.at(t)[0], change
            change = -change


def _split(edge: Edge, corners: Sequence[Point], close: float) -> list[Edge]:
    # No edge turns back along its own chord, so one crossing locates each corner.
    ux, uy = edge.end[0] - edge.start[0], edge.end[1] - edge.start[1]
    cuts = {
        t
        for x, y in corners
        for t in edge.crossings(ux, uy, ux * x + uy * y)
        if math.dist(edge.at(t), (x, y)) <= close
    }
    pieces = [edge.between(first, last) for first, last in pairwise([0, *sorted(cuts), 1])]
    return [piece for piece in pieces if math.dist(piece.start, piece.end) > close]


def _retraces(first: Edge, second: Edge, close: float) -> bool:
    return (
        math.dist(first.start, second.end) <= 2 * close
        and math.dist(first.end, second.start) <= 2 * close
        and math.dist(first.at(0.5), second.at(0.5)) <= 2 * close
    )


def _box(edge: Edge) -> tuple[float, float, float, float]:
    xs, ys = zip(edge.start, edge.end, edge.control or edge.end, strict=True)
    return min(xs), max(xs), min(ys), max(ys)


def _size(edges: Sequence[Edge]) -> float:
    xs, ys = zip(*(edge.start for edge in edges), strict=True)
    return float(max(max(xs) - min(xs), max(ys) - min(ys)))
