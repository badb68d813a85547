"""A quick upper bound on the spread that `bands` finds, for one set of values in plain floats.

It moves the same values, but forgets that moves can cancel.
"""

from collections.abc import Container, Mapping
from math import inf, remainder

from grader.marking.calculation import Calculation, last_unit
from grader.quantities.evaluation import OPERATIONS

_SLACK = 1.05  # For moves that are not quite in proportion to their effects.
_TRACE = 1e-100


def spread_bound(
    calculation: Calculation,
    inputs: Mapping[str, float],
    typed: Container[str],
    figures: int,
    everywhere: bool = False,
) -> float:
    """The inputs that were `typed` count as rounded, and with `everywhere` so does every result."""
    values, errors = calculation.constants.copy(), [0.0] * len(calculation.constants)
    for name, place in calculation.inputs.items():
        values[place], errors[place] = inputs[name], _TRACE * (name in typed)
    try:
        for name, sizes in calculation.lengths.items() if everywhere else ():
            if name in calculation.inputs:
                errors[calculation.inputs[name]] = _rounded(inputs[name], 0.0, sizes, figures)
        for op, args, sizes, place in calculation.operations:
            a, b = args[0], args[-1]
            x, y, dx, dy = values[a], values[b], errors[a], errors[b]
            if op == "*":
                values[place], errors[place] = x * y, abs(x) * dy + (abs(y) + dy) * dx
            elif op == "+":
                values[place], errors[place] = x + y, dx + dy
            elif op == "written":
                values[place], errors[place] = x, _rounded(x, dx, sizes[:1], figures)
            elif op == "/":
                values[place] = ratio = x / y
                errors[place] = (dx + abs(ratio) * dy) / max(abs(y) - dy, 0.0)
            elif op == "neg":
                values[place], errors[place] = -x, dx
            elif op == "^" and y in (2, 3, 4):
                values[place], errors[place] = x**y, (abs(x) + dx) ** y - abs(x) ** y
            else:
                values[place], errors[place] = _applied(op, [(values[i], errors[i]) for i in args])
            if everywhere and sizes and op != "written":
                errors[place] = _rounded(values[place], errors[place], sizes, figures)
    except (ArithmeticError, ValueError):
        return inf
    error = errors[calculation.result]
    return error * _SLACK if error >= 0 else inf


def _rounded(value: float, error: float, sizes: tuple[float, ...], figures: int) -> float:
    """The error once the value has been rounded in the worst of these units."""
    worst = 0.0
    for size in sizes:
        unit = last_unit(abs(value) + error + _TRACE, size, figures)
        if unit > worst and (error or abs(remainder(value / unit, 1)) > 1e-6):
            worst = unit
    return error + worst / 2


def _applied(op: str, args: list[tuple[float, float]]) -> tuple[float, float]:
    if op == "where":
        holds, may_tip = args[0]
        (value, error), (other, other_error) = args[1:] if holds else args[:0:-1]
        return value, error + (abs(value - other) + other_error if may_tip else 0.0)
    function, numbers = OPERATIONS[op], [value for value, _ in args]
    result, total = float(function(*numbers)), 0.0
    for at, (value, error) in enumerate(args):
        if error:
            before, after = numbers[:at], numbers[at + 1 :]
            up, down = (function(*before, value + move, *after) for move in (error, -error))
            total += max(abs(float(up) - result), abs(float(down) - result))
    return result, total
