"""The numeric meaning of formulas, over floats or NumPy arrays in SI units."""

import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

from grader.quantities.formula import Constant, Formula, Symbol

Numbers: TypeAlias = Any
"""A float or a NumPy array; the two mix freely."""

NOISE = 1e-12
"""Relative differences below this come from binary arithmetic, not from the data."""


def _less(a: Numbers, b: Numbers) -> Numbers:
    return np.less(a, b - NOISE * np.abs(b))


def _at_most(a: Numbers, b: Numbers) -> Numbers:
    return np.less_equal(a, b + NOISE * np.abs(b))


def _power(base: Numbers, exponent: float) -> Numbers:
    # Repeated products are several times faster than pow, and the same on every platform.
    if exponent in (2, 3, 4):
        square = base * base
        return square if exponent == 2 else square * (base if exponent == 3 else square)
    return np.power(base, exponent)


def _without_noise(ratio: Numbers) -> Numbers:
    """The cosine of a right angle is zero, though π is not stored exactly."""
    return ratio * (abs(ratio) > NOISE)


def _first_true(*conditions: Numbers) -> Numbers:
    index: Numbers = np.nan
    for position in reversed(range(len(conditions))):
        index = np.where(conditions[position], float(position), index)
    return index


OPERATIONS: dict[str, Callable[..., Numbers]] = {
    "+": operator.add,
    "*": operator.mul,
    "/": np.divide,
    "^": _power,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": np.sqrt,
    "written": operator.pos,
    "ceil": lambda value: np.ceil(value - NOISE * abs(value)),
    "floor": lambda value: np.floor(value + NOISE * abs(value)),
    "sin": lambda angle: _without_noise(np.sin(angle)),
    "cos": lambda angle: _without_noise(np.cos(angle)),
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "atan2": lambda y, x: np.arctan2(y + 0.0, x + 0.0),  # −0 would turn it by half a circle.
    "log": np.log,
    "exp": np.exp,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "where": np.where,
    "<": _less,
    "<=": _at_most,
    ">": lambda a, b: _less(b, a),
    ">=": lambda a, b: _at_most(b, a),
    "and": np.logical_and,
    "or": np.logical_or,
    "not": np.logical_not,
    "first": _first_true,
}


def add_up(terms: list[Numbers]) -> Numbers:
    """The sum, and exactly zero where the terms cancel down to noise."""
    if len(terms) == 1:
        return terms[0]
    total = sum(terms[1:], terms[0])
    return total * (abs(total) > NOISE * abs(terms[0]))


def evaluate(formula: Formula, values: Mapping[str, Numbers]) -> Numbers:
    """The formula's value. Impossible arithmetic gives NaN or infinity, as in NumPy."""
    if isinstance(formula, Symbol):
        return values[formula.name]
    if type(formula) is Constant:
        return formula.si
    args = [evaluate(arg, values) for arg in formula.args]
    return add_up(args) if formula.op == "+" else OPERATIONS[formula.op](*args)
