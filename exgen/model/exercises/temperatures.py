"""Temperatures on a scale, told from changes of temperature.

A chain holds each temperature as its scale reads it. Where an author declares one absolute, the
scale's zero is written into the formulas, so that the solution shows `20 °C + 273.15 K`. A plain
`degC` is never converted, so it is allowed only where that cannot matter.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import islice, product

import numpy as np

from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.declarations import Calculated, Named
from grader.errors import InputError
from grader.quantities.evaluation import evaluate
from grader.quantities.formula import (
    COMPARISONS,
    Constant,
    Formula,
    Symbol,
    names_in,
    rewrite,
    walk,
)
from grader.quantities.unit_table import SCALE_ZEROS
from grader.quantities.units import TEMPERATURE, Unit
from grader.quantities.units import unit as parse_unit

_MOST_TRIED = 256
_CHANGE_NAME = re.compile(r"[dD]_?[Tt](?![a-z])|.*(?i:delta|rise|change|diff|drop|increase)")
_CHANGE_BEFORE = (
    r"(?:\bby|(?:rise|change|difference|increase|decrease|drop|fall)[\w ]{0,20} (?:of|is))"
)
_CHANGE_AFTER = r"(?:hotter|warmer|colder|cooler|higher|lower|rise|drop|increase)\b"


def zero_added(formula: Formula, step: str, units: Mapping[str, Unit]) -> Formula:
    """An author's formula in kelvins, over the readings that the chain holds."""
    zeros = {name: units[name] for name in (*names_in(formula), step) if name in units}
    zeros = {name: unit for name, unit in zeros.items() if unit.zero}
    if not zeros:
        return formula

    def in_kelvins(node: Formula) -> Formula | None:
        if isinstance(node, Symbol) and node.name in zeros:
            return node + _zero(zeros[node.name])
        return None

    moves = {name: unit.zero or 0.0 for name, unit in zeros.items()}
    shift = _shift(formula, moves)
    if shift is not None and abs(shift - moves.get(step, 0.0)) < 1e-6:
        return formula  # The zeros cancel, as in a difference.
    formula = rewrite(formula, in_kelvins)
    return formula - _zero(zeros[step]) if step in zeros else formula


def _zero(scale: Unit) -> Constant:
    degrees = parse_unit("K" if scale.size == 1 else "degR")
    return Constant(round((scale.zero or 0.0) / degrees.size, 2), degrees)


def _shift(formula: Formula, moves: Mapping[str, float]) -> float | None:
    """How far the formula moves when these values do; None if that depends on the data."""
    names = sorted(names_in(formula))
    if not any(moves.get(name) for name in names):
        return 0.0
    values = dict(zip(names, np.random.default_rng(0).uniform(1, 2, (len(names), 32)), strict=True))
    moved = {name: value + moves.get(name, 0) for name, value in values.items()}
    gaps = [node.args[0] - node.args[1] for node in walk(formula) if node.op in COMPARISONS]
    shifts = []
    for part in [*gaps, formula]:
        with np.errstate(all="ignore"):
            before, after = (np.ravel(evaluate(part, at)).astype(float) for at in (values, moved))
        kept = np.isfinite(before)
        if not kept.any():
            return None
        shift = float((after - before)[kept][0]) if part is formula else 0.0
        if not np.allclose(after[kept], before[kept] + shift, rtol=1e-7, atol=0):
            return None
        is_noise = abs(shift) <= 1e-7 * abs(before[kept][0])
        shifts.append(0.0 if is_noise else round(shift, 9))
    return shifts[-1]


def check_temperatures(problem: LoadedProblem, units: Mapping[str, Unit]) -> None:
    """Refuses a plain `degC` or `degF` whose meaning would change the key."""
    if any(unit.scale for unit in units.values()):
        _Audit(problem, units).run()


class _Audit:
    def __init__(self, problem: LoadedProblem, units: Mapping[str, Unit]) -> None:
        self._named, self._statement = problem.declared.named, problem.statement
        self._units = {name: unit for name, unit in units.items() if unit.scale}
        self._owners: dict[str, Named] = dict(self._named)
        self._steps = [item for item in self._named.values() if isinstance(item, Calculated)]
        self._hand_zeros: set[float] = set()
        self._formulas = {
            s.name: self._named_constants(s, s.formula)
            for s in self._steps
            if s.formula is not None
        }
        self._changes = set(filter(self._is_called_a_change, self._units))
        self._absolute = {name for name, unit in self._units.items() if unit.zero is not None}

    def run(self) -> None:
        undecided = [n for n in self._units if n not in self._changes and n not in self._absolute]
        zeros = {name: SCALE_ZEROS[self._units[name].scale] for name in undecided}
        if self._hand_zeros and not self._absolute and {*zeros.values()} <= {0, *self._hand_zeros}:
            return
        readings = set() if self._absolute else self._readings(undecided)
        for name, together in self._formulas.items():
            met = readings & {name, *names_in(together)}
            if len({zeros[each] for each in met}) > 1:
                raise self._refusal(min(each for each in met if zeros[each]))
        doubtful = {name for name in undecided if zeros[name] and name not in readings}
        expansion: set[str] = set()
        for step in self._steps:
            formula = self._formulas.get(step.name)
            used = (
                names_in(formula)
                if formula is not None
                else {argument.name for argument in step.arguments}
            )
            if used & expansion or (
                formula is not None and any(map(_is_per_degree, walk(formula)))
            ):
                expansion.add(step.name)
                doubtful.discard(step.name)
                continue
            is_harmless = step.name in readings or step.name in self._changes or step.printed
            if used & doubtful and not is_harmless:
                raise self._refusal(min(used & doubtful))
            if formula is not None and step.name in self._units and self._is_difference(formula):
                self._changes.add(step.name)
                doubtful.discard(step.name)
            elif step.name in doubtful and not step.printed:
                raise self._refusal(step.name)

    def _named_constants(self, step: Calculated, formula: Formula) -> Formula:
        """`quantity("20 degC")` is as undecided as a given, unless it is a scale's zero."""

        def named(node: Formula) -> Formula | None:
            if not (isinstance(node, Constant) and node.unit and node.unit.scale):
                return None
            if found := [z for z in SCALE_ZEROS.values() if z and abs(abs(node.si) - z) < 0.2]:
                self._hand_zeros.add(found[0])
                return None
            name = f'quantity("{node.number:g} {node.unit}")'
            self._units[name], self._owners[name] = node.unit, step
            return Symbol(name, TEMPERATURE)

        return rewrite(formula, named)

    def _is_called_a_change(self, name: str) -> bool:
        unit, item = self._units[name], self._named.get(name)
        if "_" in unit.name or item is None:
            return unit.name.startswith("delta_")
        slot = rf"\$?(?:[^$={{}}]{{1,20}}= ?)?{{{{\s*{name}\s*}}}}\$?"
        stated = re.search(
            rf"{_CHANGE_BEFORE}\s+{slot}|{slot}\s+{_CHANGE_AFTER}"
            rf"|\\Delta T[^$=]*= ?{{{{\s*{name}\b",
            self._statement,
        )
        from grader.typed.words import TEMPERATURE_CHANGE  # Slow to load, and rarely needed.

        title = item.title if isinstance(item, Calculated) else ""
        worded = TEMPERATURE_CHANGE.search(title) or r"\Delta" in item.tex
        return bool(_CHANGE_NAME.match(name) or stated or worded)

    def _is_difference(self, formula: Formula) -> bool:
        moves = {name: 1.0 for name in self._units if name not in self._changes}
        return not names_in(formula).isdisjoint(self._units) and _shift(formula, moves) == 0

    def _readings(self, undecided: list[str]) -> set[str]:
        """The most temperatures that could all be read from another zero, with no other effect."""
        free = [name for name in undecided if name not in self._formulas]
        choices = product(*((1, 0) if name in self._named else (1, -1, 0) for name in free))
        trials = islice(choices, _MOST_TRIED)
        for weights in sorted(trials, key=lambda weights: weights.count(0)):
            moves: dict[str, float] = dict(zip(free, weights, strict=True))
            if all(self._moved_rightly(moves, undecided)):
                return {name for name, move in moves.items() if move}
        return set()

    def _moved_rightly(self, moves: dict[str, float], undecided: list[str]) -> Iterator[bool]:
        for step in self._steps:
            if (formula := self._formulas.get(step.name)) is not None:
                shift = _shift(formula, moves)
                yield shift == 0 or (shift == 1 and step.name in undecided)
                moves[step.name] = shift or 0.0
            elif not step.printed:
                yield not any(moves.get(argument.name) for argument in step.arguments)
                yield not moves.get(step.name)

    def _refusal(self, name: str) -> InputError:
        scale = self._units[name].scale
        return InputError(
            f"{self._owners[name].place}: {name}, in {scale}, could be a temperature or a change "
            "of temperature, and the right answers depend on which. Write the unit as "
            f'"abs_{scale}" for a temperature, or "delta_{scale}" for a change. If you set this '
            "value in an assignment, use the same unit as the problem does."
        )


def _is_per_degree(node: Formula) -> bool:
    return not node.args and node.dimension == TEMPERATURE**-1
