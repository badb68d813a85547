"""What each way gives from a student's own answers, and which wrong answers are near that."""

from collections.abc import Iterator
from itertools import islice
from typing import Literal, NamedTuple

import numpy as np

from grader.marking.faults import Fault
from grader.marking.papers import Paper, Pile, as_rows
from grader.marking.plan import Plan
from grader.marking.program import Feed
from grader.marking.spread_bound import spread_bound
from grader.marking.ways import Way, Working, members, working
from grader.quantities.evaluation import NOISE, Numbers

# Where a student's own terms nearly cancel, their band grows, but no further than these.
_WIDEST_SHARE = 0.15
_WIDEST_IN_KEY_BANDS = 5
_WIDEST_BY_A_ROUTE = 2
_LARGEST_POWER_SLIP = 12
_MOST_MISWRITTEN = 6

Likeness = Literal["same", "sign", "power-of-ten"]


class _Use(NamedTuple):
    """One guess at what a student worked from, which need not be what they wrote."""

    paper: int
    carried: int
    exact: int = 0
    """Right answers that were written more roughly than they were used."""
    doubled: int = 0
    """No guess but a probe: an answer that still follows does not depend on these."""


class Hit(NamedTuple):
    """A wrong answer is near what a way gives, with the fault in this row of the foreseen ones."""

    way: Way
    working: Working
    row: int
    fault: Fault | None
    use: _Use
    column: int
    likeness: Likeness
    is_close: bool
    miss: float


def _uses(plan: Plan, index: int, paper: Paper) -> Iterator[_Use]:
    yield _Use(index, paper.carried)
    yield _Use(index, 0)
    behind = 0
    for at in members(paper.wrong):
        behind |= plan.behind[plan.names[at]] & paper.wrong & paper.carried
    absurd = paper.absurd & behind
    if paper.absurd and paper.wrong.bit_count() > 1:
        yield _Use(index, paper.carried, doubled=paper.absurd)
    singles = [1 << at for at in islice(members(behind), _MOST_MISWRITTEN)]
    for ignored in (
        (0, absurd, *(absurd ^ one for one in singles if one & absurd)) if behind else ()
    ):
        carried = paper.carried & ~ignored
        yield _Use(index, carried, paper.right)
        for miswritten in (0, *singles):
            yield _Use(index, carried & ~miswritten)


def cells_for(plan: Plan, paper: Paper) -> int:
    """At most how many numbers `Following` holds for a paper."""
    wrong, absurd = (min(p.bit_count(), _MOST_MISWRITTEN) for p in (paper.wrong, paper.absurd))
    return (
        len(plan.ways) * len(plan.foreseen.faults) * (3 + (wrong + 2) * (absurd + 1 + bool(absurd)))
    )


class Following:
    """Arrays are by way, by row of the plan's foreseen faults, and by use."""

    def __init__(self, pile: Pile) -> None:
        self._pile, self._plan = pile, pile.plan
        plan, table = pile.plan, pile.plan.foreseen
        uses = (use for at, paper in enumerate(pile.papers) for use in _uses(plan, at, paper))
        self._uses = list(dict.fromkeys(uses))
        owners, *sets = zip(*self._uses, strict=True)
        self._owners = owner = np.array(owners)
        self._firsts = np.searchsorted(owner, np.arange(len(pile.papers)))
        self._sets = np.array(sets[0])
        carried, exact, doubled = (as_rows(each, len(plan.names)) for each in sets)
        values = np.where(exact, pile.key[:, owner], pile.typed[:, owner]) * (1 + doubled)
        self._carried = np.where(carried, values, np.nan)
        feed = Feed(
            pile.inputs_of(owner).__getitem__,
            self._carried.__getitem__,
            lambda route: pile.applies(route)[owner],
            lambda site: table.by_row(site, None),
            table.mistakes.__getitem__,
        )
        self._bounds: dict[tuple[Working, int, bool], float] = {}
        self._given = plan.following.run(feed, len(table.faults), len(owner))

    @property
    def as_typed(self) -> Numbers:
        """What the forward ways give from each paper's own answers, with each named fault."""
        return self._given[:, : len(self._plan.named) + 1, self._firsts][self._plan.forward]

    def bound(self, hit: Hit, everywhere: bool = False) -> float:
        """At most how far rounding moves what the way gives."""
        own, key = hit.working, (hit.working, hit.column, everywhere)
        if key not in self._bounds:
            names, figures = self._plan.names, self._plan.entry.conventions.figures
            typed = {names[at]: self._carried.item(at, hit.column) for at in members(own.reads)}
            inputs = self._pile.papers[hit.use.paper].inputs | typed
            self._bounds[key] = spread_bound(own.calculation, inputs, typed, figures, everywhere)
        return self._bounds[key]

    def _pairs(self) -> tuple[Numbers, Numbers]:
        """Each way to a wrong answer, with each use that has the values which the way needs."""
        plan, papers = self._plan, self._pile.papers
        wrong = as_rows([paper.wrong & ~paper.wrong_kind for paper in papers], len(plan.names))
        has_needs = plan.needs[:, None] & ~self._sets == 0
        way, use = (wrong[plan.part_of][:, self._owners] & has_needs).nonzero()
        # Most uses differ from the first only in values that a way does not read.
        first = self._firsts[self._owners[use]]
        is_new = (self._given[way, :, use] != self._given[way, :, first]).any(axis=1)
        is_absurd = np.array([bool(paper.absurd) for paper in papers])[self._owners[use]]
        kept = is_new | is_absurd | (use == first)
        return way[kept], use[kept]

    def hits(self) -> Iterator[Hit]:
        """Answers that are close to what a way gives, or near enough for rounding to decide."""
        pile, plan, (way, use) = self._pile, self._plan, self._pairs()
        part, owner, given = plan.part_of[way], self._owners[use], self._given[way, :, use]
        typed, key_band = pile.typed[part, owner, None], pile.key_band[part, owner, None]
        is_choice = plan.is_choice[part]
        given = np.where(pile.is_magnitude[part, owner, None], np.abs(given), given)
        # Where the student's own values fit no option, they still have to pick one.
        is_lost = is_choice & plan.is_printed[way, None] & np.isnan(given[:, :1])
        given[:, :1] = np.where(is_lost, typed, given[:, :1])
        size = np.abs(given)
        least = np.where(plan.is_exact[part], 0, plan.entry.conventions.tolerance) * size
        least += NOISE * (size + least + key_band)
        is_printed, named = plan.is_printed[way], len(plan.named) + 1
        bands = np.where(is_printed[:, None], _WIDEST_IN_KEY_BANDS, _WIDEST_BY_A_ROUTE)
        widest = np.maximum(_WIDEST_SHARE * size, bands * key_band) * ~is_choice
        widest = np.where(np.isfinite(given), np.maximum(least, widest), -1)
        # A fault that hardly moves the answer is no explanation of it.
        tried = ~(np.abs(given - given[:, :1]) <= least[:, :1] / 2)
        tried[:, 1:named] &= is_printed[:, None]
        tried[:, named:] &= is_choice
        tried[:, 0] = True
        number = np.where(is_choice, np.nan, typed)
        misses: dict[Likeness, Numbers] = {"same": np.where(tried, np.abs(typed - given), np.nan)}
        ratio = number / given[:, :1]
        if (ratio < 0).any():
            misses["sign"] = np.abs(number + given[:, :1])
        power = np.rint(np.log10(np.abs(ratio)))
        if power.any(where=np.isfinite(power)):
            is_unlikely = (power == 0) | (np.abs(power) > _LARGEST_POWER_SLIP)
            power[is_unlikely | ~is_printed[:, None]] = np.nan
            misses["power-of-ten"] = np.abs(np.abs(number) / 10.0**power - size[:, :1])
        for likeness, miss in misses.items():
            limit = np.maximum(least, key_band) if likeness == "power-of-ten" else widest
            at, rows = (miss <= limit[:, : miss.shape[1]]).nonzero()
            is_close = (miss[at, rows] <= least[at, rows]) | (likeness == "power-of-ten")
            columns = (way[at], rows, use[at], is_close, miss[at, rows])
            for at_way, row, column, close, by in zip(*(c.tolist() for c in columns), strict=True):
                fault = plan.named[row - 1] if 0 < row < named else None
                used, own = self._uses[column], plan.ways[at_way]
                worked = working(own, used.carried, fault.mistake if fault else None)
                yield Hit(own, worked, row, fault, used, column, likeness, close, by)
