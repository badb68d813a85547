"""Data that lie between a problem's own round values, and so are on nobody's sheet."""

import math
from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from exgen.model.exercise import Exercise
from exgen.model.grids import Grid, one_of

_NEAR = 0.35
"""Stock values further apart than this, as the moduli of two metals are, have none between."""
_NUDGE = 1.04


def off_grid(exercise: Exercise, nudged: Collection[str] = ()) -> Exercise:
    """Each range takes its midpoints. A given in `nudged` that has none is moved a little."""
    pinned = {}
    for name, grid in exercise.grids.items():
        if _is_count(grid):
            continue
        values = _midpoints(grid.values) or [_nudged(v) for v in grid.values if name in nudged]
        if values:
            pinned[name] = replace(one_of(values), unit=grid.unit)
    return replace(exercise, pinned=pinned)


def _is_count(grid: Grid) -> bool:
    """Or the index of a picked option."""
    return not str(grid.unit) and all(float(value).is_integer() for value in grid.values)


def _midpoints(values: tuple[float, ...]) -> list[float]:
    pairs = list(pairwise(values))
    is_even = len(pairs) > 1 and all(math.isclose(b - a, values[1] - values[0]) for a, b in pairs)
    return [(a + b) / 2 for a, b in pairs if is_even or b - a <= _NEAR * abs(a)]


def _nudged(value: float) -> float:
    return float(f"{value * _NUDGE:.3g}")
