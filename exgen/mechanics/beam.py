"""Statically determinate beams: reactions, shear force and bending moment, all exact.

Reactions are positive upward and anticlockwise. Shear is the upward force on all that lies to
the left of a cut, and a sagging moment is positive.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from exgen.mechanics.checks import is_number, require_positive
from exgen.mechanics.edges import Point, roots_between
from exgen.mechanics.loads import Couple, DistributedLoad, FixedSupport, Force, Support
from grader.errors import InputError

_CLOSE = 1e-9
"""Places closer than this fraction of the length are one place."""
_SAMPLES = 120
_MOMENT, _SHEAR, _LOAD, _LOAD_SLOPE = range(4)
"""The bending moment and its derivatives, by order."""


class Reaction(NamedTuple):
    x: float
    force: float
    couple: float


class Peak(NamedTuple):
    value: float
    x: float


class _Jump(NamedTuple):
    """A step in one derivative of the bending moment: a term of Macaulay's method."""

    x: float
    order: int
    size: float


class Beam:
    """A straight beam from x = 0 to `length`, of plain numbers. It is solved when made."""

    def __init__(
        self,
        length: float,
        supports: Sequence[Support],
        loads: Sequence[Force | Couple | DistributedLoad],
        hinges: Sequence[float] = (),
    ) -> None:
        _require_plain(length)
        require_positive("Beam", length=length)
        self.length = float(length)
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
        return self._read(_SHEAR, x, side)

    def moment(self, x: float, side: str = "right") -> float:
        """Just to the "left" or "right" of x. At either end, the value inside the beam."""
        return self._read(_MOMENT, x, side)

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
        return _highest(self._diagram(_SHEAR, 0), 1)

    @property
    def min_shear(self) -> Peak:
        return _highest(self._diagram(_SHEAR, 0), -1)

    def shear_diagram(self) -> list[Point]:
        """(x, V) from left to right, from zero to zero, with every jump and peak."""
        return self._closed(self._diagram(_SHEAR, _SAMPLES))

    def moment_diagram(self) -> list[Point]:
        """(x, M) from left to right, from zero to zero, with every jump and peak."""
        return self._closed(self._diagram(_MOMENT, _SAMPLES))

    @cached_property
    def _moment_peaks(self) -> list[Point]:
        return self._diagram(_MOMENT, 0)

    def _diagram(self, order: int, samples: int) -> list[Point]:
        """Both ends of each stretch between loads, its turning points, and samples if curved."""
        points: list[Point] = []
        for start, end in pairwise(self._places):
            width = end - start
            value, slope, bend, twist = (
                _derivative(self._jumps, order + n, start, start) for n in range(4)
            )
            steps = math.ceil(samples * width / self.length) if bend or twist else 0
            inside = [width * step / steps for step in range(1, steps)]
            inside += roots_between((twist / 2, bend, slope), _CLOSE * width, (1 - _CLOSE) * width)
            for s in (0.0, *sorted(inside), width):
                height = value + s * (slope + s * (bend / 2 + s * twist / 6))
                points.append((end if s == width else start + s, self._cleaned(order, height)))
        return points

    def _closed(self, points: list[Point]) -> list[Point]:
        return [(0.0, 0.0), *points, (self.length, 0.0)]

    def _read(self, order: int, x: float, side: str) -> float:
        if side not in ("left", "right"):
            raise InputError(f'Beam: the side of a cut is "left" or "right", not "{side}".')
        x = self._nearest(x, "cut")
        is_left = x == self.length or (side == "left" and x > 0)
        reach = math.nextafter(x, -math.inf) if is_left else x
        return self._cleaned(order, _derivative(self._jumps, order, x, reach))

    @cached_property
    def _moment_scale(self) -> float:
        return sum(abs(j.size) * self.length**j.order for j in self._jumps if j.order <= _LOAD)

    def _cleaned(self, order: int, value: float) -> float:
        """Zero for what is only rounding noise, so that a hinge's moment prints as 0."""
        return value if abs(value) * self.length**order > 1e-13 * self._moment_scale else 0.0

    def _nearest(self, x: float, what: str) -> float:
        _require_plain(x)
        for place in self._places:
            if abs(x - place) <= _CLOSE * self.length:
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

    def _jumps_of(self, load: Force | Couple | DistributedLoad) -> list[_Jump]:
        if isinstance(load, Force):
            _require_plain(load.F)
            return [_Jump(self._place(load.x, "force"), _SHEAR, -load.F)]
        if isinstance(load, Couple):
            _require_plain(load.M)
            return [_Jump(self._place(load.x, "couple"), _MOMENT, -load.M)]
        if not isinstance(load, DistributedLoad):
            raise InputError(f"Beam: {load!r} is no load. Use Force, Couple or DistributedLoad.")
        start, end = (self._place(x, "distributed load") for x in (load.start, load.end))
        if end <= start:
            raise InputError("Beam: a distributed load must end to the right of its start.")
        w_end = load.w if load.w_end is None else load.w_end
        _require_plain(load.w, w_end)
        slope = (w_end - load.w) / (end - start)
        jumps = [_Jump(start, _LOAD, -load.w), _Jump(end, _LOAD, w_end)]
        if slope:
            jumps += [_Jump(start, _LOAD_SLOPE, -slope), _Jump(end, _LOAD_SLOPE, slope)]
        return jumps

    def _unknowns_of(self, support: Support) -> list[_Jump]:
        if not isinstance(support, Support):
            raise InputError(f"Beam: {support!r} is no support. Use Support(x) or FixedSupport(x).")
        x = self._place(support.x, "support")
        # A trial couple of one force times the length keeps the equations free of units.
        couple = [_Jump(x, _MOMENT, self.length)] if isinstance(support, FixedSupport) else []
        return [_Jump(x, _SHEAR, 1.0), *couple]

    def _check_hinges(self, jumps: list[_Jump]) -> None:
        for x in self.hinges:
            if x in (0, self.length) or self.hinges.count(x) > 1:
                raise InputError(f"Beam: the hinge at x = {x:g} joins no two pieces. Remove it.")
            if any(jump.x == x and jump.order == _MOMENT for jump in jumps):
                raise InputError(
                    f"Beam: a couple or fixed support is exactly at the hinge at x = {x:g}. "
                    "Move it to the side on which it acts."
                )

    def _solve(self, applied: list[_Jump], unknown: list[_Jump]) -> list[_Jump]:
        """The reactions that leave no moment at a hinge and nothing beyond the right end."""

        def residuals(jumps: list[_Jump]) -> list[float]:
            ends = (*self.hinges, self.length)
            moments = [_derivative(jumps, _MOMENT, x, x) / self.length for x in ends]
            return [*moments, _derivative(jumps, _SHEAR, self.length, self.length)]

        equations = 2 + len(self.hinges)
        matrix = np.array([residuals([jump]) for jump in unknown]).T
        if not unknown or np.linalg.matrix_rank(matrix, tol=1e-11) < equations:
            raise InputError(
                "Beam: it is a mechanism, as some part of it is free to move. "
                "Add a support, move one, or remove a hinge."
            )
        if len(unknown) > equations:
            raise InputError(
                f"Beam: it is statically indeterminate, with {len(unknown)} reactions and "
                f"{equations} equations. Remove a support or add a hinge."
            )
        factors = np.linalg.solve(matrix, residuals(applied)).tolist()
        return [_Jump(j.x, j.order, -k * j.size) for j, k in zip(unknown, factors, strict=True)]


def _derivative(jumps: Sequence[_Jump], order: int, x: float, reach: float) -> float:
    """This derivative of the moment at x, from the jumps at or left of `reach`."""
    total = 0.0
    for place, jump_order, size in jumps:
        power = jump_order - order
        if power >= 0 and place <= reach:
            total += size * (x - place) ** power / math.factorial(power)
    return total


def _reactions(supports: Sequence[Support], found: list[_Jump]) -> tuple[Reaction, ...]:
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
