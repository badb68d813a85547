"""Formulas as plain functions, for working one out in many variants, one at a time."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from operator import itemgetter

from grader.quantities.evaluation import OPERATIONS, Numbers
from grader.quantities.formula import Constant, Formula, Symbol


@lru_cache(maxsize=4096)
def compiled(formula: Formula) -> Callable[[Mapping[str, float]], Numbers]:
    """What `evaluate` gives for this formula, as a function of the values."""
    if isinstance(formula, Symbol):
        return itemgetter(formula.name)
    if isinstance(formula, Constant):
        number = formula.si
        return lambda _: number
    operation, args = OPERATIONS[formula.op], [compiled(arg) for arg in formula.args]
    first, last = args[0], args[-1]
    if len(args) == 1:
        return lambda values: operation(first(values))
    if formula.op == "/":  # NumPy is slow on single numbers, and is needed only for a zero.
        return lambda values: (
            first(values) / divisor
            if (divisor := last(values))
            else operation(first(values), divisor)
        )
    if len(args) == 2:
        return lambda values: operation(first(values), last(values))
    return lambda values: operation(*[arg(values) for arg in args])
