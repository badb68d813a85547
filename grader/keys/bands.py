"""Fair bands: how far an honest calculation, rounded as it goes, can stray from the key.

Each step is moved up and down by half a unit in its last carried figure. So is what a student
writes down within a step: each calculated term of a sum, and the total of such terms. An answer's
spread is the sum of how far each such move takes it.
A value that is exact at that many figures, and rests on nothing rounded, is not moved.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from grader.keys.chain import Chain, Step
from grader.quantities.evaluation import NOISE, OPERATIONS, Numbers, add_up, evaluate
from grader.quantities.formula import COMPARISONS, Formula, is_calculated, terms_of, walk
from grader.quantities.units import US_UNITS, Dimension, Unit

_OWN_POINTS = {"written": 1, "ceil": 2, "floor": 2}


@dataclass(frozen=True)
class Estimate:
    """A step's value in SI for each variant, and the most that rounding moves it.

    A choice's spread is 1 where rounding could change the option, and otherwise 0.
    """

    value: Numbers
    spread: Numbers

    def band(self, tolerance: float) -> Numbers:
        """Half the width of the band of a numeric answer, in SI."""
        return np.maximum(tolerance * np.abs(self.value), self.spread)


def within(number: Numbers, centre: Numbers, half_width: Numbers) -> Numbers:
    """Whether the number is in the band. Both ends are inside, binary noise included."""
    return abs(number - centre) <= half_width + NOISE * (abs(centre) + half_width)


def estimates(
    chain: Chain,
    inputs: Mapping[str, Numbers],
    figures: int,
    carried: Mapping[str, Numbers] | None = None,
) -> dict[str, Estimate]:
    """An estimate for each step. Inputs are arrays of one length; see `Chain.evaluate`."""
    count = max(np.size(value) for value in inputs.values())
    points = sum(map(_rounding_points, chain.steps.values()))
    rounding = _Rounding(points, count, figures, chain.is_us)
    values, found = dict(inputs), {}
    with np.errstate(all="ignore"):
        for name, step in chain.steps.items():
            rows = rounding.value_of(step, values)
            own = np.False_
            if carried and name in carried:
                own = ~np.isnan(carried[name])
                rows = np.where(own, carried[name], rows)
            if step.is_choice:
                values[name], spread = rounding.widened(rows), rounding.too_close(step, values)
            elif name in chain.counts:
                values[name] = rounding.widened(rows)
                spread = rounding.spread(values[name])
            else:
                values[name], spread = rounding.disturbed(rows, step.unit.size, own)
            found[name] = Estimate(values[name][0].copy(), spread)
    return found


def written_size(kind: Dimension, step_unit: Unit, is_us: bool) -> float:
    """A value is rounded in its step's unit if that fits, else in metric or inches and pounds."""
    if kind == step_unit.dimension:
        return step_unit.size
    length, force = (US_UNITS["in"].size, US_UNITS["lb"].size) if is_us else (1.0, 1.0)
    return float(length ** float(kind.length) * force ** float(kind.force))


@lru_cache(maxsize=4096)
def _rounding_points(step: Step) -> int:
    def inside(formula: Formula) -> int:
        if formula.is_condition:
            return 0
        if formula.op != "+":
            return _OWN_POINTS.get(formula.op, 0) + sum(map(inside, formula.args))
        calculated = list(filter(is_calculated, terms_of(formula)))
        return bool(calculated) + sum(1 + inside(term) for term in calculated)

    return 1 + (0 if step.formula is None else inside(step.formula))


class Calculator(ABC):
    """Works out steps as a student does. A subclass says what becomes of each value on the way."""

    def __init__(self, is_us: bool) -> None:
        self.is_us = is_us

    @abstractmethod
    def written(self, value: Numbers, formula: Formula, unit: Unit) -> Numbers:
        """A value that is usually written down, within a step that has this unit."""

    def operand(self, formula: Formula, values: Mapping[str, Numbers], unit: Unit) -> Numbers:
        """A value that usually stays in the calculator."""
        return self.evaluated(formula, values, unit)

    def total(self, numbers: list[Numbers], terms: list[Formula], unit: Unit) -> Numbers:
        return add_up(numbers)

    def whole(self, op: str, value: Numbers) -> Numbers:
        return OPERATIONS[op](value)

    def value_of(self, step: Step, values: Mapping[str, Numbers]) -> Numbers:
        if step.formula is None:
            return values[step.name]
        return self._sum(step.terms, values, step.unit)

    def evaluated(self, formula: Formula, values: Mapping[str, Numbers], unit: Unit) -> Numbers:
        if formula.is_condition or not formula.args:
            return evaluate(formula, values)
        if formula.op in _OWN_POINTS:
            inner = self.written(self.evaluated(formula.args[0], values, unit), formula, unit)
            return inner if formula.op == "written" else self.whole(formula.op, inner)
        if formula.op != "+":
            return OPERATIONS[formula.op](*[self.operand(a, values, unit) for a in formula.args])
        terms = terms_of(formula)
        total = self._sum(terms, values, unit)
        return self.written(total, formula, unit) if any(map(is_calculated, terms)) else total

    def _sum(self, terms: list[Formula], values: Mapping[str, Numbers], unit: Unit) -> Numbers:
        numbers = [self.evaluated(term, values, unit) for term in terms]
        for position, term in enumerate(terms):
            if len(terms) > 1 and is_calculated(term):
                numbers[position] = self.written(numbers[position], term, unit)
        return self.total(numbers, terms, unit)


class _Rounding(Calculator):
    """Carries all the moves at once: row 0 is exact, then an up and a down row for each point."""

    def __init__(self, points: int, count: int, figures: int, is_us: bool) -> None:
        super().__init__(is_us)
        self._shape = (1 + 2 * points, count)
        self._figures = figures
        self._next_row = 1

    def widened(self, value: Numbers) -> Numbers:
        rows = np.empty(self._shape)
        rows[:] = value
        return rows

    def whole(self, op: str, value: Numbers) -> Numbers:
        """A whole number stays put unless all the moves together can tip it."""
        spread, whole = self.spread(value), self.widened(OPERATIONS[op](value[0]))
        whole[self._next_row] = OPERATIONS[op](value[0] + spread)
        whole[self._next_row + 1] = OPERATIONS[op](value[0] - spread)
        self._next_row += 2
        return whole

    def written(self, value: Numbers, formula: Formula, unit: Unit) -> Numbers:
        size = written_size(formula.dimension, unit, self.is_us)
        return self.disturbed(value, size, np.False_)[0]

    def disturbed(self, value: Numbers, size: float, inexact: Numbers) -> tuple[Numbers, Numbers]:
        """The value with its own rounding added in the next two rows, and its whole spread."""
        rows = self.widened(value)
        inherited = self.spread(rows) if np.ndim(value) == 2 else 0.0
        # Earlier rounding may carry the value into the next decade, where a figure is worth more.
        move = self._half_unit((np.abs(rows[0]) + inherited) / size, inexact | (inherited > 0))
        move *= size
        rows[self._next_row] += move
        rows[self._next_row + 1] -= move
        self._next_row += 2
        return rows, inherited + move

    def too_close(self, choice: Step, values: Mapping[str, Numbers]) -> Numbers:
        close = np.zeros(self._shape[1])
        for node in walk(choice.terms[0]):
            if node.op in COMPARISONS:
                left, right = (self.widened(evaluate(side, values)) for side in node.args)
                own_rounding = 10.0 ** (1 - self._figures) * np.abs(left[0])
                gap = left - right
                close[np.abs(gap[0]) <= self.spread(gap) + own_rounding] = 1.0
        return close

    def spread(self, rows: Numbers) -> Numbers:
        moved = np.abs(rows[1 : self._next_row] - rows[0])
        return np.maximum(moved[0::2], moved[1::2]).sum(axis=0)

    def _half_unit(self, size: Numbers, inexact: Numbers) -> Numbers:
        last_place = 10.0 ** (np.floor(np.log10(size) + 1e-9) - self._figures + 1)
        places = size / last_place
        return np.where(inexact | (np.abs(places - np.rint(places)) > 1e-6), last_place / 2, 0.0)
