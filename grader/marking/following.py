"""Which wrong answers come from the student's other answers, by some way and honest rounding."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Literal, NamedTuple

import numpy as np

from grader.keys.bands import estimates
from grader.marking.faults import Fault
from grader.marking.papers import Paper, Pile, as_rows
from grader.marking.plan import Plan
from grader.marking.program import Feed
from grader.marking.ways import Way, members, working
from grader.quantities.evaluation import NOISE, Numbers

# Where a student's own terms nearly cancel, their band grows, but no further than these.
_WIDEST_SHARE = 0.15
_WIDEST_IN_KEY_BANDS = 5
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


class Following:
    """Arrays are by way, by row of the plan's foreseen faults, and by use."""

    def __init__(self, pile: Pile) -> None:
        self._pile, self._plan = pile, pile.plan
        plan, table = pile.plan, pile.plan.foreseen
        uses = (use for at, paper in enumerate(pile.papers) for use in _uses(plan, at, paper))
        self._uses = list(dict.fromkeys(uses))
        owners, *sets = zip(*self._uses, strict=True)
        self._owners = owner = np.array(owners)
        carried, exact, doubled = (as_rows(each, len(plan.names)) for each in sets)
        values = np.where(exact, pile.key[:, owner], pile.typed[:, owner]) * (1 + doubled)
        self._carried = np.where(carried, values, np.nan)
        feed = Feed(
            lambda name: pile.inputs[name][owner],
            self._carried.__getitem__,
            lambda route: pile.applies(route)[owner],
            lambda site: table.by_row(site, None),
            table.mistakes.__getitem__,
        )
        self._given = plan.following.run(feed, len(table.faults), len(owner))

    @property
    def as_typed(self) -> Numbers:
        """What the forward ways give from each paper's own answers, with each named fault."""
        firsts = np.searchsorted(self._owners, np.arange(len(self._pile.papers)))
        return self._given[:, : len(self._plan.named) + 1, firsts][self._plan.forward]

    def links(self) -> list[list[Link]]:
        """For each paper, every link that holds."""
        hits = [hit for hit in self._hits() if self._is_allowed(hit)]
        close = [hit for hit in hits if hit.is_close]
        held = close + list(self._within_rounding(self._worth_a_band(hits)))
        probes = {(h.way, h.likeness, h.use.paper) for h in held if h.use.doubled and not h.row}
        found: list[list[Link]] = [[] for _ in self._pile.papers]
        for hit in held:
            if not hit.use.doubled:
                is_probed = (hit.way, hit.likeness, hit.use.paper) in probes
                found[hit.use.paper].append(self._link(hit, is_probed))
        return found

    def _hits(self) -> Iterator["_Hit"]:
        """Answers that are close to what a way gives, or near enough for rounding to decide."""
        pile, plan, given = self._pile, self._plan, self._given
        part, owner = plan.part_of, self._owners
        wrong = as_rows([p.wrong & ~p.wrong_kind for p in pile.papers], len(plan.names))
        typed = np.where(wrong, pile.typed, np.nan)[part][:, None, owner]
        key_band = pile.key_band[part][:, None, owner]
        is_choice, size = plan.is_choice[part, None], np.abs(given)
        least = np.where(plan.is_exact[part, None], 0, plan.entry.conventions.tolerance) * size
        least += NOISE * (size + least + key_band)
        widest = np.maximum(_WIDEST_SHARE * size, _WIDEST_IN_KEY_BANDS * key_band) * ~is_choice
        widest = np.where(np.isfinite(given), np.maximum(least, widest), -1)
        # A fault that hardly moves the answer is no explanation of it.
        shows = ~(np.abs(given - given[:, :1]) <= least[:, :1] / 2)
        shows[:, 0] = True
        number = np.where(is_choice, np.nan, typed)
        power = np.rint(np.log10(np.abs(number / given[:, :1])))
        power[(power == 0) | (np.abs(power) > _LARGEST_POWER_SLIP)] = np.nan
        misses: dict[Likeness, Numbers] = {
            "same": np.where(shows, np.abs(typed - given), np.nan),
            "sign": np.abs(number + given[:, :1]),
            "power-of-ten": np.abs(np.abs(number) / 10.0**power - size[:, :1]),
        }
        for likeness, miss in misses.items():
            limit = np.maximum(least, key_band) if likeness == "power-of-ten" else widest
            at = (miss <= limit[:, : miss.shape[1]]).nonzero()
            is_close = (miss[at] <= least[at]) | (likeness == "power-of-ten")
            columns = (*at, is_close, miss[at])
            for way, row, use, close, by in zip(*(c.tolist() for c in columns), strict=True):
                yield _Hit(plan.ways[way], row, self._uses[use], use, likeness, close, by)

    def _is_allowed(self, hit: "_Hit") -> bool:
        plan, way, use = self._plan, hit.way, hit.use
        if way.needs & ~use.carried:
            return False
        if not hit.row:
            # From no typed value, the printed way is the key, whose own band has decided.
            return bool(way.routes or use.carried or hit.likeness == "power-of-ten")
        if hit.row > len(plan.named):
            return bool(plan.choices >> way.index & 1 and self._tipped_by(hit))
        mistake = plan.named[hit.row - 1].mistake
        return not (way.routes or use.doubled) and bool(self._pile.applies(mistake)[use.paper])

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
            if not hit.use.carried & papers[hit.use.paper].absurd
        }
        reached = {(hit.use.paper, hit.row, hit.way.index) for hit in hits if hit.row}
        parts_of = Counter((paper, row) for paper, row, _ in reached)
        for hit in hits:
            is_open = not hit.is_close and (hit.use.paper, hit.way.index) not in settled
            if is_open and (not hit.row or parts_of[hit.use.paper, hit.row] > 1):
                yield hit

    def _within_rounding(self, hits: Iterator["_Hit"]) -> Iterator["_Hit"]:
        plan, inputs = self._plan, self._pile.inputs
        groups: dict[tuple[Way, int, int], list[_Hit]] = {}
        for hit in hits:
            reads = working(hit.way, hit.use.carried, plan.foreseen.faults[hit.row].mistake).reads
            groups.setdefault((hit.way, reads, hit.row), []).append(hit)
        for (way, reads, row), group in groups.items():
            chain = working(way, reads, plan.foreseen.faults[row].mistake).chain
            columns = np.array([hit.column for hit in group])
            own = {plan.names[at]: self._carried[at, columns] for at in members(reads)}
            owners = self._owners[columns]
            values = {name: inputs[name][owners] for name in chain.input_names if name not in own}
            found = estimates(chain, values | own, plan.entry.conventions.figures, own)[way.name]
            for hit, spread in zip(group, found.spread.tolist(), strict=True):
                if hit.miss <= spread * (1 + 1e-9):
                    yield hit

    def _link(self, hit: "_Hit", is_probed: bool) -> Link:
        plan, way, paper = self._plan, hit.way, self._pile.papers[hit.use.paper]
        fault = plan.named[hit.row - 1] if 0 < hit.row <= len(plan.named) else None
        reads = working(way, hit.use.carried, fault.mistake if fault else None).reads
        if hit.row and not fault:
            reads |= self._tipped_by(hit)
        is_choice = plan.choices >> way.index & 1
        is_drowned = reads & paper.absurd and (
            is_probed or is_choice or self._is_negative(reads, paper)
        )
        is_telling = bool(paper.carried >> way.index & 1) and not is_drowned
        behind, carried = plan.behind[way.name], hit.use.carried
        beside = behind & carried if behind & paper.carried & ~paper.absurd & ~carried else 0
        return Link(way, reads, hit.likeness, fault, hit.is_close, is_telling, beside)

    def _is_negative(self, reads: int, paper: Paper) -> bool:
        """Whether one of these is negative, though it is an area, a length or the like."""
        return any(
            (paper.marks[at].number or 0) < 0 and not self._plan.steps[at].unit.dimension.force
            for at in members(reads & paper.absurd)
        )


class _Hit(NamedTuple):
    way: Way
    row: int
    use: _Use
    column: int
    likeness: Likeness
    is_close: bool
    miss: float
