"""Macaulay's method: a beam's curves as sums of steps in the derivatives of its bending moment."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from exgen.mechanics.edges import Point, roots_between

CLOSE = 1e-9
"""Places closer than this fraction of the length are one place."""
DEFLECTION, SLOPE, MOMENT, SHEAR, LOAD, LOAD_SLOPE = range(-2, 4)
"""The bending moment's integrals and derivatives, by order. The first two are times E I."""


class Jump(NamedTuple):
    """A step in the derivative of this order."""

    x: float
    order: int
    size: float


def derivative(jumps: Sequence[Jump], order: int, x: float, reach: float) -> float:
    """This derivative of the moment at x, from the jumps at or left of `reach`."""
    total = 0.0
    for place, jump_order, size in jumps:
        power = jump_order - order
        if power >= 0 and place <= reach:
            total += size * (x - place) ** power / math.factorial(power)
    return total


def stretch(jumps: Sequence[Jump], order: int, start: float, end: float, steps: int) -> list[Point]:
    """A curve between two neighbouring jumps: its ends, turning points, and samples if curved."""
    width = end - start
    terms = [
        derivative(jumps, order + n, start, start) * width**n / math.factorial(n)
        for n in range(LOAD_SLOPE - order + 1)
    ]
    inside = [step / steps for step in range(1, steps)] if any(terms[2:]) else []
    points = []
    for share in (0.0, *sorted(inside + _turning_points(terms)), 1.0):
        height = sum(term * share**n for n, term in enumerate(terms))
        points.append((end if share == 1 else start + share * width, height))
    return points


def _turning_points(terms: list[float]) -> list[float]:
    """Those between 0 and 1, of the polynomial with these terms in rising order."""
    rates = [n * term for n, term in enumerate(terms)][1:]
    if len(rates) <= 3:
        c, b, a = (*rates, 0.0)[:3]
        return roots_between((a, b, c), CLOSE, 1 - CLOSE)
    # A leading term that is only rounding noise would spoil the other roots.
    noise = 1e-12 * max(map(abs, rates))
    roots = np.roots([rate if abs(rate) > noise else 0.0 for rate in reversed(rates)])
    return [float(t.real) for t in roots if abs(t.imag) < 1e-6 and CLOSE < t.real < 1 - CLOSE]
