"""Collecting like terms, so that a formula holds no sum that nobody would write down."""

from functools import reduce
from operator import add

from grader.quantities.formula import Constant, Formula, Symbol, apply

_Linear = dict[str, tuple[Symbol, float]]


def collected(formula: Formula) -> Formula:
    """The same value, with h/2 + h/2 − (t − t) as h. Only sums of multiples of names change."""
    if not formula.args:
        return formula
    terms = _linear(formula)
    if terms is not None and len(terms := {n: t for n, t in terms.items() if t[1]}) < _size(
        formula
    ):
        multiples = (symbol * times for symbol, times in terms.values())
        total: Formula = reduce(add, multiples, Constant(0.0))
        return total
    args = tuple(map(collected, formula.args))
    return formula if args == formula.args else apply(formula.op, *args)


def _size(formula: Formula) -> int:
    return isinstance(formula, Symbol) + sum(map(_size, formula.args))


def _linear(formula: Formula) -> _Linear | None:
    op, args = formula.op, formula.args
    if isinstance(formula, Symbol):
        return {formula.name: (formula, 1.0)}
    if op == "+":
        first, second = map(_linear, args)
        if first is None or second is None:
            return None
        return first | {n: (s, k + first.get(n, (s, 0.0))[1]) for n, (s, k) in second.items()}
    if op == "neg":
        return _scaled(args[0], -1.0)
    numbers = [arg for arg in args if isinstance(arg, Constant) and arg.unit is None]
    if op == "*" and numbers:
        return _scaled(args[args[0] is numbers[0]], numbers[0].number)
    if op == "/" and numbers and numbers[0] is args[1] and numbers[0].number:
        return _scaled(args[0], 1 / numbers[0].number)
    return None


def _scaled(formula: Formula, times: float) -> _Linear | None:
    terms = _linear(formula)
    return terms and {name: (symbol, k * times) for name, (symbol, k) in terms.items()}
