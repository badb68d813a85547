"""One standard area placed in a section, as a solid or as a hole."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from exgen.mechanics.checks import is_number, require_numbers
from exgen.mechanics.edges import Edge, Point
from exgen.mechanics.primitives import Primitive
from exgen.mechanics.properties import turned_moments
from grader.quantities.functions import Value, cos, sin


class Turn(NamedTuple):
    """An anticlockwise rotation."""

    cos: Value = 1.0
    sin: Value = 0.0

    @classmethod
    def by(cls, angle: Value) -> "Turn":
        if not is_number(angle):
            return cls(cos(angle), sin(angle))
        # Exact zeros and ones keep right-angle turns out of printed formulas.
        if abs(math.remainder(angle, math.pi / 2)) < 1e-12:
            return cls(float(round(math.cos(angle))), float(round(math.sin(angle))))
        return cls(math.cos(angle), math.sin(angle))

    @property
    def is_square(self) -> bool:
        """Whether it is a whole number of right angles."""
        return is_number(self.cos) and is_number(self.sin) and self.cos * self.sin == 0

    def of(self, x: Value, y: Value) -> tuple[Value, Value]:
        return x * self.cos - y * self.sin, x * self.sin + y * self.cos


_UPRIGHT = Turn()


@dataclass(frozen=True, eq=False)
class Part:
    """A hole has a positive area and positive second moments; its section subtracts them."""

    shape: Primitive
    x: Value
    """Of the part's centroid, on the section's axes; `y` likewise."""
    y: Value
    is_hole: bool = False
    turn: Turn = _UPRIGHT
    is_mirrored: bool = False
    """Whether left and right are exchanged before the turn."""

    @cached_property
    def area(self) -> Value:
        return self.shape.area()

    @property
    def Ix(self) -> Value:
        """About the part's own centroid, parallel to the section's x axis."""
        return self._moments[0]

    @property
    def Iy(self) -> Value:
        return self._moments[1]

    @property
    def Ixy(self) -> Value:
        return self._moments[2]

    def signed(self, value: Value) -> Value:
        """The value as it counts towards the section: negated for a hole."""
        return -value if self.is_hole else value

    def outline(self) -> list[Point]:
        """Points round the part, anticlockwise, the first not repeated. Numbers only."""
        return [point for edge in self.edges() for point in edge.samples()]

    def edges(self) -> list[Edge]:
        """The exact outline, anticlockwise. Numbers only."""
        require_numbers(*self.values())
        x0, y0 = self.shape.centroid()
        flip = -1 if self.is_mirrored else 1

        def place(point: Point) -> Point:
            x, y = self.turn.of(flip * (point[0] - x0), point[1] - y0)
            return float(self.x + x), float(self.y + y)

        edges = [edge.placed(place) for edge in self.shape.edges()]
        return [edge.reversed() for edge in edges[::-1]] if self.is_mirrored else edges

    def map(self, convert: Callable[[Value], Value]) -> "Part":
        turn = self.turn
        if turn is not _UPRIGHT:
            turn = Turn(*(ratio if is_number(ratio) else convert(ratio) for ratio in turn))
        shape, x, y = self.shape.map(convert), convert(self.x), convert(self.y)
        return Part(shape, x, y, self.is_hole, turn, self.is_mirrored)

    def values(self) -> list[Value]:
        """Everything that `map` would convert."""
        values: list[Value] = []
        self.map(values.append)
        return values

    @cached_property
    def _moments(self) -> tuple[Value, Value, Value]:
        Ix, Iy, Ixy = self.shape.moments()
        return turned_moments(Ix, Iy, -Ixy if self.is_mirrored else Ixy, *self.turn)
