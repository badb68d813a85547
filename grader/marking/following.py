"""Which wrong answers come from the student's other answers, by some way and honest rounding."""

from collections import Counter
from collections.abc import Iterable, Iterator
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


class Link(NamedTuple):
    """A wrong answer is what a way gives from some typed values, perhaps with a named fault."""

    way: Way
    reads: int
    likeness: Likeness
    fault: Fault | None
    is_close: bool
    """Whether it is within the plain tolerance, so needed no allowance for rounding."""
    is_telling: bool
    """False for a zero, or where an absurd value could be any other and give the same."""
    beside: int
    """If it passes over a plausible wrong answer, the earlier answers that it still takes."""
    miss: float
    """How far the answer is from what the way gives unrounded, in SI."""


class Linked(NamedTuple):
    links: list[Link]
    """Those that are close, or that bear on a fault and are within rounding."""
    claims: list[Link]
    """Those that would make an answer right, if honest rounding gives it."""


def parts_of(links: Iterable[Link]) -> int:
    parts = 0
    for link in links:
        parts |= 1 << link.way.index
    return parts


class _Use(NamedTuple):
    """One guess at what a student worked from, which need not be what they wrote."""

    paper: int
    carried: int
    exact: int = 0
    """Right answers that were written more roughly than they were used."""
    doubled: int = 0
    """No guess but a probe: an answer that still follows does not depend on these."""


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
        self._given = plan.following.run(feed, len(table.faults), len(owner))

    @property
    def as_typed(self) -> Numbers:
        """What the forward ways give from each paper's own answers, with each named fault."""
        return self._given[:, : len(self._plan.named) + 1, self._firsts][self._plan.forward]

    def linked(self) -> list[Linked]:
        """For each paper."""
        hits = [hit for hit in self._hits() if not hit.row or self._is_allowed(hit)]
        held = [hit for hit in hits if hit.is_close]
        held += filter(self._is_within_rounding, self._worth_a_band(hits))
        probes = {(h.way, h.likeness, h.use.paper) for h in held if h.use.doubled and not h.row}

        def link(hit: _Hit) -> Link:
            return self._link(hit, (hit.way, hit.likeness, hit.use.paper) in probes)

        found = [Linked([], []) for _ in self._pile.papers]
        for hit in held:
            if not hit.use.doubled:
                found[hit.use.paper].links.append(link(hit))
        for hit in hits:
            # A route is judged from the typed values, which allow for their own rounding.
            is_claim = hit.use.carried or hit.is_close or hit.way.is_convention
            if is_claim and hit.likeness == "same" and not (hit.use.doubled or hit.fault):
                found[hit.use.paper].claims.append(link(hit))
        return found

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

    def _hits(self) -> Iterator["_Hit"]:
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
        # From no typed value, the printed way is the key, whose own band has decided.
        tried[:, 0] = ~is_printed | (self._sets[use] & plan.behind_parts[part] != 0)
        number = np.where(is_choice, np.nan, typed)
        misses: dict[Likeness, Numbers] = {"same": np.where(tried, np.abs(typed - given), np.nan)}
        ratio = number / given[:, :1]
        if (ratio < 0).any():
            misses["sign"] = np.where(tried[:, :1], np.abs(number + given[:, :1]), np.nan)
        power = np.rint(np.log10(np.abs(ratio)))
        if power.any(where=np.isfinite(power)):
            power[(power == 0) | (np.abs(power) > _LARGEST_POWER_SLIP) | ~is_printed[:, None]] = (
                np.nan
            )
            misses["power-of-ten"] = np.abs(np.abs(number) / 10.0**power - size[:, :1])
        for likeness, miss in misses.items():
            limit = np.maximum(least, key_band) if likeness == "power-of-ten" else widest
            at, rows = (miss <= limit[:, : miss.shape[1]]).nonzero()
            is_close = (miss[at, rows] <= least[at, rows]) | (likeness == "power-of-ten")
            columns = (way[at], rows, use[at], is_close, miss[at, rows])
            for own, row, column, close, by in zip(*(c.tolist() for c in columns), strict=True):
                fault = plan.named[row - 1] if 0 < row < named else None
                used = self._uses[column]
                yield _Hit(plan.ways[own], row, fault, used, column, likeness, close, by)

    def _is_allowed(self, hit: "_Hit") -> bool:
        if not hit.fault:
            return bool(self._tipped_by(hit))
        return not hit.use.doubled and self._pile.applies(hit.fault.mistake)[hit.use.paper]

    def _tipped_by(self, hit: "_Hit") -> int:
        """The wrong answers behind the value whose rounding this row stands for."""
        plan, ((name, _),) = self._plan, self._plan.foreseen.faults[hit.row].factors
        own = 1 << plan.names.index(name) if name in plan.names else 0
        return (plan.behind[name] | own) & hit.use.carried & self._pile.papers[hit.use.paper].wrong

    def _worth_a_band(self, hits: list["_Hit"]) -> Iterator["_Hit"]:
        """Bands are costly, so they are found only where they can change a mark."""
        papers = self._pile.papers
        settled = {
            (hit.use.paper, hit.way.index)
            for hit in hits
            if hit.is_close and not hit.row and hit.likeness == "same" and hit.way.is_forward
            if hit.use.carried == papers[hit.use.paper].carried and not papers[hit.use.paper].absurd
        }
        reached = {(hit.use.paper, hit.row, hit.way.index) for hit in hits if hit.row}
        part_count = Counter((paper, row) for paper, row, _ in reached)
        for hit in hits:
            # A named mistake earns credit only if it gives two answers.
            can_count = part_count[hit.use.paper, hit.row] > 1 if hit.row else hit.use.carried
            if can_count and not hit.is_close and (hit.use.paper, hit.way.index) not in settled:
                yield hit

    def _is_within_rounding(self, hit: "_Hit") -> bool:
        paper, names, own = self._pile.papers[hit.use.paper], self._plan.names, hit.working
        if hit.likeness == "same" and not hit.row and not own.reads & paper.wrong:
            return False  # It follows from no fault, so is only a claim.
        typed = {names[at]: self._carried.item(at, hit.column) for at in members(own.reads)}
        figures = self._plan.entry.conventions.figures
        return hit.miss <= spread_bound(own.calculation, paper.inputs | typed, typed, figures)

    def _link(self, hit: "_Hit", is_probed: bool) -> Link:
        plan, way, paper = self._plan, hit.way, self._pile.papers[hit.use.paper]
        fault, reads = hit.fault, hit.working.reads
        if hit.row and not fault:
            reads |= self._tipped_by(hit)
        is_choice = plan.choices >> way.index & 1
        is_drowned = reads & paper.absurd and (
            is_probed or is_choice or self._is_negative(reads, paper)
        )
        is_telling = bool(paper.carried >> way.index & 1) and not is_drowned
        behind, carried = plan.behind[way.name], hit.use.carried
        beside = behind & carried if behind & paper.carried & ~paper.absurd & ~carried else 0
        return Link(way, reads, hit.likeness, fault, hit.is_close, is_telling, beside, hit.miss)

    def _is_negative(self, reads: int, paper: Paper) -> bool:
        """Whether one of these is negative, though it is an area, a length or the like."""
        return any(
            (paper.marks[at].number or 0) < 0 and not self._plan.steps[at].unit.dimension.force
            for at in members(reads & paper.absurd)
        )


class _Hit(NamedTuple):
    way: Way
    row: int
    fault: Fault | None
    use: _Use
    column: int
    likeness: Likeness
    is_close: bool
    miss: float

    @property
    def working(self) -> Working:
        return working(self.way, self.use.carried, self.fault.mistake if self.fault else None)
