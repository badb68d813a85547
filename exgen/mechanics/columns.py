"""Euler buckling and slenderness."""

from math import pi, sqrt
from typing import NamedTuple

import numpy as np

from exgen.mechanics.checks import is_number, pi_beside, require_positive
from exgen.mechanics.mistakes import with_mistakes
from grader.errors import InputError, suggestion
from grader.quantities import functions
from grader.quantities.functions import Value

# 1/√2 is the courses' value for fixed-pinned; the root of tan x = x gives 0.699.
_FACTORS = {
    "fixed-fixed": 0.5,
    "fixed-pinned": 1 / sqrt(2),
    "pinned-pinned": 1.0,
    "fixed-free": 2.0,
}


class ColumnClass(NamedTuple):
    """Three conditions, of which exactly one holds."""

    short: Value
    medium: Value
    long: Value


def effective_length_factor(ends: Value) -> Value:
    """K for "fixed-fixed", "fixed-pinned", "pinned-pinned" or "fixed-free", or an array of them."""
    if isinstance(ends, list | tuple | np.ndarray):
        return np.vectorize(effective_length_factor, otypes=[float])(ends)
    if ends not in _FACTORS:
        raise InputError(f'"{ends}" is not an end condition. {suggestion(str(ends), _FACTORS)}')
    return _FACTORS[ends]


def effective_length(L: Value, K: Value) -> Value:
    """K L. `K` is the factor, or the name of an end condition."""
    if np.asarray(K).dtype.kind == "U":
        K = effective_length_factor(K)
    require_positive("effective_length", L=L, K=K)
    if is_number(K) and K == 1:
        return L
    return with_mistakes(
        K * L,
        lambda: {
            "effective-length-missing": L,
            "end-factor-inverted": L / K,
            "end-factor-not-squared": functions.sqrt(K) * L,
        },
    )


def slenderness(L_e: Value, r: Value) -> Value:
    """L_e / r. The least radius of gyration governs."""
    require_positive("slenderness", L_e=L_e, r=r)
    return L_e / r


def euler_load(E: Value, I: Value, L_e: Value) -> Value:
    """π² E I / L_e²."""
    require_positive("euler_load", E=E, I=I, L_e=L_e)
    load = pi_beside(E, I, L_e) ** 2 * E * I / L_e**2
    return with_mistakes(load, lambda: {"pi-not-squared": load / pi})


def euler_stress(E: Value, slenderness: Value) -> Value:
    """π² E / λ²."""
    require_positive("euler_stress", E=E, slenderness=slenderness)
    stress = pi_beside(E, slenderness) ** 2 * E / slenderness**2
    return with_mistakes(stress, lambda: {"pi-not-squared": stress / pi})


def limiting_slenderness(E: Value, sigma_limit: Value) -> Value:
    """The slenderness below which Euler's stress would pass the elastic limit."""
    require_positive("limiting_slenderness", E=E, sigma_limit=sigma_limit)
    return pi * functions.sqrt(E / sigma_limit)


def column_class(L: Value, least_width: Value) -> ColumnClass:
    """Short under 8 least widths, long over 30, and medium from 8 to 30."""
    require_positive("column_class", L=L, least_width=least_width)
    ratio = L / least_width
    if isinstance(ratio, float | np.ndarray):
        ratio = np.round(ratio, 9)  # So that 0.9 m over 30 mm is 30, not 30.000000000000004.
    return ColumnClass(ratio < 8, (ratio >= 8) & (ratio <= 30), ratio > 30)
