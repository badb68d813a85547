"""Whether honest rounding gives an answer that is outside the key's band.

A band says how far rounding could move an answer at worst. A simulated class, in which nobody slips
and each rounds in their own way, says which figures it really gives.
"""

from collections.abc import Mapping
from functools import lru_cache
from hashlib import shake_128
from math import copysign, floor, isfinite, log10, remainder

import numpy as np

from grader.keys.bands import Calculator, written_size
from grader.keys.scales import SECTION_PROPERTIES
from grader.marking import thresholds as limits
from grader.marking.finding.answers import Script
from grader.marking.finding.matches import Match
from grader.marking.finding.ways import Way, Working
from grader.marking.slips.spelling import signature
from grader.quantities.evaluation import Numbers
from grader.quantities.formula import Formula, is_calculated
from grader.quantities.units import LENGTH, US_UNITS, Dimension, Unit

_NO_NEW_FIGURES = ("neg", "abs", "min", "max", "where", "ceil", "floor", "written")
_UNROUNDED = 1e9  # Nine figures more.
_NUDGE = 1e-7  # Decides a half, whatever the binary noise.


def rounded_answers(script: Script, matches: list[Match]) -> dict[str, Match]:
    """The wrong answers that rounding gives from answers that are right, or are themselves here."""
    found: dict[str, Match] = {}
    waiting = [m for m in matches if m.likeness == "same" and m.part in script.usable]
    while ready := [m for m in waiting if script.wrong & m.working.typed <= found.keys()]:
        for match in ready:
            if match.part not in found and _is_honest(script, match):
                found[match.part] = match
        waiting = [match for match in waiting if match not in ready and match.part not in found]
    return found


def _is_honest(script: Script, match: Match) -> bool:
    own, way, entry = match.working, match.working.way, script.variant.entry
    step, answer = entry.chain.steps[match.part], script.values[match.part]
    key, figures = (
        script.variant.answers[step.name].value * step.unit.size,
        entry.conventions.figures,
    )
    if step.is_choice:
        return match.holds
    # The most that a last figure is worth. A tolerance that is wider allows the rest here too.
    figure = 10.0 ** (1 - figures) * abs(answer)
    extra = max(entry.conventions.tolerance * abs(answer) - figure, 0)
    is_large = abs(answer - key) - extra > limits.LARGE_MISS * figure
    # A centroid outside its band, and a route that magnifies its error, are two rare roundings.
    is_magnified = step.unit.dimension in SECTION_PROPERTIES and script.wrong & own.typed
    is_implausible = script.is_strict and is_large and (is_magnified or _is_one_operation(way))
    if way.is_another_method and (is_implausible or not match.is_as_typed):
        return False
    if match.miss - extra > max(limits.TRUNCATION * match.band, limits.SMALL_MISS * figure):
        return False
    # Without routes, nothing is known of how else the problem is worked, so a band must do. And a
    # convention has a band of its own, as it has in Moodle.
    is_convention = way.routes and not (way.is_another_method or own.typed)
    if match.holds and (is_convention or (own.typed and not entry.chain.routes)):
        return True
    window = _last_unit(answer, step.unit.size, figures) * (0.5 + 1e-6) + extra
    if match.miss <= window:  # Those who round nothing write it.
        return True
    is_magnitude = min(answer, key) > 0 and not step.is_signed_stress
    is_rare = match.miss - extra > limits.LARGE_MISS * figure
    for size in (limits.FIRST_STUDENTS, limits.CLASS_SIZE):
        answers = _SimulatedClass(script, size).answers(own)
        misses = np.abs((np.abs(answers) if is_magnitude else answers) - answer)
        if np.sum(misses <= window) >= (limits.STUDENTS_FOR_A_LARGE_MISS if is_rare else 1):
            return True
        if not np.min(misses) <= window + np.ptp(answers) / 3:
            break
    return False


def _is_one_operation(way: Way) -> bool:
    """Such as P·a, of two givens. Nobody keeps a rough value for that from a longer method."""
    chain = way.entry.chain
    formula = chain.steps[way.part].formula
    if formula is None or not chain.rests_on[way.part] <= chain.givens.keys():
        return False
    operation = formula.args[0] if formula.op == "neg" else formula
    return not any(map(is_calculated, operation.args))


class _SimulatedClass(Calculator):
    """Its values have an entry for each student. Equal formulas are rounded alike."""

    def __init__(self, script: Script, size: int) -> None:
        entry = script.variant.entry
        super().__init__(entry.chain.is_us)
        self._script, self._figures = script, entry.conventions.figures
        self._some = slice(size)
        self._places: dict[str, int] = {}

    def answers(self, own: Working) -> Numbers:
        values: dict[str, Numbers] = dict(self._script.inputs)
        for name in sorted(own.chain.rests_on[own.way.part] & own.chain.givens.keys()):
            unit = own.chain.unit_of(name)
            if unit.dimension == LENGTH:  # It may be rounded once it is halved, or converted.
                sizes = _sizes(2 * unit.size, LENGTH, self.is_us)
                values[name] = self._rounded(values[name], name, sizes, False)
        for name, step in own.chain.steps.items():
            if name in own.typed:
                values[name] = self._script.values[name]
                if values[name]:
                    last = _last_unit(values[name], step.unit.size, self._figures)
                    values[name] += _unwritten(self._place(name))[self._some] * copysign(
                        last, values[name]
                    )
            value = self.value_of(step, values)
            sizes = _sizes(step.unit.size, step.unit.dimension, self.is_us)
            values[name] = (
                value if name in own.chain.counts else self._rounded(value, name, sizes, True)
            )
        return values[own.way.part]

    def written(self, value: Numbers, formula: Formula, unit: Unit) -> Numbers:
        return self._rounded(
            value, signature(formula), _sizes_within(formula, unit, self.is_us), True
        )

    def operand(self, formula: Formula, values: Mapping[str, Numbers], unit: Unit) -> Numbers:
        value = self.evaluated(formula, values, unit)
        if not formula.args or formula.is_condition or formula.op in _NO_NEW_FIGURES:
            return value
        return self._rounded(
            value, signature(formula), _sizes_within(formula, unit, self.is_us), False
        )

    def total(self, numbers: list[Numbers], terms: list[Formula], unit: Unit) -> Numbers:
        """Some students round the running total too."""
        total, label = numbers[0], signature(terms[0])
        for number, term in zip(numbers[1:-1], terms[1:], strict=False):
            label += f"+{signature(term)}"
            total = self._rounded(
                total + number, label, _sizes_within(term, unit, self.is_us), False
            )
        return total + numbers[-1] if numbers[1:] else total

    def _place(self, label: str) -> int:
        return self._places.setdefault(label, len(self._places))

    def _rounded(
        self, value: Numbers, label: str, sizes: tuple[float, ...], is_written: bool
    ) -> Numbers:
        typical = float(value[0] if np.ndim(value) else value)
        if not (typical and isfinite(typical)):
            return value
        last = _last_unit(typical, sizes[0], self._figures)
        if not (np.ndim(value) or sizes[1:] or abs(remainder(typical / last, 1)) > _NUDGE):
            return value  # It is exact, and the same for everyone.
        units = [copysign(_last_unit(typical, size, self._figures), typical) for size in sizes]
        fineness, half = (each[self._some] for each in _manner(self._place(label), is_written))
        scale = fineness / (
            np.take(units, _unit_choices(len(units))[self._some]) if units[1:] else units[0]
        )
        scaled = value * scale
        scaled += half
        return np.divide(np.floor(scaled, out=scaled), scale, out=scaled)


def _last_unit(value: float, size: float, figures: int) -> float:
    """What the last figure is worth in SI, if the value is written in a unit of this size."""
    return size * 10.0 ** (floor(log10(abs(value) / size) + 1e-9) + 1 - figures)


@lru_cache(maxsize=4096)
def _sizes_within(formula: Formula, unit: Unit, is_us: bool) -> tuple[float, ...]:
    return _sizes(written_size(formula.dimension, unit, is_us), formula.dimension, is_us)


@lru_cache(maxsize=1024)
def _sizes(first: float, kind: Dimension, is_us: bool) -> tuple[float, ...]:
    """The units in which a value may be rounded. Those a power of ten apart round alike."""
    pound = US_UNITS["lb"].size ** float(kind.force)
    us = [pound * US_UNITS[name].size ** float(kind.length) for name in ("in", "ft")]
    sizes = (first, *(us if is_us else [1.0]))
    return tuple({round(1e6 * log10(size)) % 10**6: size for size in sizes}.values())


@lru_cache(maxsize=256)
def _manner(place: int, is_written: bool) -> tuple[Numbers, Numbers]:
    """Ten to the power of the extra figures kept, and what is added before cutting short."""
    # A third round all that is usually written down. A few round at almost every key press.
    habit = 1.5 * _chances("written") if is_written else _chances("elsewhere") ** 3
    kept = np.where(_chances(f"figures {place}") < limits.ONE_FIGURE_MORE, 10.0, 1.0)
    is_down = (_chances(f"halves {place}") < limits.HALVES_DOWN) & (_half() > 0)
    fineness = np.where(_chances(f"rounds {place}") < habit, kept, _UNROUNDED)
    return fineness, _half() + np.where(is_down, -_NUDGE, _NUDGE)


@lru_cache(maxsize=64)
def _unwritten(place: int) -> Numbers:
    """Half of the class go on with figures that their answer does not show. In last figures."""
    return (_chances(f"keeps {place}") < 0.5) * (_chances(f"unwritten {place}") - _half())


@lru_cache
def _unit_choices(count: int) -> Numbers:
    return (count * _chances("units")).astype(np.intp)


def _half() -> Numbers:
    return np.where(_chances("truncates") < limits.TRUNCATING, 0, 0.5)


@lru_cache(maxsize=16)
def _chances(label: str) -> Numbers:
    """From 0 to 1 for each student, and the same on every machine and with every NumPy."""
    return np.frombuffer(shake_128(label.encode()).digest(2 * limits.CLASS_SIZE), "<u2") / 2**16
