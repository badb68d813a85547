"""One script's story: what is accepted, what follows from what, and where each slip is charged."""

from collections.abc import Iterable, Iterator, Mapping
from math import inf
from typing import NamedTuple

from grader.keys.bands import within
from grader.keys.key import MarkingRules
from grader.marking import feedback
from grader.marking.diagnosis import Diagnosis, diagnose
from grader.marking.evidence import Explanation
from grader.marking.following import Link
from grader.marking.papers import Paper
from grader.marking.plan import Plan
from grader.marking.verdicts import Mark
from grader.marking.ways import first_of, members

_NEAR_MISS_BANDS = 3
# The odds that a shared slip needs for credit. They rise with each answer that nothing explains.
_LEAST_ODDS = -2.0
_ODDS_PER_STRAY = 3.5
_MOST_ODDS = 9.0
_MOST_STRAYS = 2


class _Credit(NamedTuple):
    rests_on: int
    sentence: str
    is_printed: bool = False
    """Whether it comes by the printed formulas, or by a named mistake in them."""


class Story:
    """Sets of parts are integers, as in `ways`."""

    def __init__(self, plan: Plan, paper: Paper, links: list[Link]) -> None:
        self._plan, self._paper, self._links = plan, paper, links
        self._same = [link for link in links if link.likeness == "same" and not link.fault]
        self._named = [k for k in links if k.fault and k.fault.follows_through and k.is_telling]
        self._accepted: dict[int, Link] = {}
        self._credits: dict[int, _Credit] = {}
        self._candidates: list[Explanation] = []
        self._hints: list[Explanation] = []
        self._faulty = paper.wrong
        self._explained = _parts(self._named)
        self._accept()
        # Each further mix of typed and true values is one more target for a guess.
        self._same = [k for k in self._same if (k.beside & self._faulty).bit_count() < 2]
        self._barred = self._faulty & ~plan.choices & _parts(self._removals())
        """Parts that lack what the problem teaches."""
        self._follow(link for link in self._same if link.way.is_forward and link.is_telling)
        self.open = self._charged & ~paper.wrong_kind
        """The parts that follow from no other."""
        self.slips: list[Explanation] = []
        """The best explanations so far, no two of the same part."""

    @property
    def unexplained(self) -> int:
        parts = self.open
        for slip in self.slips:
            parts &= ~slip.parts
        return parts

    @property
    def lead(self) -> Explanation | None:
        """The likeliest fault found so far, on top of which to look for a second."""
        found = (e for e in (*self.slips, *self._hints) if e.fault.text and e.odds > 0)
        return max(found, key=lambda e: (not e.needs_another, e.odds), default=None)

    @property
    def is_plain(self) -> bool:
        """Whether a search could add nothing: one option, sign or near miss is all that is open."""
        at = first_of(self.open)
        return not self.open or (
            self.open == 1 << at
            and bool(self.open & self._plan.choices or self._is_near(at) or self._is_reversed(at))
        )

    def consider(self, explanations: Iterable[Explanation]) -> None:
        choices = self._plan.choices
        for each in explanations:
            if each.parts & ~choices or each.fault.mistake:
                (self._hints if each.needs_another else self._candidates).append(each)
        named = {each.parts for each in self._candidates if each.fault.mistake and each.odds > 0}
        self.slips, left = [], self.open
        for each in sorted(self._candidates, key=lambda e: e.odds, reverse=True):
            is_outranked = each.parts in named and not each.fault.mistake and each.fault.kind
            if each.odds > _LEAST_ODDS and not each.parts & ~left and not is_outranked:
                self.slips.append(each)
                left &= ~each.parts

    def marks(self, rules: MarkingRules, turns: Mapping[str, float]) -> tuple[Mark, ...]:
        self._share_named()
        self._share_slips()
        told = {at: found for at in members(self._charged) if (found := self._diagnosis(at))}
        self._explained |= sum(1 << at for at, it in told.items() if it.slip or it.mistakes)
        self._follow(filter(self._is_vouched, self._same))
        self._withdraw(self._charged & ~self._explained & ~self._paper.wrong_kind, turns)
        marks = list(self._paper.marks)
        for at in members(self._paper.wrong & ~self._paper.wrong_kind):
            marks[at] = self._mark(at, rules, told.get(at))
        return tuple(marks)

    @property
    def _charged(self) -> int:
        return self._faulty & ~sum(1 << at for at in self._credits)

    def _removals(self) -> Iterator[Link]:
        return (link for link in self._links if link.fault and not link.fault.follows_through)

    def _accept(self) -> None:
        """Right, for answers that are themselves right or accepted."""
        mistaken = _parts(link for link in self._named if link.is_close)
        honest = [
            link
            for link in self._same
            if link.is_telling and (link.way.routes or link.reads)
            if link.way.routes or link.is_close or not mistaken >> link.way.index & 1
        ]
        while link := next((k for k in honest if self._is_open(k) and not self._sources(k)), None):
            self._accepted[link.way.index] = link
            self._faulty &= ~(1 << link.way.index)

    def _is_open(self, link: Link) -> bool:
        return bool(self._faulty >> link.way.index & 1) and link.way.index not in self._credits

    def _sources(self, link: Link) -> int:
        return link.reads & self._faulty

    def _follow(self, links: Iterable[Link]) -> None:
        """An answer never follows from one that follows from it, so some part is always charged."""
        for link in links:
            at, sources = link.way.index, self._sources(link)
            if sources and self._is_open(link) and not (sources | 1 << at) & self._barred:
                self._credit(at, _Credit(sources, "follows", not link.way.routes))

    def _credit(self, at: int, credit: _Credit) -> None:
        if at not in self._credits and not self._behind(credit.rests_on) >> at & 1:
            self._credits[at] = credit

    def _behind(self, parts: int) -> int:
        """These parts, and all that their credit rests on."""
        found = 0
        while parts:
            at = first_of(parts)
            found |= 1 << at
            parts = (parts | (self._credits[at].rests_on if at in self._credits else 0)) & ~found
        return found

    def _is_vouched(self, link: Link) -> bool:
        """A zero or a drowned answer follows only from values whose slips are known."""
        if link.is_telling:
            return True
        sources = self._sources(link)
        is_zero = not self._paper.carried >> link.way.index & 1
        doubtful = sources if is_zero else sources & self._paper.absurd
        roots = self._behind(doubtful) & self._charged
        return not (roots if is_zero else doubtful & self._charged) & ~self._explained

    def _share_named(self) -> None:
        """A named mistake is charged where it first shows."""
        first: dict[object, int] = {}
        for link in sorted(self._named, key=lambda link: link.way.index):
            at = link.way.index
            if (self._faulty & ~self._barred) >> at & 1 and first.setdefault(link.fault, at) < at:
                self._credit(at, _Credit(1 << first[link.fault], "charged-once", True))

    def _share_slips(self) -> None:
        paper, strays = self._paper, self.open
        for slip in self.slips:
            strays &= ~slip.parts if slip.odds > _ODDS_PER_STRAY else -1
        for slip in self.slips:
            first = slip.parts & -slip.parts
            others = (strays & ~slip.parts).bit_count()
            enough = min(_LEAST_ODDS + _ODDS_PER_STRAY * others, _MOST_ODDS)
            if slip.odds >= enough and slip.fault.follows_through and not self._is_barred(slip):
                for at in members(slip.parts ^ first):
                    is_repeat = paper.marks[at].number == paper.marks[first_of(first)].number
                    # After a zero or an absurd value, the same number twice is all there is left.
                    if not (
                        is_repeat and paper.wrong & (paper.absurd | ~paper.carried) & ~slip.parts
                    ):
                        self._credit(at, _Credit(first, "charged-once"))

    def _is_barred(self, slip: Explanation) -> bool:
        """A unit slip can make a term vanish too. It has the benefit of the doubt, unless the
        essential step was asked for and not given."""
        is_excused = slip.fault.kind == "unit" and not self._plan.essential & ~self._paper.carried
        return bool(slip.parts & self._barred) and not is_excused

    def _withdraw(self, strays: int, turns: Mapping[str, float]) -> None:
        """Credit that rests on too many unexplained values, or on one handed in afterwards."""
        names, paper = self._plan.names, self._paper
        earning = (paper.right | paper.wrong) & ~self._charged
        is_thin = strays.bit_count() > max(_MOST_STRAYS, earning.bit_count())
        # Routes give a copied or guessed answer more to match, so then even the printed way counts.
        has_routes = bool(self._plan.chain.routes)
        withdrawn = []
        for at, credit in self._credits.items():
            roots = self._behind(credit.rests_on) & strays
            own_turn = turns.get(names[at], inf)
            is_aimed = turns and any(
                turns.get(names[root], 0) > own_turn for root in members(roots)
            )
            if is_aimed or (is_thin and roots and (has_routes or not credit.is_printed)):
                withdrawn.append(at)
        for at in withdrawn:
            del self._credits[at]

    def _diagnosis(self, at: int) -> Diagnosis | None:
        slip = next((slip for slip in self.slips if first_of(slip.parts) == at), None)
        is_choice = bool(self._plan.choices >> at & 1)
        found = slip and diagnose(slip, self._candidates, self._is_near(at), is_choice)
        if not found and _Credit(1 << at, "charged-once", True) in self._credits.values():
            faults = (link.fault for link in self._named if link.way.index == at)
            mistakes = tuple(dict.fromkeys(f.mistake for f in faults if f and f.mistake))
            text = feedback.named([m.explanation for m in mistakes], not self._is_near(at))
            found = Diagnosis(text, None, mistakes)
        if reversal := self._reversal(at):
            if found and found.mistakes:
                causes = feedback.named([m.explanation for m in found.mistakes], certain=False)
                return Diagnosis(f"{reversal} {causes}", "sign", found.mistakes)
            return (
                found if found and slip and slip.parts != 1 << at else Diagnosis(reversal, "sign")
            )
        if found:
            return found
        if self._barred >> at & 1:
            return Diagnosis(feedback.say("essential"))
        if rescaled := self._like(at, "power-of-ten"):
            is_own = all(map(self._sources, rescaled))
            return Diagnosis(feedback.say("power-of-ten" + "-own" * is_own), "power-of-ten")
        return None

    def _like(self, at: int, likeness: str) -> list[Link]:
        return [link for link in self._links if link.likeness == likeness and link.way.index == at]

    def _reversal(self, at: int) -> str:
        if self._is_reversed(at):
            return feedback.say("sign")
        is_own = any(map(self._is_vouched, self._like(at, "sign")))
        return feedback.say("sign-own") if is_own and self._paper.marks[at].number else ""

    def _is_reversed(self, at: int) -> bool:
        answer = self._paper.variant.answers[self._plan.names[at]]
        number = self._paper.marks[at].number or 0.0
        return not answer.options and bool(within(-number, answer.value, answer.tolerance))

    def _is_near(self, at: int) -> bool:
        answer = self._paper.variant.answers[self._plan.names[at]]
        number = self._paper.marks[at].number or 0.0
        return bool(within(number, answer.value, _NEAR_MISS_BANDS * answer.tolerance))

    def _letters(self, parts: int) -> tuple[str, ...]:
        return tuple(self._paper.marks[at].part.letter for at in members(parts))

    def _mark(self, at: int, rules: MarkingRules, told: Diagnosis | None) -> Mark:
        mark = self._paper.marks[at]
        points = mark.part.points
        if link := self._accepted.get(at):
            letters = self._letters(link.reads)
            if routes := link.way.routes:
                id = "correct-route" if all(r.is_exact for r in routes) else "correct-convention"
                return mark._replace(
                    verdict="correct", points=points, feedback=feedback.say(id), follows=letters
                )
            text = feedback.of_parts("accepted", letters)
            return mark._replace(
                verdict="follow-through", points=points, feedback=text, follows=letters
            )
        for_sign = 0.0
        if self._reversal(at):
            is_own = not self._is_reversed(at) and all(map(self._sources, self._like(at, "sign")))
            for_sign = rules.sign_slip * (rules.follow_through if is_own else 1)
        if credit := self._credits.get(at):
            letters = self._letters(credit.rests_on)
            text = feedback.of_parts(credit.sentence, letters)
            points *= max(rules.follow_through, for_sign)
            return mark._replace(
                verdict="follow-through", points=points, feedback=text, follows=letters
            )
        if mark.verdict == "unreadable":
            return mark
        if told := told or self._diagnosis(at):
            return mark._replace(
                verdict="mistake",
                points=points * for_sign,
                feedback=told.text,
                slip=told.slip,
                mistakes=told.mistakes,
            )
        if self._is_near(at):
            return mark._replace(feedback=feedback.say("near-miss"), slip="near-miss")
        if _Credit(1 << at, "charged-once") in self._credits.values():
            return mark._replace(feedback=f"{feedback.WRONG} {feedback.say('shared-slip')}")
        return mark


def _parts(links: Iterable[Link]) -> int:
    return sum({1 << link.way.index for link in links})
