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
    calculation: Calculation, inputs: Mapping[str, float], typed: Container[str], figures: int
) -> float:
    """The inputs that were `typed` count as rounded."""
    values, errors = calculation.constants.copy(), [0.0] * len(calculation.constants)
    for name, place in calculation.inputs.items():
        values[place], errors[place] = inputs[name], _TRACE * (name in typed)
    try:
        for op, args, sizes, place in calculation.operations:
            a, b = args[0], args[-1]
            x, y, dx, dy = values[a], values[b], errors[a], errors[b]
            if op == "*":
                values[place], errors[place] = x * y, abs(x) * dy + (abs(y) + dy) * dx
            elif op == "+":
                values[place], errors[place] = x + y, dx + dy
            elif op == "written":
                unit = last_unit(abs(x) + dx + _TRACE, sizes[0], figures)
                is_exact = not dx and abs(remainder(x / unit, 1)) < 1e-6
                values[place], errors[place] = x, 0.0 if is_exact else dx + unit / 2
            elif op == "/":
                values[place] = ratio = x / y
                errors[place] = (dx + abs(ratio) * dy) / max(abs(y) - dy, 0.0)
            elif op == "neg":
                values[place], errors[place] = -x, dx
            elif op == "^" and y in (2, 3, 4):
                values[place], errors[place] = x**y, (abs(x) + dx) ** y - abs(x) ** y
            else:
                values[place], errors[place] = _applied(op, [(values[i], errors[i]) for i in args])
    except (ArithmeticError, ValueError):
        return inf
    error = errors[calculation.result]
    return error * _SLACK if error >= 0 else inf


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
