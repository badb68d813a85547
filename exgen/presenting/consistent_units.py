"""The units in which a formula's numbers are printed, so that a calculator gives its result."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from grader.quantities.dimensions import ENERGY
from grader.quantities.formula import COMPARISONS, Constant, Formula, Symbol, equals, walk
from grader.quantities.units import US_UNITS, Unit, unit
from grader.quantities.working_units import WorkingUnits

_DEGREE, _NUMBER = unit("deg"), unit("")
# Each with how much less usual it is, in conversions that it must save to be chosen.
_METRIC = {("N", "mm"): 0.0, ("N", "m"): 0.1, ("kN", "m"): 0.2, ("kN", "mm"): 1.0}
_US = {("kip", "in"): 0.0, ("lb", "in"): 0.1, ("kip", "ft"): 0.2, ("lb", "ft"): 0.3}
_SI = {("N", "m"): 0.0}
_EXTRA_LINE = 1.5
_UNFAMILIAR = 10
_LIKE_THEIR_OPERANDS = {"+", "neg", "abs", "min", "max"}


@dataclass(frozen=True)
class Substitution:
    changed: Mapping[Unit, Unit]
    """The operands' units that are converted, and to what."""
    result: Unit
    """The unit in which the numbers come out."""


def substitution(formula: Formula, unit_of: Callable[[str], Unit], result: Unit) -> Substitution:
    """The one with the fewest conversions. `formula` has no `where` in it."""

    def own_unit(leaf: Formula) -> Unit:
        if isinstance(leaf, Symbol):
            return unit_of(leaf.name)
        return (isinstance(leaf, Constant) and leaf.unit) or _NUMBER

    used = {own_unit(node) for node in walk(formula) if not node.args}

    def works(trial: Substitution) -> bool:
        def size(leaf: Formula) -> float:
            return trial.changed.get(own_unit(leaf), own_unit(leaf)).bare.size

        printed = {trial.result, *(trial.changed.get(each, each) for each in used)}
        angle = _DEGREE.size if _DEGREE in printed else 1.0
        return math.isclose(_scale(formula, size, angle), trial.result.bare.size)

    as_they_are = Substitution({}, result)
    if _names(result) <= _names(_DEGREE, *used) and works(as_they_are):
        return as_they_are
    ranked = sorted(_in_working_units(used, result), key=lambda trial: trial[0])
    return next((trial for _, trial in ranked if works(trial)), as_they_are)


def _in_working_units(used: set[Unit], result: Unit) -> Iterator[tuple[float, Substitution]]:
    systems = _systems_for(used, result)
    for bases, oddness in systems.items():
        working = WorkingUnits(*bases)
        for kept in ({_DEGREE}, set()):
            changed = {u: new for u in used - kept if (new := _converted(u, working)) != u}
            for outcome in dict.fromkeys([result, _converted(result, working)]):
                cost = oddness + len(changed) + _EXTRA_LINE * (outcome != result)
                if systems is _METRIC:
                    cost += _UNFAMILIAR * sum(
                        map(_is_unfamiliar, {outcome, *changed.values()} - used)
                    )
                yield cost, Substitution(changed, outcome)


def _systems_for(used: set[Unit], result: Unit) -> Mapping[tuple[str, str], float]:
    """Volts, farads and joules need no factor only beside newtons and metres."""
    if any(each.dimension.current for each in (result, *used)):
        return _SI
    if not _names(result, *used).isdisjoint(US_UNITS):
        return _US
    is_energy = any(unit(name).dimension == ENERGY for name in _names(result))
    is_static = not any(_is_beyond_statics(unit(name)) for name in _names(*used))
    return _SI if is_energy and not is_static else _METRIC


def _converted(own: Unit, working: WorkingUnits) -> Unit:
    coherent = working.unit_of(own.dimension)
    if coherent is None or math.isclose(own.bare.size, coherent.size):
        return own
    if not own.counts and (alike := _with_named_factors(own, working)):
        return alike
    turns = sum(power for name, power in own.factors if name == "rpm" or unit(name).is_angle)
    return Unit.of((("rad", turns), *coherent.factors)) if turns else coherent


def _with_named_factors(own: Unit, working: WorkingUnits) -> Unit | None:
    """Outside statics, a unit keeps its form: kJ/(kg·K) becomes J/(kg·K), and mJ becomes J."""
    powers: Counter[str] = Counter()
    for name, power in own.factors:
        dimension = unit(name).dimension
        coherent = unit("J") if dimension == ENERGY else working.unit_of(dimension)
        if not coherent or not math.isclose(coherent.size, working.size_of(dimension)):
            return None
        for factor, its_power in coherent.factors:
            powers[factor] += power * its_power
    is_static = not any(_is_beyond_statics(unit(name)) for name, _ in own.factors)
    return None if is_static else Unit.of(tuple(factor for factor in powers.items() if factor[1]))


def _is_beyond_statics(named: Unit) -> bool:
    dimension = named.dimension
    return bool(dimension.time or dimension.current or dimension.amount or dimension == ENERGY)


def _is_unfamiliar(compound: Unit) -> bool:
    """As a farad, a watt or a kilogram is when it is spelled in forces and seconds."""
    names = _names(compound)
    return "s" in names and not names.isdisjoint(("N", "kN"))


def _names(*units: Unit) -> set[str]:
    return {name for each in units for name, _ in each.factors}


def _scale(formula: Formula, size: Callable[[Formula], float], angle: float) -> float:
    """What a calculator's 1 stands for in SI, with angles of this size; NaN if units are mixed."""
    if not formula.args:
        return size(formula)
    op, last = formula.op, formula.args[-1]
    scales = [_scale(arg, size, angle) for arg in formula.args if not equals(arg, 0)] or [1.0]
    if op == "*":
        return math.prod(scales)
    if op == "/":
        return scales[0] / scales[-1]
    if op in ("^", "sqrt"):
        return float(
            scales[0] ** (last.number if op == "^" and isinstance(last, Constant) else 0.5)
        )
    if op in ("sin", "cos", "tan"):
        return 1.0 if math.isclose(scales[0], 1) or math.isclose(scales[0], angle) else math.nan
    is_comparing = op in COMPARISONS or op in _LIKE_THEIR_OPERANDS
    shared = scales[0] if is_comparing else 1.0
    if not all(math.isclose(scale, shared) for scale in scales):
        return math.nan
    if op in _LIKE_THEIR_OPERANDS:
        return shared
    return angle if op in ("asin", "acos", "atan") else 1.0
