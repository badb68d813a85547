"""Refusing formulas that would be out by 2π: rpm is rad/s inside a formula, but Hz is cycles."""

from collections.abc import Iterator, Mapping
from math import isclose, pi, tau

from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.declarations import Calculated
from grader.errors import InputError
from grader.quantities.formula import Constant, Formula, Symbol
from grader.quantities.units import Unit

_BY_HAND = (tau, tau / 60, pi, 1 / 60, pi / 60, 1 / 9549)
"""Factors that turn revolutions into radians, or minutes into seconds."""


def check_rotation(problem: LoadedProblem, units: Mapping[str, Unit]) -> None:
    counts = {name: unit.counts for name, unit in units.items() if unit.counts}
    if not counts:
        return
    in_turns = {name for name in counts if {"rpm", "rev"} & dict(units[name].factors).keys()}
    for step in problem.declared.named.values():
        if not isinstance(step, Calculated) or step.formula is None:
            continue
        for factor, powers in _products(step.formula):
            for name in in_turns & powers.keys():
                own = abs(factor) ** (1 / powers[name]) if factor and powers[name] else 0
                if any(isclose(own, k, rel_tol=1e-3) for k in _BY_HAND):
                    raise InputError(
                        f"{step.place}: in a formula, {name} is already in rad/s, whatever unit "
                        f"it is printed in. Leave out the 2*pi and the 60: T = P / {name}."
                    )
        if len(_counted(step.formula, counts, step) | {counts.get(step.name)} - {None}) > 1:
            raise _mixed(step)


def _products(formula: Formula) -> Iterator[tuple[float, dict[str, float]]]:
    """Each product in the formula: its plain number, and the power of each name."""
    factor, powers, others = _product(formula)
    yield factor, powers
    for other in others:
        for arg in other.args:
            yield from _products(arg)


def _product(formula: Formula) -> tuple[float, dict[str, float], list[Formula]]:
    if isinstance(formula, Constant):
        return 1.0 if formula.unit else formula.number, {}, []
    if isinstance(formula, Symbol):
        return 1.0, {formula.name: 1}, []
    if formula.op not in ("*", "/", "neg"):
        return 1.0, {}, [formula]
    factor, powers, others = _product(formula.args[0])
    for arg in formula.args[1:]:
        sign = -1 if formula.op == "/" else 1
        own, own_powers, own_others = _product(arg)
        factor *= own**sign if own else 0
        powers |= {name: powers.get(name, 0) + sign * p for name, p in own_powers.items()}
        others += own_others
    return factor, powers, others


def _counted(
    formula: Formula, counts: Mapping[str, str | None], step: Calculated
) -> set[str | None]:
    """What the rates in it count, other than those that a multiple of π has converted."""
    factor, powers, others = _product(formula)
    found = {counts[name] for name, power in powers.items() if power and name in counts}
    for other in others:
        found = found.union(*(_counted(arg, counts, step) for arg in other.args))
    if factor and any(_is_round(abs(factor) * pi**power) for power in (-2, -1, 1, 2)):
        return set()
    if len(found) > 1:
        raise _mixed(step)
    return found if formula.dimension.time else set()


def _is_round(number: float) -> bool:
    return any(isclose(n, float(f"{n:.2g}"), rel_tol=1e-5) for n in (number, 1 / number))


def _mixed(step: Calculated) -> InputError:
    return InputError(
        f"{step.place}: {step.name} mixes Hz with rpm or rad/s, so it would be out by 2π. In a "
        "formula, Hz is cycles a second and the others are rad/s: write omega = 2 * pi * f."
    )
