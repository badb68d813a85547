"""A quick upper bound on the spread that `bands` finds, for one set of values in plain floats.

It moves the same values, but forgets that moves can cancel. Most wrong answers lie beyond it, and
then need no band.
"""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import TypeAlias

from grader.keys.bands import written_size
from grader.keys.chain import Chain, Step
from grader.quantities.evaluation import OPERATIONS
from grader.quantities.formula import Constant, Formula, Symbol, is_calculated, terms_of

_SLACK = 1.05  # For moves that are not quite in proportion to their effects.

_Bounded: TypeAlias = tuple[float, float]
"""A value, and how far it may be off."""
_Evaluator: TypeAlias = Callable[[Mapping[str, _Bounded]], _Bounded]


def spread_bound(chain: Chain, inputs: Mapping[str, float], figures: int) -> float:
    """For the chain's last step. A step that is among the inputs counts as rounded."""
    values = {name: (value, 0.0) for name, value in inputs.items()}
    try:
        for name, evaluator in _evaluators(chain, figures):
            last = values[name] = evaluator(values)
    except (ArithmeticError, ValueError):
        return math.inf
    return last[1] * _SLACK if last[1] >= 0 else math.inf


@lru_cache(maxsize=8192)
def _evaluators(chain: Chain, figures: int) -> list[tuple[str, _Evaluator]]:
    return [(name, _Compiler(chain, step, figures).of_step()) for name, step in chain.steps.items()]


class _Compiler:
    def __init__(self, chain: Chain, step: Step, figures: int) -> None:
        self._chain, self._step, self._half_figure = chain, step, 10.0 ** (1 - figures) / 2

    def of_step(self) -> _Evaluator:
        step = self._step
        formula = Symbol(step.name, step.unit.dimension) if step.formula is None else step.formula
        return self._rounded(self._sum(terms_of(formula)), formula)

    def _rounded(self, inner: _Evaluator, formula: Formula) -> _Evaluator:
        size = written_size(formula.dimension, self._step.unit, self._chain.is_us)
        half_figure = self._half_figure * size

        def rounded(values: Mapping[str, _Bounded]) -> _Bounded:
            value, error = inner(values)
            if largest := (abs(value) + error) / size:
                error += half_figure * 10.0 ** math.floor(math.log10(largest) + 1e-9)
            return value, error

        return rounded

    def _sum(self, terms: list[Formula]) -> _Evaluator:
        if len(terms) == 1:
            return self._of(terms[0])
        parts = [self._rounded(self._of(t), t) if is_calculated(t) else self._of(t) for t in terms]

        def added(values: Mapping[str, _Bounded]) -> _Bounded:
            total = errors = 0.0
            for part in parts:
                value, error = part(values)
                total, errors = total + value, errors + error
            return total, errors

        return added

    def _of(self, formula: Formula) -> _Evaluator:
        if isinstance(formula, Symbol):
            return lambda values: values[formula.name]
        if isinstance(formula, Constant):
            return lambda _: (formula.si, 0.0)
        if formula.op == "+":
            terms = terms_of(formula)
            total = self._sum(terms)
            return self._rounded(total, formula) if any(map(is_calculated, terms)) else total
        if formula.op == "written":
            return self._rounded(self._of(formula.args[0]), formula)
        op, args = formula.op, [self._of(arg) for arg in formula.args]
        return lambda values: _applied(op, [arg(values) for arg in args])


def _applied(op: str, args: list[_Bounded]) -> _Bounded:
    (a, a_error), (b, b_error) = args[0], args[-1]
    if op == "*":
        return a * b, (abs(a) + a_error) * (abs(b) + b_error) - abs(a * b)
    if op == "/":
        return a / b, (abs(a) + a_error) / max(abs(b) - b_error, 0.0) - abs(a / b)
    if op == "neg":
        return -a, a_error
    if op in ("ceil", "floor"):
        raise ArithmeticError("A count is tipped whole, or not at all.")
    if op == "where":
        (value, error), (other, other_error) = args[1:] if a else args[:0:-1]
        return value, error + (abs(value - other) + other_error if a_error else 0.0)
    function, numbers = OPERATIONS[op], [value for value, _ in args]
    result, total = float(function(*numbers)), 0.0
    for at, (value, error) in enumerate(args):
        if error:
            moved = (
                function(*numbers[:at], value + e, *numbers[at + 1 :]) for e in (error, -error)
            )
            total += max(abs(float(each) - result) for each in moved)
    return result, total
