"""What a class gets from one calculation, when nobody slips and each rounds in their own way.

A band says how far rounding could move an answer at worst. This says what it really gives.
"""

from collections.abc import Container, Mapping
from functools import lru_cache
from hashlib import shake_128
from math import copysign, isfinite, remainder

import numpy as np

from grader.marking.calculation import Calculation, last_unit
from grader.quantities.evaluation import OPERATIONS, Numbers

_TRUNCATING = 0.2
_ONE_FIGURE_MORE = 0.15
_UNROUNDED = 1e9  # Nine figures more.
_HALVES_DOWN = 0.25  # Some textbooks round a half to the even figure.
_NUDGE = 1e-7
_USUAL_LENGTH = 64


class HonestClass:
    """Arrays have an entry for each student."""

    def __init__(self, size: int) -> None:
        self._size = size
        # A third round all that is usually written down. A few round at almost every key press.
        self._habit = np.minimum(1.5 * self._chances("written"), 1)
        self._habit_elsewhere = self._chances("elsewhere") ** 3
        self._half = np.where(self._chances("truncates") < _TRUNCATING, 0, 0.5)
        self._units = (6 * self._chances("units")).astype(np.intp)
        self._manner = lru_cache(maxsize=256)(self._manner_at)
        self._unwritten = lru_cache(maxsize=64)(self._figures_unwritten)

    def prepare(self) -> None:
        for place in range(_USUAL_LENGTH):
            _ = self._manner(place, True), self._manner(place, False)

    def answers(
        self,
        calculation: Calculation,
        inputs: Mapping[str, float],
        typed: Container[str],
        figures: int,
    ) -> Numbers:
        """An input that was `typed` may have been carried on with figures that it does not show."""
        values: list[Numbers] = calculation.constants.copy()
        for name, place in calculation.inputs.items():
            values[place] = value = inputs[name]
            if name in typed and value:
                unit = last_unit(value, calculation.input_sizes[name], figures)
                values[place] = value + self._unwritten(place) * copysign(unit, value)
            elif name in calculation.lengths:
                values[place] = self._rounded(
                    value, calculation.lengths[name], figures, place, False
                )
        for op, args, sizes, place in calculation.operations:
            values[place] = value = OPERATIONS[op](*[values[arg] for arg in args])
            if sizes:
                values[place] = self._rounded(value, sizes, figures, place, op == "written")
        return values[calculation.result]

    def _rounded(
        self, value: Numbers, sizes: tuple[float, ...], figures: int, place: int, is_written: bool
    ) -> Numbers:
        is_shared = type(value) is not np.ndarray
        typical = float(value) if is_shared else value.item(0)
        if not (typical and isfinite(typical)):
            return value
        if len(sizes) > 1:
            units = [copysign(last_unit(typical, size, figures), typical) for size in sizes]
            unit = np.array(units * 6).take(self._units)
        else:
            unit = copysign(last_unit(typical, sizes[0], figures), typical)
            if is_shared and abs(remainder(typical / unit, 1)) < _NUDGE:
                return value
        fineness, half = self._manner(place, is_written)
        scale = fineness / unit
        scaled = value * scale
        scaled += half
        return np.divide(np.floor(scaled, out=scaled), scale, out=scaled)

    def _manner_at(self, place: int, is_written: bool) -> tuple[Numbers, Numbers]:
        """Ten to the power of the extra figures kept, and what is added before cutting short."""
        habit = self._habit if is_written else self._habit_elsewhere
        kept = np.where(self._chances(f"figures {place}") < _ONE_FIGURE_MORE, 10.0, 1.0)
        is_down = (self._chances(f"halves {place}") < _HALVES_DOWN) & (self._half > 0)
        fineness = np.where(self._chances(f"rounds {place}") < habit, kept, _UNROUNDED)
        return fineness, self._half + np.where(is_down, -_NUDGE, _NUDGE)

    def _figures_unwritten(self, place: int) -> Numbers:
        """In units of the last figure."""
        keeps = self._chances(f"keeps {place}") < 0.5
        return keeps * (self._chances(f"unwritten {place}") - self._half)

    def _chances(self, label: str) -> Numbers:
        """From 0 to 1, and the same on every machine and with every NumPy."""
        return np.frombuffer(shake_128(label.encode()).digest(2 * self._size), "<u2") / 2**16


class_of = lru_cache(maxsize=2)(HonestClass)
