"""Data that lie between a problem's own round values, and so are on nobody's sheet."""

import math
from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from exgen.model.declaring.draws import draw
from exgen.model.declaring.grids import Grid, one_of
from exgen.model.exercises.exercise import Exercise
from exgen.model.sampling.trial import try_draws

_NEAR = 0.35
"""Stock values further apart than this, as the moduli of two metals are, have none between."""
_NUDGE = 1.04
_DRAWS = 512


def off_grid(exercise: Exercise, nudged: Collection[str] = ()) -> Exercise:
    """Each range takes its midpoints. A given in `nudged` that has none is moved a little.

    Where a problem wants a derived value round too, midpoints alone may seldom give one. Then
    they are mixed with its own values.
    """
    shifted, mixed = {}, {}
    for name, grid in exercise.grids.items():
        values = _midpoints(grid.values) or [_nudged(v) for v in grid.values if name in nudged]
        if values and not _is_count(grid):
            shifted[name] = replace(one_of(values), unit=grid.unit)
            mixed[name] = replace(one_of([*values, *grid.values]), unit=grid.unit)
    alone = replace(exercise, pinned=shifted)
    return (
        alone
        if 4 * _usable_draws(alone) >= _usable_draws(exercise)
        else replace(exercise, pinned=mixed)
    )


def _usable_draws(exercise: Exercise) -> int:
    return int(try_draws(exercise, draw(exercise.grids, [0], range(_DRAWS))).accepted.sum())


def _is_count(grid: Grid) -> bool:
    """Or the index of a picked option."""
    return not str(grid.unit) and all(float(value).is_integer() for value in grid.values)


def _midpoints(values: tuple[float, ...]) -> list[float]:
    pairs = list(pairwise(values))
    is_even = len(pairs) > 1 and all(math.isclose(b - a, values[1] - values[0]) for a, b in pairs)
    return [(a + b) / 2 for a, b in pairs if is_even or b - a <= _NEAR * abs(a)]


def _nudged(value: float) -> float:
    return float(f"{value * _NUDGE:.3g}")
