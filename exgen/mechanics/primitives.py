"""The table of standard areas: each one's area, centroid and centroidal second moments."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import pi
from typing import Self

from exgen.mechanics.checks import is_number, is_zero, pi_beside
from exgen.mechanics.edges import Edge, Point, arcs, lines
from exgen.mechanics.mistakes import with_mistakes
from grader.quantities.functions import Value, cos, sin


class Primitive(ABC):
    """A standard area on its own axes. `shapes` says where each one's origin is."""

    @abstractmethod
    def area(self) -> Value: ...

    @abstractmethod
    def centroid(self) -> tuple[Value, Value]: ...

    @abstractmethod
    def moments(self) -> tuple[Value, Value, Value]:
        """Ix, Iy and Ixy about the centroid."""

    @abstractmethod
    def edges(self) -> list[Edge]:
        """The outline, anticlockwise. Numbers only."""

    def moduli(self) -> tuple[Value, Value] | None:
        """Sx and Sy, where textbooks give them in closed form."""
        return None

    def map(self, convert: Callable[[Value], Value]) -> Self:
        return type(self)(*map(convert, vars(self).values()))


@dataclass(frozen=True, eq=False)
class Rectangle(Primitive):
    b: Value
    h: Value

    def area(self) -> Value:
        return self.b * self.h

    def centroid(self) -> tuple[Value, Value]:
        return 0.0, 0.0

    def moments(self) -> tuple[Value, Value, Value]:
        return _rectangle_moment(self.b, self.h), _rectangle_moment(self.h, self.b), 0.0

    def moduli(self) -> tuple[Value, Value]:
        return _rectangle_modulus(self.b, self.h), _rectangle_modulus(self.h, self.b)

    def edges(self) -> list[Edge]:
        x, y = self.b / 2, self.h / 2
        return lines((-x, -y), (x, -y), (x, y), (-x, y), (-x, -y))


def _rectangle_moment(b: Value, h: Value) -> Value:
    I = b * h**3 / 12
    return with_mistakes(I, lambda: {"other-axis": h * b**3 / 12, "rectangle-about-edge": 4 * I})


def _rectangle_modulus(b: Value, h: Value) -> Value:
    S = b**3 / 6 if b is h else b * h**2 / 6
    return with_mistakes(S, lambda: {"other-axis": h * b**2 / 6, "modulus-over-twelve": S / 2})


def round_area(A: Value) -> Value:
    """The area of a circle or a ring, with the mistakes that students make in it."""
    return with_mistakes(
        A,
        lambda: {
            "area-from-diameter": 4 * A,
            "area-from-radius": A / 4,
            "diameter-as-radius": 4 * A,
        },
    )


def round_moment(I: Value) -> Value:
    """The same for its second moment about a diameter."""
    return with_mistakes(
        I,
        lambda: {
            "polar-moment": 2 * I,
            "fourth-power-of-diameter": 16 * I,
            "fourth-power-of-radius": I / 16,
            "diameter-as-radius": 16 * I,
            "circle-as-square": I * (64 / 12 / pi),
        },
    )


def _circle_modulus(d: Value) -> Value:
    S = pi * d**3 / 32
    return with_mistakes(
        S,
        lambda: {"polar-moment": 2 * S, "diameter-as-distance": S / 2, "diameter-as-radius": 8 * S},
    )


@dataclass(frozen=True, eq=False)
class Circle(Primitive):
    d: Value

    def area(self) -> Value:
        return round_area(pi * self.d**2 / 4)

    def centroid(self) -> tuple[Value, Value]:
        return 0.0, 0.0

    def moments(self) -> tuple[Value, Value, Value]:
        return round_moment(pi * self.d**4 / 64), round_moment(pi * self.d**4 / 64), 0.0

    def moduli(self) -> tuple[Value, Value]:
        return _circle_modulus(self.d), _circle_modulus(self.d)

    def edges(self) -> list[Edge]:
        return arcs(self.d / 2, 0, 2 * pi)


@dataclass(frozen=True, eq=False)
class Triangle(Primitive):
    b: Value
    h: Value
    apex: Value

    def area(self) -> Value:
        return self.b * self.h / 2

    def centroid(self) -> tuple[Value, Value]:
        if is_zero(self.apex):
            return _third_of(self.b), _third_of(self.h)
        return (2 * self.b if self.apex is self.b else self.b + self.apex) / 3, _third_of(self.h)

    def moments(self) -> tuple[Value, Value, Value]:
        b, h, a = self.b, self.h, self.apex
        Ix = _triangle_moment(b, h)
        if is_zero(a):
            return Ix, _triangle_moment(h, b), -(b**2 * h**2 / 72)
        if a is b:
            return Ix, _triangle_moment(h, b), b**2 * h**2 / 72
        return Ix, b * h * (b**2 - a * b + a**2) / 36, b * h**2 * (2 * a - b) / 72

    def edges(self) -> list[Edge]:
        return lines((0, 0), (self.b, 0), (self.apex, self.h), (0, 0))


def _third_of(h: Value) -> Value:
    return with_mistakes(
        h / 3,
        lambda: {"triangle-centroid-from-tip": 2 * h / 3, "triangle-centroid-at-middle": h / 2},
    )


def _triangle_moment(b: Value, h: Value) -> Value:
    return with_mistakes(b * h**3 / 36, lambda: {"triangle-about-base": b * h**3 / 12})


@dataclass(frozen=True, eq=False)
class HalfCircle(Primitive):
    r: Value

    def area(self) -> Value:
        return pi * self.r**2 / 2

    def centroid(self) -> tuple[Value, Value]:
        return 0.0, 4 * self.r / (3 * pi_beside(self.r))

    def moments(self) -> tuple[Value, Value, Value]:
        r = self.r
        return pi * r**4 / 8 - 8 * r**4 / (9 * pi_beside(r)), pi * r**4 / 8, 0.0

    def edges(self) -> list[Edge]:
        return lines((-self.r, 0), (self.r, 0)) + arcs(self.r, 0, pi)


@dataclass(frozen=True, eq=False)
class QuarterCircle(Primitive):
    r: Value

    def area(self) -> Value:
        return pi * self.r**2 / 4

    def centroid(self) -> tuple[Value, Value]:
        r = self.r
        return 4 * r / (3 * pi_beside(r)), 4 * r / (3 * pi_beside(r))

    def moments(self) -> tuple[Value, Value, Value]:
        r = self.r
        shift = 4 * r**4 / (9 * pi_beside(r))
        return pi * r**4 / 16 - shift, pi * r**4 / 16 - shift, r**4 / 8 - shift

    def edges(self) -> list[Edge]:
        return lines((0, self.r), (0, 0), (self.r, 0)) + arcs(self.r, 0, pi / 2)


@dataclass(frozen=True, eq=False)
class Sector(Primitive):
    r: Value
    alpha: Value

    def area(self) -> Value:
        return self.alpha * self.r**2

    def centroid(self) -> tuple[Value, Value]:
        return 2 * self.r * sin(self.alpha) / (3 * self.alpha), 0.0

    def moments(self) -> tuple[Value, Value, Value]:
        r, a = self.r, self.alpha
        Iy = r**4 * (a + sin(a) * cos(a)) / 4 - 4 * r**4 * sin(a) ** 2 / (9 * a)
        return r**4 * (a - sin(a) * cos(a)) / 4, Iy, 0.0

    def edges(self) -> list[Edge]:
        rim = arcs(self.r, -self.alpha, self.alpha)
        return rim + lines(rim[-1].end, (0, 0), rim[0].start)

    def map(self, convert: Callable[[Value], Value]) -> Self:
        alpha = self.alpha if is_number(self.alpha) else convert(self.alpha)
        return type(self)(convert(self.r), alpha)


@dataclass(frozen=True, eq=False)
class Parabola(Primitive):
    b: Value
    h: Value

    def area(self) -> Value:
        return 2 * self.b * self.h / 3

    def centroid(self) -> tuple[Value, Value]:
        return 0.0, 2 * self.h / 5

    def moments(self) -> tuple[Value, Value, Value]:
        return 8 * self.b * self.h**3 / 175, self.h * self.b**3 / 30, 0.0

    def edges(self) -> list[Edge]:
        left, right = (-self.b / 2, 0), (self.b / 2, 0)
        return [Edge(left, right), Edge(right, left, (0, 2 * self.h))]


@dataclass(frozen=True, eq=False)
class Spandrel(Primitive):
    b: Value
    h: Value

    def area(self) -> Value:
        return self.b * self.h / 3

    def centroid(self) -> tuple[Value, Value]:
        return 3 * self.b / 4, 3 * self.h / 10

    def moments(self) -> tuple[Value, Value, Value]:
        b, h = self.b, self.h
        return 37 * b * h**3 / 2100, h * b**3 / 80, b**2 * h**2 / 120

    def edges(self) -> list[Edge]:
        b, h = self.b, self.h
        return [*lines((0, 0), (b, 0), (b, h)), Edge((b, h), (0, 0), (b / 2, 0))]


@dataclass(frozen=True, eq=False)
class Polygon(Primitive):
    """Its corners may run either way round."""

    corners: tuple[tuple[Value, Value], ...]

    def signed_area(self) -> Value:
        return sum(cross for *_, cross in self._sides(*self.corners[0])) / 2

    def area(self) -> Value:
        return abs(self.signed_area())

    def centroid(self) -> tuple[Value, Value]:
        x0, y0 = self.corners[0]
        sides, area = list(self._sides(x0, y0)), self.signed_area()
        return (
            x0 + sum((x + u) * cross for x, _, u, _, cross in sides) / (6 * area),
            y0 + sum((y + v) * cross for _, y, _, v, cross in sides) / (6 * area),
        )

    def moments(self) -> tuple[Value, Value, Value]:
        sides, sense = list(self._sides(*self.centroid())), self.area() / self.signed_area()
        Ix = sum((y**2 + y * v + v**2) * cross for _, y, _, v, cross in sides) / 12
        Iy = sum((x**2 + x * u + u**2) * cross for x, _, u, _, cross in sides) / 12
        Ixy = sum((x * (2 * y + v) + u * (y + 2 * v)) * cross for x, y, u, v, cross in sides) / 24
        return abs(Ix), abs(Iy), sense * Ixy

    def edges(self) -> list[Edge]:
        corners: tuple[Point, ...] = self.corners[:: 1 if self.signed_area() > 0 else -1]
        return lines(*corners, corners[0])

    def map(self, convert: Callable[[Value], Value]) -> Self:
        return type(self)(tuple((convert(x), convert(y)) for x, y in self.corners))

    def _sides(self, x0: Value, y0: Value) -> Iterator[tuple[Value, ...]]:
        """Both ends of each side, measured from (x0, y0), and their cross product."""
        corners = [(x - x0, y - y0) for x, y in self.corners]
        for (x, y), (u, v) in zip(corners, [*corners[1:], corners[0]], strict=True):
            yield x, y, u, v, x * v - u * y
