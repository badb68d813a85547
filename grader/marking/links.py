"""Which wrong answers come from the student's other answers, by some way and honest rounding."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grader.keys.key import Conventions
from grader.marking.faults import Fault
from grader.marking.following import Following, Hit, Likeness
from grader.marking.papers import Paper, Pile
from grader.marking.ways import Way, members

_TRUNCATION = 1.2  # It moves a value further than rounding does.
_TRUNCATION_IN_FEW_STEPS = 1.6
_IN_KEY_BANDS = 2  # The printed way strays little further from right answers than from the data.
_SLIGHT = 2  # Last figures. Rounding where the bands expect none may come to this.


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


def allowance(conventions: Conventions, last_figures: float) -> float:
    """As a share of an answer, in which the last figure is worth most: 1 % at three figures.

    A lecturer whose tolerance is wider than that figure allows the rest here too.
    """
    share = 10.0 ** (1 - conventions.figures)
    return last_figures * share + max(conventions.tolerance - share, 0)


class Linker:
    def __init__(self, pile: Pile, following: Following) -> None:
        self._pile, self._plan, self._following = pile, pile.plan, following
        self._slight = allowance(pile.plan.entry.conventions, _SLIGHT)
        self._lenience = allowance(pile.plan.entry.conventions, 0)

    def linked(self) -> list[Linked]:
        """For each paper."""
        hits = [hit for hit in self._following.hits() if not hit.row or self._is_allowed(hit)]
        linking = list(filter(self._is_linking, hits))
        held = [hit for hit in linking if hit.is_close]
        held += (
            hit for hit in self._worth_a_band(linking) if hit.miss <= self._following.bound(hit)
        )
        probes = {(h.way, h.likeness, h.use.paper) for h in held if h.use.doubled and not h.row}

        def link(hit: Hit) -> Link:
            return self._link(hit, (hit.way, hit.likeness, hit.use.paper) in probes)

        found = [Linked([], []) for _ in self._pile.papers]
        for hit in held:
            if not hit.use.doubled:
                found[hit.use.paper].links.append(link(hit))
        for hit in self._claims(hits):
            found[hit.use.paper].claims.append(link(hit))
        return found

    def _claims(self, hits: list[Hit]) -> Iterator[Hit]:
        """One that reads a wrong answer counts only if some other claim could make that right."""
        papers, claims = self._pile.papers, list(filter(_is_claim, hits))
        hopeful = {
            hit.use.paper
            for hit in claims
            if not hit.working.reads & papers[hit.use.paper].wrong and self._is_within_reach(hit)
        }
        return (hit for hit in claims if hit.use.paper in hopeful and self._is_within_reach(hit))

    def _is_within_reach(self, hit: Hit) -> bool:
        """The quick tests, which spare most wrong answers a class."""
        paper, at = self._pile.papers[hit.use.paper], hit.way.index
        size = abs(paper.numbers[at])
        if hit.is_close:
            return True
        beyond = hit.miss - self._lenience * size
        if hit.miss <= self._slight * size:
            return beyond <= _TRUNCATION_IN_FEW_STEPS * self._following.bound(hit, everywhere=True)
        if not hit.way.routes and beyond > _IN_KEY_BANDS * self._pile.key_band.item(
            at, hit.use.paper
        ):
            return False
        return beyond <= _TRUNCATION * self._following.bound(hit)

    def _is_linking(self, hit: Hit) -> bool:
        """From no typed value, the printed way is the key, so links the answer to nothing."""
        is_key = not (
            hit.row or hit.way.routes or hit.use.carried & self._plan.behind[hit.way.name]
        )
        return not is_key or hit.likeness == "power-of-ten"

    def _is_allowed(self, hit: Hit) -> bool:
        if not hit.fault:
            return bool(self._tipped_by(hit))
        # So grave a charge must agree with the right answers before it.
        right = self._pile.papers[hit.use.paper].right & self._plan.behind[hit.way.name]
        if not hit.fault.follows_through and right & ~hit.use.carried:
            return False
        return not hit.use.doubled and self._pile.applies(hit.fault.mistake)[hit.use.paper]

    def _tipped_by(self, hit: Hit) -> int:
        """The wrong answers behind the value whose rounding this row stands for."""
        plan, ((name, _),) = self._plan, self._plan.foreseen.faults[hit.row].factors
        own = 1 << plan.names.index(name) if name in plan.names else 0
        return (plan.behind[name] | own) & hit.use.carried & self._pile.papers[hit.use.paper].wrong

    def _worth_a_band(self, hits: list[Hit]) -> Iterator[Hit]:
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
            is_only_a_claim = _is_claim(hit) and not hit.working.reads & papers[hit.use.paper].wrong
            is_decided = hit.is_close or (hit.use.paper, hit.way.index) in settled
            if can_count and not (is_decided or is_only_a_claim):
                yield hit

    def _link(self, hit: Hit, is_probed: bool) -> Link:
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


def _is_claim(hit: Hit) -> bool:
    # A route is judged from the typed values, which allow for their own rounding.
    is_judged = hit.use.carried or hit.is_close or not hit.way.is_another_method
    return bool(is_judged) and hit.likeness == "same" and not (hit.use.doubled or hit.fault)
