"""Looking for the faults that explain the answers which follow from nothing."""

from collections.abc import Callable, Iterator, Mapping

import numpy as np

from grader.marking.evidence import Explanation, Scales
from grader.marking.faults import Fault, Site
from grader.marking.papers import Pile, as_rows, rows_of
from grader.marking.patterns import PATTERNS, common_factors, patterned, scaled_alike
from grader.marking.program import Feed, Program
from grader.quantities.evaluation import Numbers

_CELLS_AT_ONCE = 16_000  # Keeps a program's arrays in the processor's cache.
_MISCALCULATION_LIKELIHOOD = 0.3
_FIRST_GUESSES = (1.0, 0.7, 1.4)
_REFINEMENTS = 4
_SOLVED = 1e-3

Found = list[tuple[int, Explanation]]
"""Explanations, each after the index of its paper."""
Open = Mapping[int, int]
"""The parts that are still to be explained, by the index of the paper."""
Known = Mapping[int, Fault]
"""A fault that each paper has already been found to have."""


class Search:
    def __init__(self, pile: Pile) -> None:
        self._pile, self._plan, self._scales = pile, pile.plan, Scales(pile)

    def named(self, given: Numbers, open: Open) -> Found:
        """`given` is `Following.as_typed`."""
        faults = self._plan.foreseen.faults
        return [
            (paper, explanation)
            for papers, is_open in self._batches(open, 1)
            for paper, explanation in self._scales.weigh(
                given[..., papers], faults, papers, is_open
            )
            if self._pile.applies(explanation.fault.mistake)[paper]
        ]

    def patterns(self, given: Numbers, open: Open) -> Found:
        """`given` is `Following.as_typed`."""
        pile, part, found = self._pile, self._plan.forward_parts, []
        for papers, is_open in self._batches(open, len(PATTERNS)):
            key, typed = pile.key[part][:, papers], pile.typed[part][:, papers]
            is_open = is_open & ~self._plan.is_exact
            values = np.stack([given[:, 0, papers], key], axis=1)
            moved, fits = patterned(values, typed, is_open[part], self._plan.sizes[part])
            if (fits.sum(axis=0) > 1).any():
                found += self._scales.weigh(moved, PATTERNS, papers, is_open)
            # A classmate's answers are often all out by one factor, so some must be right.
            is_own = (pile.is_right[:, papers] & ~self._plan.is_choice).any(axis=0)
            moved, fits = scaled_alike(
                values[:, 0], typed, is_open[part] & is_own, self._plan.printed
            )
            if (fits[self._plan.printed].sum(axis=0) > 1).any():
                faults = common_factors(len(self._plan.names))
                found += self._scales.weigh(moved, faults, papers, is_open, is_free=True)
        return [(paper, each) for paper, each in found if each.parts.bit_count() > 1]

    def slips(self, open: Open, known: Known | None = None) -> Found:
        plan, pile, found = self._plan, self._pile, []
        if not open:
            return []
        table = plan.every_fault if known else plan.derived
        program = plan.slipping_twice if known else plan.slipping
        factors = pile.factors(table)
        for papers, is_open in self._batches(open, len(table.faults)):
            own = factors[:, papers]
            feed = self._feed(papers, known, lambda site, own=own: table.by_row(site, own), True)  # type: ignore[misc]
            given = program.run(feed, len(table.faults), len(papers))
            found += self._scales.weigh(given, table.faults, papers, is_open)
        return [(paper, each) for paper, each in found if pile.applies(each.fault.mistake)[paper]]

    def miscalculations(self, open: Open, known: Known | None = None) -> Found:
        """Each step in turn takes the value that the first open answer it reaches implies."""
        plan, found = self._plan, []
        if not open or not plan.free_sites:
            return []
        program = plan.slipping_twice if known else plan.miscalculating
        faults = [Fault(likelihood=_MISCALCULATION_LIKELIHOOD / len(plan.free_sites))]
        faults *= len(plan.free_sites) + 1
        for papers, is_open in self._batches(open, len(_FIRST_GUESSES) * len(faults)):
            given = self._solved(program, papers, is_open, known)
            found += self._scales.weigh(given, faults, papers, is_open, is_free=True)
        return [(paper, each) for paper, each in found if each.parts & (each.parts - 1)]

    def _solved(
        self, program: Program, papers: Numbers, is_open: Numbers, known: Known | None
    ) -> Numbers:
        plan, count = self._plan, len(self._plan.free_sites) + 1
        places = {site: at for at, site in enumerate(plan.free_sites)}
        is_its_row = np.eye(count, dtype=bool)[1:, :, None]

        def run(factors: Numbers, is_own: Numbers = is_its_row) -> Numbers:
            table = np.where(is_own, factors, 1)
            feed = self._feed(papers, known, lambda s: table[places[s]] if s in places else 1)
            return program.run(feed, len(factors), len(papers))

        guesses = np.array(_FIRST_GUESSES).repeat(count)[:, None]
        tried = run(guesses, np.concatenate([is_its_row] * len(_FIRST_GUESSES), axis=1))[
            plan.printed
        ]
        tried = tried.reshape(len(tried), len(_FIRST_GUESSES), count, -1)
        reaches = (is_open & ~plan.is_exact)[:, None] & (tried[:, 0] != tried[:, 1])
        anchor = reaches.argmax(axis=0)
        row, column = np.arange(count)[:, None], np.arange(len(papers))
        wanted = np.where(reaches.any(axis=0), self._pile.typed[anchor, papers], np.nan)
        points = [(x, tried[anchor, at, row, column]) for at, x in enumerate(_FIRST_GUESSES)]
        for _ in range(_REFINEMENTS):
            factors = _interpolated(points[-3:], wanted)
            given = run(factors)
            reached = given[plan.printed[anchor], row, column]
            miss, last_miss = np.abs(reached / wanted - 1), np.abs(points[-1][1] / wanted - 1)
            if not ((miss > _SOLVED) & (miss < last_miss / 2)).any():
                break
            points.append((factors, reached))
        return given

    def _batches(self, open: Open, rows: int) -> Iterator[tuple[Numbers, Numbers]]:
        papers, size = list(open), max(_CELLS_AT_ONCE // rows, 1)
        for start in range(0, len(papers), size):
            batch = papers[start : start + size]
            yield np.array(batch), as_rows([open[at] for at in batch], len(self._plan.names))

    def _feed(
        self,
        papers: Numbers,
        known: Known | None,
        factor: Callable[[Site], Numbers],
        has_mistakes: bool = False,
    ) -> Feed:
        pile = self._pile
        feed = Feed(
            pile.inputs_of(papers).__getitem__,
            rows_of(pile.carried[:, papers]).__getitem__,
            lambda route: pile.applies(route)[papers],
            factor,
            lambda _: False,
        )
        if not known:
            return feed
        table = self._plan.every_fault
        rows = np.array([table.faults.index(known[at]) for at in papers.tolist()])
        factors = pile.factors(table)[:, papers]
        return feed._replace(
            factor=lambda site: factor(site) * table.by_script(site, factors, rows),
            making=lambda m: table.mistakes[m][rows, 0] | (has_mistakes and table.mistakes[m]),
        )


def _interpolated(points: list[tuple[Numbers, Numbers]], wanted: Numbers) -> Numbers:
    """The positive x at which y is `wanted`: exact if y is a ratio of two lines, or a power."""
    (x0, y0), (x1, y1), (x2, y2) = points
    a = (wanted - y0) * (y1 - y2) * (x1 - x0)
    b = (wanted - y2) * (y1 - y0) * (x1 - x2)
    rational = (x0 * b - x2 * a) / (b - a)
    power = x2 * (x1 / x2) ** (np.log(wanted / y2) / np.log(y1 / y2))
    return np.where(np.abs(y2 / wanted - 1) < _SOLVED, x2, np.where(rational > 0, rational, power))
