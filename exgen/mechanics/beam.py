"""Straight beams: reactions, shear force, bending moment, slope and deflection, all exact.

Reactions, slopes and deflections are positive upward and anticlockwise. Shear is the upward force
on all that lies to the left of a cut, and a sagging moment is positive.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from exgen.mechanics.checks import is_number, require_positive
from exgen.mechanics.edges import Point
from exgen.mechanics.loads import Couple, DistributedLoad, FixedSupport, Force, Support
from exgen.mechanics.macaulay import (
    CLOSE,
    DEFLECTION,
    LOAD,
    LOAD_SLOPE,
    MOMENT,
    SHEAR,
    SLOPE,
    Jump,
    derivative,
    stretch,
)
from grader.errors import InputError

_SAMPLES = 120


class Reaction(NamedTuple):
    x: float
    force: float
    couple: float


class Peak(NamedTuple):
    value: float
    x: float


class Beam:
    """A straight beam from x = 0 to `length`, of plain numbers. It is solved when made.

    With its flexural rigidity `EI`, the same all along, it deflects and may be indeterminate.
    """

    def __init__(
        self,
        length: float,
        supports: Sequence[Support],
        loads: Sequence[Force | Couple | DistributedLoad],
        hinges: Sequence[float] = (),
        *,
        EI: float | None = None,
    ) -> None:
        _require_plain(length)
        require_positive("Beam", length=length)
        if EI is not None:
            _require_plain(EI)
            require_positive("Beam", EI=EI)
        self.length, self._EI = float(length), EI
        self.supports, self.loads = tuple(supports), tuple(loads)
        self._places = [0.0, self.length]
        self.hinges = tuple(self._place(x, "hinge") for x in hinges)
        applied = [jump for load in self.loads for jump in self._jumps_of(load)]
        unknown = [jump for support in self.supports for jump in self._unknowns_of(support)]
        self._check_hinges(applied + unknown)
        found = self._solve(applied, unknown)
        self._jumps = applied + found
        self._places.sort()
        self.reactions = _reactions(self.supports, found)
        """One for each support, in their order."""

    def shear(self, x: float, side: str = "right") -> float:
        """Just to the "left" or "right" of x. At either end, the value inside the beam."""
        return self._read(SHEAR, x, side)

    def moment(self, x: float, side: str = "right") -> float:
        """Just to the "left" or "right" of x. At either end, the value inside the beam."""
        return self._read(MOMENT, x, side)

    def slope(self, x: float, side: str = "right") -> float:
        """In radians, anticlockwise. It differs to the "left" and "right" of a hinge."""
        return self._read(SLOPE, x, side) / self._rigidity

    def deflection(self, x: float) -> float:
        """Positive upward."""
        return self._read(DEFLECTION, x, "right") / self._rigidity

    @property
    def largest_deflection(self) -> Peak:
        """The greatest in size, up or down, with its sign."""
        points = self._diagram(DEFLECTION, 0)
        x = _highest([(x, abs(value)) for x, value in points], 1).x
        return Peak(self.deflection(x), x)

    @property
    def max_moment(self) -> Peak:
        """The greatest sagging moment. Of equal peaks, the leftmost is given."""
        return _highest(self._moment_peaks, 1)

    @property
    def min_moment(self) -> Peak:
        """The algebraically least: the greatest hogging moment, which is negative."""
        return _highest(self._moment_peaks, -1)

    @property
    def max_shear(self) -> Peak:
        return _highest(self._diagram(SHEAR, 0), 1)

    @property
    def min_shear(self) -> Peak:
        return _highest(self._diagram(SHEAR, 0), -1)

    def shear_diagram(self) -> list[Point]:
        """(x, V) from left to right, from zero to zero, with every jump and peak."""
        return self._closed(self._diagram(SHEAR, _SAMPLES))

    def moment_diagram(self) -> list[Point]:
        """(x, M) from left to right, from zero to zero, with every jump and peak."""
        return self._closed(self._diagram(MOMENT, _SAMPLES))

    @property
    def _rigidity(self) -> float:
        if self._EI is None:
            raise InputError("Beam: slopes and deflections need its stiffness. Add EI=E * I.")
        return self._EI

    @cached_property
    def _moment_peaks(self) -> list[Point]:
        return self._diagram(MOMENT, 0)

    def _diagram(self, order: int, samples: int) -> list[Point]:
        points: list[Point] = []
        for start, end in pairwise(self._places):
            steps = math.ceil(samples * (end - start) / self.length)
            curve = stretch(self._jumps, order, start, end, steps)
            points += [(x, self._cleaned(order, height)) for x, height in curve]
        return points

    def _closed(self, points: list[Point]) -> list[Point]:
        return [(0.0, 0.0), *points, (self.length, 0.0)]

    def _read(self, order: int, x: float, side: str) -> float:
        if side not in ("left", "right"):
            raise InputError(f'Beam: the side of a cut is "left" or "right", not "{side}".')
        x = self._nearest(x, "cut")
        is_left = x == self.length or (side == "left" and x > 0)
        reach = math.nextafter(x, -math.inf) if is_left else x
        return self._cleaned(order, derivative(self._jumps, order, x, reach))

    @cached_property
    def _moment_scale(self) -> float:
        return sum(abs(j.size) * self.length**j.order for j in self._jumps if j.order <= LOAD)

    def _cleaned(self, order: int, value: float) -> float:
        """Zero for what is only rounding noise, so that a hinge's moment prints as 0."""
        return value if abs(value) * self.length**order > 1e-13 * self._moment_scale else 0.0

    def _nearest(self, x: float, what: str) -> float:
        _require_plain(x)
        for place in self._places:
            if abs(x - place) <= CLOSE * self.length:
                return place
        if not 0 < x < self.length:
            raise InputError(
                f"Beam: the {what} at x = {x:g} is off the beam. "
                f"Place it between 0 and {self.length:g}."
            )
        return float(x)

    def _place(self, x: float, what: str) -> float:
        x = self._nearest(x, what)
        if x not in self._places:
            self._places.append(x)
        return x

    def _jumps_of(self, load: Force | Couple | DistributedLoad) -> list[Jump]:
        if isinstance(load, Force):
            _require_plain(load.F)
            return [Jump(self._place(load.x, "force"), SHEAR, -load.F)]
        if isinstance(load, Couple):
            _require_plain(load.M)
            return [Jump(self._place(load.x, "couple"), MOMENT, -load.M)]
        if not isinstance(load, DistributedLoad):
            raise InputError(f"Beam: {load!r} is no load. Use Force, Couple or DistributedLoad.")
        start, end = (self._place(x, "distributed load") for x in (load.start, load.end))
        if end <= start:
            raise InputError("Beam: a distributed load must end to the right of its start.")
        w_end = load.w if load.w_end is None else load.w_end
        _require_plain(load.w, w_end)
        slope = (w_end - load.w) / (end - start)
        jumps = [Jump(start, LOAD, -load.w), Jump(end, LOAD, w_end)]
        if slope:
            jumps += [Jump(start, LOAD_SLOPE, -slope), Jump(end, LOAD_SLOPE, slope)]
        return jumps

    def _unknowns_of(self, support: Support) -> list[Jump]:
        if not isinstance(support, Support):
            raise InputError(f"Beam: {support!r} is no support. Use Support(x) or FixedSupport(x).")
        x = self._place(support.x, "support")
        # A trial couple of one force times the length keeps the equations free of units.
        couple = [Jump(x, MOMENT, self.length)] if isinstance(support, FixedSupport) else []
        return [Jump(x, SHEAR, 1.0), *couple]

    def _check_hinges(self, jumps: list[Jump]) -> None:
        for x in self.hinges:
            if x in (0, self.length) or self.hinges.count(x) > 1:
                raise InputError(f"Beam: the hinge at x = {x:g} joins no two pieces. Remove it.")
            if any(jump.x == x and jump.order == MOMENT for jump in jumps):
                raise InputError(
                    f"Beam: a couple or fixed support is exactly at the hinge at x = {x:g}. "
                    "Move it to the side on which it acts."
                )

    def _solve(self, applied: list[Jump], unknown: list[Jump]) -> list[Jump]:
        """The reactions, and then any constants of integration and kinks at hinges."""
        # No moment at a hinge, and nothing beyond the right end.
        zeros = [*((MOMENT, x) for x in (*self.hinges, self.length)), (SHEAR, self.length)]

        def residuals(jumps: list[Jump]) -> list[float]:
            return [derivative(jumps, n, x, x) * self.length ** (n - SHEAR) for n, x in zeros]

        def rank() -> int:
            return int(np.linalg.matrix_rank([residuals([jump]) for jump in unknown], tol=1e-11))

        if not unknown or rank() < len(zeros):
            raise InputError(
                "Beam: it is a mechanism, as some part of it is free to move. "
                "Add a support, move one, or remove a hinge."
            )
        if self._EI is not None:
            zeros += [(DEFLECTION if j.order == SHEAR else SLOPE, j.x) for j in unknown]
            kinks = [Jump(x, SLOPE, self.length**2) for x in (0.0, *self.hinges)]
            unknown = [*unknown, Jump(0.0, DEFLECTION, self.length**3), *kinks]
            if rank() < len(zeros):
                raise InputError("Beam: two supports are at one place. Remove one.")
        elif len(unknown) > len(zeros):
            raise InputError(
                f"Beam: it is statically indeterminate, with {len(unknown)} reactions and "
                f"{len(zeros)} equations. Give its EI, remove a support or add a hinge."
            )
        matrix = np.array([residuals([jump]) for jump in unknown]).T
        factors = np.linalg.solve(matrix, residuals(applied)).tolist()
        return [Jump(j.x, j.order, -k * j.size) for j, k in zip(unknown, factors, strict=True)]


def _reactions(supports: Sequence[Support], found: list[Jump]) -> tuple[Reaction, ...]:
    jumps = iter(found)
    reactions = []
    for support in supports:
        x, _, force = next(jumps)
        couple = -next(jumps).size if isinstance(support, FixedSupport) else 0.0
        reactions.append(Reaction(x, force, couple))
    return tuple(reactions)


def _highest(points: list[Point], sense: int) -> Peak:
    top = max(sense * value for _, value in points)
    return next(Peak(value, x) for x, value in points if sense * value >= top - 1e-12 * abs(top))


def _require_plain(*values: float) -> None:
    for value in values:
        if not (is_number(value) and math.isfinite(value)):
            raise InputError(
                f"Beam: lengths and loads must be plain finite numbers, not {value!r}."
            )
