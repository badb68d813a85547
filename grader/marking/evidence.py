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
        pile, steps = self._pile, self._plan.steps
        size = np.abs(pile.typed)
        band = size * np.fmax(_LOOSEST, pile.key_band / np.abs(pile.key))
        band = np.fmax(band, np.minimum(pile.key_band, 2 * band))
        for at, step in enumerate(steps):
            if len(step.terms) > 1:
                alike = [other.unit.dimension == step.unit.dimension for other in steps]
                band[at] = np.fmax(band[at], _TERM_ROUNDING * np.fmax.reduce(size[alike]))
        band = np.where(self._plan.is_exact, 0.25, np.minimum(band, _LOOSEST_NEAR_ZERO * size))
        is_right = np.abs(pile.typed - pile.key) <= pile.key_band
        return np.where(is_right, np.maximum(band, pile.key_band), band)

    @cached_property
    def _repeats(self) -> Numbers:
        """Answers that are an earlier one over again, which shows no working."""
        typed = self._pile.typed
        earlier = np.tri(len(typed), k=-1, dtype=bool)[:, :, None]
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
        misses = np.full((len(typed), *given.shape[1:]), np.nan)
        is_magnitude = self._pile.is_magnitude[:, papers]
        for at, by_way in zip(plan.part_of[plan.forward].tolist(), given, strict=True):
            if not plan.is_signed[at]:
                np.abs(by_way, out=by_way, where=is_magnitude[at])
            np.fmin(misses[at], np.abs(by_way - typed[at]), out=misses[at])
        # Half as far as without the fault, or it is no explanation.
        limit = np.where(is_open, np.fmin(bands, misses[:, 0] / 2), -1)
        row, column = np.nonzero((misses <= limit[:, None]).any(axis=0))
        if not len(row):
            return []
        miss, band = misses[:, row, column], bands[:, column]
        gives = miss <= limit[:, column]
        own, plain = given[plan.printed[:, None], row, column], given[plan.printed, 0][:, column]
        typed, is_first = typed[:, column], gives & (gives.cumsum(axis=0) == 1)
        differs = ~np.isnan(typed) & ~(np.abs(own - plain) <= band) & ~(miss <= band)
        is_denied = (differs & ~is_open[:, column]).any(axis=0)
        needs_another = (differs & (gives.cumsum(axis=0) == 0)).any(axis=0)
        share = np.where(gives & ~plan.is_exact, miss / np.abs(typed), 0)
        is_unit = np.array([faults[at].kind == "unit" for at in row.tolist()])
        gains = -np.log(self._chance(typed / plain, share, is_unit)) - _FURTHER_MISCALCULATION
        gains[self._repeats[:, papers[column]] & ~is_first] = _REPEAT_ODDS
        gains = np.where(gives & ~(is_first & is_free), gains, 0)
        odds = gains.sum(axis=0) - _FIRST_MISCALCULATION + _FURTHER_MISCALCULATION * (not is_free)
        further = _FURTHER_PART_ODDS * (gives.sum(axis=0) - 1)
        rival = np.maximum(gains.sum(axis=0) - gains.max(axis=0) - further, 0)
        parts = (gives << np.arange(len(gives))[:, None]).sum(axis=0)
        # A factor of a thousand that moves an answer slightly has only hidden a term. And with
        # every route to choose from, some slip gives almost any one answer.
        is_slight = (is_first & (np.abs(np.log(np.abs(typed / plain))) < _SLIGHT)).any(axis=0)
        is_stray = (gives.sum(axis=0) == 1) & (gives & (np.abs(own - typed) > band)).any(axis=0)
        columns = (papers[column], row, is_slight, is_stray, parts, odds, rival, share.max(axis=0))
        is_kept = ~is_denied & (row > 0)
        kept = zip(*(each[is_kept].tolist() for each in (*columns, needs_another)), strict=True)
        found = []
        for paper, at, is_slight, is_stray, parts, odds, *others in kept:
            fault = faults[at]
            if (is_slight and fault.can_hide_a_term) or (is_stray and fault.kind):
                fault = _FAR_FETCHED
            found.append((paper, Explanation(fault, parts, odds + log(fault.likelihood), *others)))
        return found

    def _chance(self, ratio: Numbers, miss: Numbers, is_unit: Numbers) -> Numbers:
        """That a miscalculation, this many times the plain value, would fit so closely."""
        distance = np.abs(np.log(np.abs(ratio)))
        distance[~np.isfinite(distance)] = 0
        density = 1 / (np.pi * _SCATTER * (1 + (distance / _SCATTER) ** 2))
        chance = 3 * np.maximum(miss, _CLOSEST) * density * np.where(ratio < 0, _WRONG_SIGN, 1)
        is_simple = (np.abs(distance[..., None] - _SIMPLE_RATIOS) < _LOOSEST / 3).any(axis=-1)
        is_simple &= ~(is_unit & (distance > log(10)))  # Twelve is also inches to the foot.
        chance = np.where(is_simple, np.maximum(chance, _SIMPLE_RATIO_CHANCE), chance)
        return np.where(self._plan.is_exact, _CHOICE_CHANCE, chance)
