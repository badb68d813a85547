"""Telling numbers from formulas, and refusing impossible numbers. Formulas always pass."""

import math
from numbers import Real

import numpy as np

from grader.errors import InputError
from grader.quantities.formula import Constant, Formula, equals
from grader.quantities.functions import Value


def is_number(value: Value) -> bool:
    """Whether it is one plain number, rather than an array or a formula."""
    return type(value) is float or isinstance(value, Real)


def is_zero(value: Value) -> bool:
    """Whether it is zero whatever the data."""
    if isinstance(value, Formula):
        return equals(value, 0)
    return is_number(value) and bool(value == 0)


def pi_beside(*values: Value) -> Value:
    """π, as a formula if any of these is one, so that 3π is not printed as 9.42."""
    return Constant(math.pi) if any(isinstance(each, Formula) for each in values) else math.pi


def require_finite(place: str, **values: Value) -> None:
    for name, value in values.items():
        if is_number(value):
            fine = math.isfinite(value)
        elif isinstance(value, np.ndarray) and value.dtype.kind in "fiu":
            fine = bool(np.isfinite(value).all())
        else:
            fine = isinstance(value, Formula)
        if not fine:
            raise InputError(f"{place}: {name} must be a finite number in SI units, not {value!r}.")


def require_numbers(*values: Value) -> None:
    if not all(map(is_number, values)):
        raise InputError(
            "Outlines, extreme points and cores need plain numbers, not formulas or arrays. "
            "Convert a section with section.map(...) first."
        )


def require_positive(place: str, **sizes: Value) -> None:
    require_finite(place, **sizes)
    for name, size in sizes.items():
        if not isinstance(size, Formula) and (least := _least(size)) <= 0:
            raise InputError(f"{place}: {name} must be greater than zero, not {least:g}.")


def require_less(place: str, small: Value, large: Value, rule: str) -> None:
    if isinstance(small, Formula) or isinstance(large, Formula):
        return
    if _least(large - small) <= 0:
        raise InputError(f"{place}: {rule}.")


def _least(value: Value) -> float:
    return float(value if is_number(value) else np.min(value, initial=math.inf))
