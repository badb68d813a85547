"""One script's story: what is accepted, what follows from what, and where each slip is charged."""

from collections.abc import Iterable, Mapping
from math import inf
from typing import NamedTuple

from grader.marking.acceptance import accept
from grader.marking.evidence import Explanation
from grader.marking.links import Link, Linked, parts_of
from grader.marking.papers import Paper
from grader.marking.plan import Plan
from grader.marking.ways import first_of, members

# The odds that a shared slip needs for credit. They rise with each answer that nothing explains.
_LEAST_ODDS = -2.0
_ODDS_PER_STRAY = 3.5
_MOST_ODDS = 9.0
_MOST_SLIPS = 2
_BARRED_WITHIN = 0.005  # It costs every later part, so it must fit as closely as three figures do.


class Credit(NamedTuple):
    rests_on: int
    is_shared: bool
    """Whether it has the same slip as that part, rather than being worked from its answer."""
    is_printed: bool
    """Whether it comes by the printed formulas, or by a named mistake in them."""


class Story:
    """Sets of parts are integers, as in `ways`."""

    def __init__(self, plan: Plan, paper: Paper, linked: Linked) -> None:
        links = linked.links
        self.plan, self.paper, self.links = plan, paper, links
        self.accepted = accept(paper, linked)
        self.credits: dict[int, Credit] = {}
        self.faulty = self.charged = paper.wrong & ~parts_of(self.accepted.values())
        self.named = [k for k in links if k.fault and k.fault.follows_through and k.is_telling]
        self.explained = parts_of(self.named) | paper.reversed
        """The faulty parts whose cause is known."""
        self.candidates: list[Explanation] = []
        self.slips: list[Explanation] = []
        """The best of the candidates, no two of which give the same part."""
        self.patterns: list[Explanation] = []
        """These earn credit, but say nothing of a cause."""
        self._hints: list[Explanation] = []
        same = [link for link in links if link.likeness == "same" and not link.fault]
        # Each further mix of typed and true values is one more target for a guess.
        self._same = [link for link in same if (link.beside & self.faulty).bit_count() < 2]
        removals = parts_of(
            link
            for link in links
            if link.fault and link.is_close and not link.fault.follows_through
            if link.miss <= _BARRED_WITHIN * abs(paper.numbers[link.way.index])
        )
        self.barred = self.faulty & removals & ~plan.choices
        """Parts that lack what the problem teaches."""
        self._follow(link for link in self._same if link.way.is_forward and link.is_telling)
        self._worked_from = self._behind(sum(1 << at for at in self.credits) & ~plan.choices)
        """The wrong values that some later number shows to have been really used."""
        self.open = self.unexplained = self.charged & ~paper.wrong_kind
        """The parts that follow from no other; and those of them that no slip gives yet."""

    @property
    def lead(self) -> Explanation | None:
        """The likeliest fault found so far, on top of which to look for a second."""
        found = (e for e in (*self.slips, *self._hints) if e.fault.text and e.odds > 0)
        return max(found, key=lambda e: (not e.needs_another, e.odds), default=None)

    @property
    def unlinked(self) -> int:
        """The open parts that follow from no later answer either."""
        return self.open & ~parts_of(k for k in self._same if k.is_telling and k.reads & self.open)

    def consider(self, explanations: Iterable[Explanation]) -> None:
        for each in explanations:
            if each.fault.mistake or (
                each.parts & ~self.plan.choices and each.fault.follows_through
            ):
                (self._hints if each.needs_another else self.candidates).append(each)
        self.candidates.sort(key=lambda each: each.odds, reverse=True)
        if self.barred:
            self._excuse()
        named = {each.parts for each in self.candidates if each.fault.mistake and each.odds > 0}
        self.slips, self.unexplained = [], self.open
        for each in self.candidates:
            is_outranked = each.fault.kind and each.parts in named
            if each.odds > _LEAST_ODDS and not each.parts & ~self.unexplained and not is_outranked:
                self.slips.append(each)
                self.unexplained &= ~each.parts

    def charge_once(self) -> None:
        """Each mistake and slip is charged where it first shows."""
        first: dict[object, int] = {}
        for link in sorted(self.named, key=lambda link: link.way.index):
            at = link.way.index
            if (self.faulty & ~self.barred) >> at & 1 and first.setdefault(link.fault, at) < at:
                self._credit(at, Credit(1 << first[link.fault], True, True))
        shared, strays = [*self.slips, *sorted(self.patterns, key=lambda e: -e.odds)[:1]], self.open
        for slip in shared:
            strays &= ~slip.parts if slip.odds > _ODDS_PER_STRAY else strays
        for slip in shared:
            others = (strays & ~slip.parts).bit_count()
            enough = min(_LEAST_ODDS + _ODDS_PER_STRAY * others, _MOST_ODDS)
            if slip.odds >= enough and slip.fault.follows_through and not slip.parts & self.barred:
                self._share(slip)

    def finish(self, diagnosed: int, turns: Mapping[str, float]) -> None:
        """With the causes known, settle the doubtful links, and those that read a later part."""
        self.explained |= diagnosed
        self._follow(filter(self.is_vouched, self._same))
        strays = self.charged & ~self.explained & ~self.paper.wrong_kind
        if self.credits:
            self._withdraw(strays, turns)
        if strays.bit_count() > 1:
            self._doubt_wide_routes()

    def is_vouched(self, link: Link) -> bool:
        """A zero or a drowned answer follows only from values whose slips are known. A
        choice also follows from one that the student has calculated with."""
        if link.is_telling:
            return True
        sources = link.reads & self.faulty
        is_zero = not self.paper.carried >> link.way.index & 1
        doubtful = self._behind(sources) if is_zero else sources & self.paper.absurd
        if self.plan.choices >> link.way.index & 1:
            doubtful &= ~self._worked_from
        return not doubtful & self.charged & ~self.explained

    def _follow(self, links: Iterable[Link]) -> None:
        for link in links:
            at, sources = link.way.index, link.reads & self.faulty
            if sources and not sources & self.barred:
                self._credit(at, Credit(sources, False, not link.way.routes))

    def _share(self, slip: Explanation) -> None:
        paper, first = self.paper, first_of(slip.parts)
        # After a zero or an absurd value, any working ends in the same number twice.
        is_drowned = self.unexplained & (paper.absurd | ~paper.carried)
        for at in members(slip.parts ^ 1 << first):
            if not (is_drowned and paper.marks[at].number == paper.marks[first].number):
                self._credit(at, Credit(1 << first, True, False))

    def _credit(self, at: int, credit: Credit) -> None:
        """An answer never follows from one that follows from it, so some part is always charged."""
        if self.charged >> at & 1 and not self._behind(credit.rests_on) >> at & 1:
            self.credits[at] = credit
            self.charged &= ~(1 << at)
            self.barred &= ~(1 << at)

    def _behind(self, parts: int) -> int:
        """These parts, and all that their credit rests on."""
        found = 0
        while parts:
            at = first_of(parts)
            found |= 1 << at
            parts = (parts | (self.credits[at].rests_on if at in self.credits else 0)) & ~found
        return found

    def _excuse(self) -> None:
        """A unit slip can make a term vanish too. Where it is likelier than a plain omission, it
        has the benefit of the doubt, unless the essential step was asked for and not given."""
        best = next((e for e in self.candidates if e.fault.kind and e.parts & self.barred), None)
        if best and best.fault.kind == "unit" and not self.plan.essential & ~self.paper.carried:
            self.barred &= ~best.parts
            self.candidates = [e for e in self.candidates if e.fault.kind or e.parts != best.parts]

    def _doubt_wide_routes(self) -> None:
        """Among unexplained answers, one that needs a route's whole allowance is likely another."""
        close = parts_of(k for k in self._same if k.is_close and not k.reads & self.faulty)
        for at, link in list(self.accepted.items()):
            if link.way.routes and not close >> at & 1:
                del self.accepted[at]

    def _withdraw(self, strays: int, turns: Mapping[str, float]) -> None:
        """Credit that rests on too many unexplained values, or on one handed in afterwards."""
        names, paper = self.plan.names, self.paper
        earning = (paper.right | paper.wrong) & ~self.charged
        lost = self.charged.bit_count()
        is_thin = strays.bit_count() > 1 and lost > _MOST_SLIPS and lost >= earning.bit_count()
        # Routes give a copied or guessed answer more to match, so then even the printed way counts.
        has_routes = bool(self.plan.chain.routes)
        roots = {at: self._behind(c.rests_on) & self.charged for at, c in self.credits.items()}
        for at, own in roots.items():
            # Almost any value, explained or not, can be picked to suit an option.
            aimable = own if self.plan.choices >> at & 1 else own & strays
            turn = turns.get(names[at], inf)
            is_aimed = turns and any(turns.get(names[root], 0) > turn for root in members(aimable))
            is_doubtful = (
                is_thin and own & strays and (has_routes or not self.credits[at].is_printed)
            )
            if is_aimed or is_doubtful:
                del self.credits[at]
                self.charged |= 1 << at
