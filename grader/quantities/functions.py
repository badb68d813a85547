"""Mathematical functions that take floats, NumPy arrays and formulas alike."""

from typing import Any, TypeAlias

from grader.quantities.evaluation import OPERATIONS
from grader.quantities.formula import Formula, apply

Value: TypeAlias = Any
"""A float, a NumPy array or a formula. Arithmetic on any of them gives another."""


def _call(op: str, *args: Value) -> Value:
    for arg in args:
        if isinstance(arg, Formula):
            return apply(op, *args)
    return OPERATIONS[op](*args)


def sqrt(value: Value) -> Value:
    return _call("sqrt", value)


def sin(angle: Value) -> Value:
    return _call("sin", angle)


def cos(angle: Value) -> Value:
    return _call("cos", angle)


def tan(angle: Value) -> Value:
    return _call("tan", angle)


def asin(ratio: Value) -> Value:
    return _call("asin", ratio)


def acos(ratio: Value) -> Value:
    return _call("acos", ratio)


def atan(ratio: Value) -> Value:
    return _call("atan", ratio)


def atan2(y: Value, x: Value) -> Value:
    return _call("atan2", y, x)


def log(value: Value) -> Value:
    """The natural logarithm."""
    return _call("log", value)


def exp(value: Value) -> Value:
    return _call("exp", value)


def ceil(value: Value) -> Value:
    """The next whole number up. An answer that is such a count must be exact."""
    return _call("ceil", value)


def floor(value: Value) -> Value:
    """The next whole number down. An answer that is such a count must be exact."""
    return _call("floor", value)


def written_down(value: Value) -> Value:
    """The same value. In a route, it is one that a student would write down and round."""
    return _call("written", value)


def minimum(first: Value, *others: Value) -> Value:
    return _call("min", first, *others) if others else first


def maximum(first: Value, *others: Value) -> Value:
    return _call("max", first, *others) if others else first


def where(condition: Value, if_true: Value, if_false: Value) -> Value:
    if isinstance(condition, bool):
        return if_true if condition else if_false
    return _call("where", condition, if_true, if_false)
