"""How well a fault explains a script, against the chance that it fits by accident.

Odds are natural logarithms, and are against the plain account: that each wrong answer is a
miscalculation of its own. The figures here are judgements, checked by the fairness benchmark.
"""

from collections.abc import Sequence
from functools import cached_property
from math import log
from typing import NamedTuple

import numpy as np

from grader.marking.faults import Fault
from grader.marking.papers import Pile
from grader.quantities.evaluation import Numbers

_FIRST_MISCALCULATION = log(0.1)
_FURTHER_MISCALCULATION = log(0.3)
_SCATTER = 0.4  # Half of miscalculations are within this of the right value, on a log scale.
_WRONG_SIGN = 0.2
_CLOSEST = 0.002  # Three figures fit no more closely than this, except by luck.
_LOOSEST = 0.02
_LOOSEST_NEAR_ZERO = 0.15
_TERM_ROUNDING = 0.01
_SIMPLE_RATIOS = np.log([1.5, 2, 3, 4, 6, 8, 12, 16])
_NEAR_SIMPLE_RATIOS = (_SIMPLE_RATIOS[:, None] + [-_LOOSEST / 3, _LOOSEST / 3]).ravel()
_SIMPLE_RATIO_CHANCE = 0.05  # Many a wrong formula is out by one of those.
_CHOICE_CHANCE = 0.5
_REPEAT_ODDS = log(2)
_FURTHER_PART_ODDS = log(5)
_SLIGHT = log(5)
_FAR_FETCHED = Fault(likelihood=0.001)
"""Stands for a slip that gives the numbers, but whose words would mislead."""


class Explanation(NamedTuple):
    fault: Fault
    parts: int
    """The open parts that it gives."""
    odds: float
    rival_odds: float
    """Those of an unknown slip that happens to give the first of them, and so the others too."""
    miss: float
    """The furthest that an answer is from it, as a share of the answer."""
    needs_another: bool
    """Whether it would also spoil an earlier open answer, which it does not give."""


class Scales:
    """Weighs predictions for a pile's papers."""

    def __init__(self, pile: Pile) -> None:
        self._pile, self._plan = pile, pile.plan

    @cached_property
    def _bands(self) -> Numbers:
        """How far rounding may take an answer from a slip's value."""
        pile, size = self._pile, np.abs(self._pile.typed)
        band = size * np.fmax(_LOOSEST, pile.key_band / np.abs(pile.key))
        band = np.fmax(band, np.minimum(pile.key_band, 2 * band))
        largest = np.fmax.reduce(size * self._plan.may_be_its_terms[:, :, None], axis=1)
        band = np.fmax(band, _TERM_ROUNDING * largest)
        band = np.where(self._plan.is_exact, 0.25, np.minimum(band, _LOOSEST_NEAR_ZERO * size))
        return np.where(pile.is_right, np.maximum(band, pile.key_band), band)

    @cached_property
    def _repeats(self) -> Numbers:
        """Answers that are an earlier one over again, which shows no working."""
        typed, bits = self._pile.typed, self._plan.bits
        earlier = (bits < bits[:, None])[:, :, None]
        return ((typed[:, None] == typed) & earlier).any(axis=1) & ~self._plan.is_choice

    def weigh(
        self,
        given: Numbers,
        faults: Sequence[Fault],
        papers: Numbers,
        is_open: Numbers,
        is_free: bool = False,
    ) -> list[tuple[int, Explanation]]:
        """Each fault that gives an open answer and agrees with the others, by paper.

        `given` is by forward way, fault and paper; its row 0 has no fault. A free fault was fitted
        to the first answer that it gives, which is then no evidence.
        """
        plan, typed, bands = self._plan, self._pile.typed[:, papers], self._bands[:, papers]
        if (is_magnitude := self._pile.is_magnitude[:, papers][plan.forward_parts, None]).any():
            np.abs(given, out=given, where=is_magnitude)
        by_way = given - typed[plan.forward_parts, None]
        np.abs(by_way, out=by_way)
        misses = by_way[plan.printed] if plan.routed else by_way
        for at, part in plan.routed:
            np.fmin(misses[part], by_way[at], out=misses[part])
        # Half as far as without the fault, or it is no explanation.
        limit = np.where(is_open & (misses[:, 0] != 0), np.fmin(bands, misses[:, 0] / 2), -1)
        row, column = (misses <= limit[:, None]).any(axis=0).nonzero()
        if not len(row):
            return []
        miss, band, printed = misses[:, row, column], bands[:, column], plan.printed[:, None]
        own, plain, typed = given[printed, row, column], given[printed, 0, column], typed[:, column]
        differs = (typed == typed) & ~(np.fmin(np.abs(own - plain), miss) <= band)
        (kept,) = (~(differs & ~is_open[:, column]).any(axis=0) & (row > 0)).nonzero()
        if not len(kept):
            return []
        row, column, differs = row[kept], column[kept], differs[:, kept]
        miss, band, own, plain, typed = np.array([miss, band, own, plain, typed])[..., kept]
        gives = miss <= limit[:, column]
        so_far = gives.cumsum(axis=0)
        count, is_first = so_far[-1], gives & (so_far == 1)
        needs_another = (differs & (so_far == 0)).any(axis=0)
        share = np.where(gives & ~plan.is_exact & (typed != 0), miss / np.abs(typed), 0)
        ratio = typed / plain
        distance = np.abs(np.log(np.abs(ratio)))
        is_unit = np.array([faults[at].kind == "unit" for at in row.tolist()])
        gains = -np.log(self._chance(ratio, distance, share, is_unit)) - _FURTHER_MISCALCULATION
        gains[self._repeats[:, papers[column]] & ~is_first] = _REPEAT_ODDS
        gains = np.where(gives & ~(is_first & is_free), gains, 0)
        gain = gains.sum(axis=0)
        odds = gain + (_FURTHER_MISCALCULATION * (not is_free) - _FIRST_MISCALCULATION)
        rival = np.maximum(gain - gains.max(axis=0) - _FURTHER_PART_ODDS * (count - 1), 0)
        parts = plan.bits @ gives
        # A factor of a thousand that moves an answer slightly has only hidden a term. And with
        # every route to choose from, some slip gives almost any one answer.
        is_slight = (is_first & (distance < _SLIGHT)).any(axis=0)
        is_stray = (count == 1) & (gives & (np.abs(own - typed) > band)).any(axis=0)
        columns = (papers[column], row, is_slight, is_stray, parts, odds, rival, share.max(axis=0))
        fits = zip(*(each.tolist() for each in (*columns, needs_another)), strict=True)
        found = []
        for paper, at, is_slight, is_stray, parts, odds, *others in fits:
            fault = faults[at]
            if (is_slight and fault.can_hide_a_term) or (is_stray and fault.kind):
                fault = _FAR_FETCHED
            found.append((paper, Explanation(fault, parts, odds + log(fault.likelihood), *others)))
        return found

    def _chance(
        self, ratio: Numbers, distance: Numbers, miss: Numbers, is_unit: Numbers
    ) -> Numbers:
        """That a miscalculation, this many times the plain value, would fit so closely."""
        distance = np.where(np.isfinite(distance), distance, 0)
        density = (_SCATTER / np.pi) / (_SCATTER**2 + distance * distance)
        chance = np.maximum(miss, _CLOSEST) * density * np.where(ratio < 0, 3 * _WRONG_SIGN, 3)
        is_simple = _NEAR_SIMPLE_RATIOS.searchsorted(distance) % 2 == 1
        is_simple |= ratio == 0
        is_simple &= ~(is_unit & (distance > log(10)))  # Twelve is also inches to the foot.
        chance = np.where(is_simple, np.maximum(chance, _SIMPLE_RATIO_CHANCE), chance)
        return np.where(self._plan.is_exact, _CHOICE_CHANCE, chance)
