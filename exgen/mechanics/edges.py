"""Edges of plane figures. Lines, circular arcs and parabolas are all rational Bézier curves."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

Point: TypeAlias = tuple[float, float]
Quadratic: TypeAlias = tuple[float, float, float]
"""Coefficients of t², t and 1."""

_STEPS_PER_CURVE = 18


class Edge(NamedTuple):
    """From `start` at t = 0 to `end` at t = 1. A curve's end tangents meet at `control`."""

    start: Point
    end: Point
    control: Point | None = None
    weight: float = 1.0
    """1 for a parabola; for an arc, the cosine of half its angle."""

    def placed(self, place: Callable[[Point], Point]) -> "Edge":
        control = self.control and place(self.control)
        return Edge(place(self.start), place(self.end), control, self.weight)

    def reversed(self) -> "Edge":
        return Edge(self.end, self.start, self.control, self.weight)

    def at(self, t: float) -> Point:
        (x0, y0), (x2, y2), s = self.start, self.end, 1 - t
        if self.control is None:
            return s * x0 + t * x2, s * y0 + t * y2
        x1, y1 = self.control
        a, b, c = s * s, 2 * self.weight * s * t, t * t
        return (a * x0 + b * x1 + c * x2) / (a + b + c), (a * y0 + b * y1 + c * y2) / (a + b + c)

    def rise_rate(self, t: float) -> float:
        """dy/dt."""
        if self.control is None:
            return self.end[1] - self.start[1]
        (a, b, _), (d, e, f) = self._along(0, 1, 0), self._along(0, 0, 1)
        return (2 * a * t + b - self.at(t)[1] * (2 * d * t + e)) / ((d * t + e) * t + f)

    def samples(self) -> list[Point]:
        """Points to draw it by, leaving its end to the next edge."""
        if self.control is None:
            return [self.start]
        return [self.at(step / _STEPS_PER_CURVE) for step in range(_STEPS_PER_CURVE)]

    def between(self, first: float, last: float) -> "Edge":
        """The stretch between two values of t."""
        if self.control is None:
            return Edge(self.at(first), self.at(last))

        def blossom(quadratic: Quadratic, s: float, t: float) -> float:
            return quadratic[0] * s * t + quadratic[1] * (s + t) / 2 + quadratic[2]

        x, y, w = (self._along(*axis) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
        middle = blossom(w, first, last)
        control = blossom(x, first, last) / middle, blossom(y, first, last) / middle
        weight = middle / math.sqrt(blossom(w, first, first) * blossom(w, last, last))
        return Edge(self.at(first), self.at(last), control, weight)

    def turning_points(self, ux: float, uy: float) -> list[float]:
        """The t, strictly inside, where ux·x + uy·y stops rising or falling."""
        if self.control is None:
            return []
        (a, b, c), (d, e, f) = self._along(ux, uy, 0), self._along(0, 0, 1)
        return roots_between((a * e - b * d, 2 * (a * f - c * d), b * f - c * e), 0, 1)

    def crossings(self, ux: float, uy: float, level: float) -> list[float]:
        """The t, strictly inside, where ux·x + uy·y equals `level`."""
        return roots_between(self._along(ux, uy, -level), 0, 1)

    def meetings(self, other: "Edge") -> list[float]:
        """The t where this edge meets the whole line or conic on which `other` lies."""
        if other.control is None:
            return roots_between(self._side_of(other.start, other.end), 0, 1)
        first = self._side_of(other.control, other.end)
        middle = self._side_of(other.end, other.start)
        last = self._side_of(other.start, other.control)
        quartic = np.convolve(middle, middle) - 4 * other.weight**2 * np.convolve(first, last)
        quartic[np.abs(quartic) < 1e-13 * np.abs(quartic).max()] = 0
        return [float(t.real) for t in np.roots(quartic) if abs(t.imag) < 1e-6 and 0 < t.real < 1]

    def _side_of(self, first: Point, second: Point) -> Quadratic:
        ux, uy = first[1] - second[1], second[0] - first[0]
        return self._along(ux, uy, -ux * first[0] - uy * first[1])

    def _along(self, ux: float, uy: float, constant: float) -> Quadratic:
        """The numerator of ux·x + uy·y + constant as a polynomial in t."""
        first = ux * self.start[0] + uy * self.start[1] + constant
        last = ux * self.end[0] + uy * self.end[1] + constant
        if self.control is None:
            return 0.0, last - first, first
        middle = self.weight * (ux * self.control[0] + uy * self.control[1] + constant)
        return first - 2 * middle + last, 2 * (middle - first), first


def roots_between(quadratic: Quadratic, low: float, high: float) -> list[float]:
    """The real roots strictly between the limits, without loss of figures if it is near linear."""
    a, b, c = quadratic
    discriminant = b * b - 4 * a * c
    if discriminant < 0:
        return []
    q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
    roots = [top / bottom for top, bottom in ((q, a), (c, q)) if bottom]
    return [root for root in roots if low < root < high]


def lines(*corners: Point) -> list[Edge]:
    return [Edge(corners[index], corners[index + 1]) for index in range(len(corners) - 1)]


def arcs(radius: float, first: float, last: float) -> list[Edge]:
    """An anticlockwise arc about the origin, in pieces of at most a right angle."""
    count = max(1, math.ceil((last - first) / (math.pi / 2) - 1e-9))
    half = (last - first) / count / 2

    def polar(r: float, halves: int) -> Point:
        return r * math.cos(first + halves * half), r * math.sin(first + halves * half)

    weight = math.cos(half)
    return [
        Edge(polar(radius, n), polar(radius, n + 2), polar(radius / weight, n + 1), weight)
        for n in range(0, 2 * count, 2)
    ]


def farthest(edges: Sequence[Edge], ux: float, uy: float) -> Point:
    """The point of the closed outlines that lies farthest in the direction (ux, uy)."""
    points = [edge.start for edge in edges]
    points += [edge.at(t) for edge in edges for t in edge.turning_points(ux, uy)]
    return max(points, key=lambda point: ux * point[0] + uy * point[1])
