"""What an answer near zero is small beside: the terms that make it, or the problem's own sizes."""

from collections.abc import Mapping
from functools import reduce

import numpy as np

from grader.keys.chain import Chain, Given, Step
from grader.quantities.evaluation import Numbers, evaluate
from grader.quantities.formula import Formula, Symbol
from grader.quantities.units import LENGTH

_MOST_UNITS = 10  # The only other stress in a problem may be a modulus.
SECTION_PROPERTIES = (LENGTH * LENGTH, LENGTH * LENGTH * LENGTH, LENGTH * LENGTH * LENGTH * LENGTH)


def scales(chain: Chain, values: Mapping[str, Numbers]) -> dict[str, Numbers]:
    """The size that each value would have if the terms behind it did not cancel.

    An area or a section's property is its own scale: a thin wall is no case of being near zero.
    """
    found = {name: np.abs(values[name]) for name in chain.input_names}

    def scale(formula: Formula) -> Numbers:
        op, args = formula.op, formula.args
        if isinstance(formula, Symbol):
            return found[formula.name]
        if op == "+":
            return reduce(np.maximum, map(scale, args))
        if op in ("neg", "abs"):
            return scale(args[0])
        if op == "*":
            return scale(args[0]) * scale(args[1])
        if op == "/":
            return scale(args[0]) / np.abs(evaluate(args[1], values))
        if op == "where":
            return np.where(evaluate(args[0], values), scale(args[1]), scale(args[2]))
        size = np.abs(evaluate(formula, values))
        if op in ("min", "max"):
            taken = (np.where(np.abs(evaluate(a, values)) == size, scale(a), 0) for a in args)
            return reduce(np.maximum, taken)
        return size

    for name, step in chain.steps.items():
        if step.formula is None or step.is_choice or step.unit.dimension in SECTION_PROPERTIES:
            found[name] = np.abs(values[name])
        else:
            found[name] = scale(step.formula)
    return found


def zero_scale(chain: Chain, name: str, values: Mapping[str, Numbers]) -> Numbers:
    """For a zero that no terms make: the least other value of its kind, within reason."""
    unit = chain.unit_of(name)
    numeric: tuple[Given | Step, ...] = (
        *(given for given in chain.givens.values() if not given.options),
        *(step for step in chain.steps.values() if not step.is_choice),
    )
    alike = (np.abs(values[i.name]) for i in numeric if i.unit.dimension == unit.dimension)
    least = reduce(np.fmin, (np.where(size > 0, size, np.nan) for size in alike))
    return np.fmin(least, _MOST_UNITS * unit.size)
