"""Deciding: the rules that turn findings into credit, in the order of docs/marking.md.

Rule 1, the key's band, is applied as each answer is read. Rules 2 to 6 give credit to the answers
outside it. Rules 7 to 13 take credit back. Each leaves a `Decision` for every part that it changes.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from math import inf, isclose, isfinite

from grader.keys.key import MarkingRules
from grader.marking import thresholds as limits
from grader.marking.finding.findings import Findings
from grader.marking.finding.matches import Match
from grader.marking.finding.slip_search import Fit
from grader.marking.finding.ways import working
from grader.marking.verdicts import Decision, Rule

Turns = Mapping[str, float]
"""When each part's answer was handed in, where the student saw marks in between."""


@dataclass
class Marking:
    """One script while the rules are applied to it. Its sets hold the names of parts."""

    found: Findings
    settings: MarkingRules
    turns: Turns
    errors: set[str]
    """The faulty answers that follow from no other. Each stands for one slip."""
    credit: dict[str, float] = field(default_factory=dict)
    """For answers outside the key's band, the fraction of their points that they have so far."""
    sources: dict[str, set[str]] = field(default_factory=dict)
    """The faulty answers on which each credit depends."""
    evidence: dict[str, Match | Fit] = field(default_factory=dict)
    decisions: list[Decision] = field(default_factory=list)

    def in_order(self, parts: Iterable[str]) -> tuple[str, ...]:
        return tuple(sorted(parts, key=self.found.plan.names.index))

    def give(self, rule: Rule, part: str, credit: float, evidence: Match | Fit) -> None:
        if isinstance(evidence, Match):
            own = evidence.working
            used, steps, numbers = own.typed, own.chain, (evidence.expected, evidence.band)
        else:
            used, steps, numbers = frozenset([evidence.first]), None, evidence.values[part]
        self.credit[part], self.evidence[part] = credit, evidence
        self.sources[part] = self.found.faulty & used
        expected, band = (
            float(each) / self.found.plan.chain.unit_of(part).size for each in numbers
        )
        self.record(Decision(rule, part, credit, expected, band, working=steps), used)

    def record(self, decision: Decision, used: Iterable[str] = ()) -> None:
        self.decisions.append(decision._replace(used=self.in_order(used)))

    def follow(self, rule: Rule, part: str, evidence: Match | Fit) -> None:
        self.give(rule, part, self.settings.follow_through, evidence)
        self.errors.remove(part)

    def refuse(self, rule: Rule, part: str, because: Iterable[str], kept: float = 0) -> None:
        """Keeps this fraction of the credit. A sign that is the only fault keeps its own credit."""
        least = self.settings.sign_slip * (part in self.found.script.reversed)
        before = self.credit[part]
        if (after := max(kept * before, least)) < before:
            self.credit[part] = after
            self.record(Decision(rule, part, after, refused=before - after), because)

    def followers(self) -> tuple[str, ...]:
        """The parts that have credit which depends on a faulty answer."""
        return self.in_order(part for part, on in self.sources.items() if on and self.credit[part])

    def behind(self, part: str) -> set[str]:
        """The faulty answers that this one's credit depends on, directly or through others."""
        found: set[str] = set()
        waiting = {part}
        while waiting:
            sources = self.sources.get(each := waiting.pop(), set()) | self._read_with_a_slip(each)
            waiting |= sources - found
            found |= sources
        return found

    def _read_with_a_slip(self, part: str) -> set[str]:
        """What an answer's formula reads still counts if a slip was made in it, or a further slip
        would clean an invented value."""
        has_slip = part in self.errors or isinstance(self.evidence.get(part), Fit)
        rests_on = self.found.plan.chain.rests_on[part]
        return self.found.faulty & rests_on if has_slip and self.found.script.is_strict else set()

    def unexplained(self) -> set[str]:
        """The errors in numbers that no recognised slip gives."""
        return self.errors - self.found.plan.choices - self.found.explained

    def best(self, matches: Iterable[Match]) -> Match | None:
        """Of those from faulty answers, the first that needs no value which is far off."""
        found = self.found
        own = (match for match in matches if found.sources(match))
        return min(own, key=lambda m: any(map(found.is_far_off, found.sources(m))), default=None)


def honest_rounding(marking: Marking) -> None:
    """2. An answer that rounding gives, by any method and from accepted answers, is right."""
    for part, match in marking.found.rounded.items():
        marking.give("rounding", part, 1.0, match)


def follow_through(marking: Marking) -> None:
    """3. An answer that is right for the student's own earlier wrong answers earns credit."""
    found = marking.found
    for part in marking.in_order(marking.errors):
        printed = working(found.plan.printed[part], found.script.usable)
        expected = found.plain[part] / found.plan.chain.unit_of(part).size
        if match := marking.best(m for m in found.matches_of(part, "same") if m.is_forward):
            marking.follow("follow-through", part, match)
        elif found.faulty & printed.typed and isfinite(expected):  # What would have followed.
            missed = Decision("follow-through", part, 0, expected, working=printed.chain)
            marking.record(missed, printed.typed)


def same_slip(marking: Marking) -> None:
    """4. A slip that gives several answers costs only the first. It must be confirmed by at least
    as many numbers as the script has other unexplained values."""
    found, taken = marking.found, set[str]()
    for fit in (fit for fit in found.fits if len(fit.values) > 1):
        confirming = len(fit.values.keys() - found.plan.choices) - (not fit.is_listed)
        others = marking.unexplained() - fit.values.keys()
        if taken.isdisjoint(fit.values) and confirming >= max(len(others), not fit.fault.mistake):
            taken.update(fit.values)
            for part in list(fit.values)[1:]:
                marking.follow("same-slip", part, fit)


def wrong_sign(marking: Marking) -> None:
    """5. An answer whose magnitude is right, for the key or for the student's own earlier answers,
    earns the credit for a wrong sign."""
    found, credit = marking.found, marking.settings.sign_slip
    for part in marking.in_order(found.faulty - found.script.wrong_kind):
        matches = [m for m in found.matches_of(part, "sign") if m.is_forward]
        if part in found.script.reversed:
            if credit >= marking.credit.get(part, 0):
                answer = found.script.variant.answers[part]
                marking.credit[part], marking.sources[part] = credit, set()
                marking.record(Decision("sign", part, credit, answer.value, answer.tolerance))
        elif part in marking.errors:
            if match := next((m for m in matches if not found.sources(m)), None):
                marking.give("sign", part, credit, match)
            elif match := marking.best(matches):
                marking.give("sign", part, credit * marking.settings.follow_through, match)


def later_answer(marking: Marking) -> None:
    """6. An answer may follow from a later one, unless that comes from it: never in a circle."""
    found = marking.found
    for part in marking.in_order(marking.errors):
        matches, credit = found.matches_of(part, "same"), marking.credit.get(part, 0)
        straight = (m for m in matches if part not in _reached(marking, found.sources(m)))
        circle = marking.errors.intersection(p for m in matches for p in found.sources(m))
        if match := marking.best(straight):
            marking.follow("later-answer", part, match)
        elif circle and (withheld := marking.settings.follow_through - credit) > 0:
            marking.record(Decision("later-answer", part, credit, refused=withheld), circle)


def zero(marking: Marking) -> None:
    """7. A zero follows only from answers that match a slip, as many workings come to zero."""
    found = marking.found
    for part in set(marking.followers()) - found.script.usable:
        because = {
            p for p in marking.unexplained() & marking.behind(part) if not found.may_be_a_slip(p)
        }
        if because and isinstance(marking.evidence[part], Match):
            marking.refuse("zero", part, because)


def essential(marking: Marking) -> None:
    """8. Nothing follows from leaving out what the problem is about."""
    lacking = lacking_the_essential(marking.found)
    for part in marking.followers():
        if because := lacking & (marking.behind(part) | {part}):
            marking.refuse("essential", part, because)


def repeated_number(marking: Marking) -> None:
    """9. An unexplained number that is written again earns nothing by symmetry. Only a printed
    formula may repeat it, as in taking the least of some values, and only if it stands once."""
    found, unexplained = marking.found, marking.unexplained()
    sizes = {part: abs(found.script.values[part]) for part in found.faulty - found.plan.choices}
    for part in (part for part in marking.followers() if part in sizes):
        same = {other for other in sizes if other != part and isclose(sizes[other], sizes[part])}
        evidence, because = marking.evidence[part], same & marking.behind(part)
        may_stand = 1 if isinstance(evidence, Match) and not evidence.working.way.routes else 0
        # After a zero or an absurd value, any working ends in the same number twice.
        before = (unexplained - same) & found.plan.chain.rests_on[part]
        is_spoilt = any(not sizes[p] or found.is_far_off(p) for p in before)
        if because and isinstance(evidence, Fit) and is_spoilt:
            marking.refuse("repeated", part, because)
        elif because and len(same & unexplained) > may_stand:
            marking.refuse("repeated", part, because, marking.settings.follow_far_off)


def far_off(marking: Marking) -> None:
    """10. Nothing follows from a value that is over ten times off and matches no slip. The setting
    `follow_far_off` can allow it, for an answer that really depends on a faulty one."""
    found, kept = marking.found, marking.settings.follow_far_off
    far = {p for p in marking.unexplained() if found.is_far_off(p) and not found.may_be_a_slip(p)}
    for part in marking.followers():
        if because := far & marking.behind(part):
            marking.refuse("far-off", part, because, kept and kept * _uses(marking, part, because))


def _uses(marking: Marking, part: str, values: set[str]) -> bool:
    """Whether an answer that is worked from these values would differ for other faulty ones."""
    found, evidence = marking.found, marking.evidence[part]
    if isinstance(evidence, Fit) or not values & evidence.working.typed:
        return True
    if part in found.plan.choices:  # Any value picks an option, so a number must show its use.
        numbers = set(marking.followers()) - found.plan.choices
        return any(values & marking.behind(number) for number in numbers)
    is_used = any(found.depends_on(evidence, source) for source in found.sources(evidence))
    return is_used and not any(map(found.is_impossible, values))


def order_of_handing_in(marking: Marking) -> None:
    """11. A value that is handed in later cannot rescue an answer that was already marked."""
    turns = marking.turns
    for part in marking.followers() if turns else ():
        # Almost any value, explained or not, can be picked to suit an option.
        chosen = marking.errors if part in marking.found.plan.choices else marking.unexplained()
        if later := {
            p for p in chosen & marking.behind(part) if turns.get(p, 0) > turns.get(part, inf)
        }:
            marking.refuse("order", part, later)


def guesswork(marking: Marking) -> None:
    """12. Nothing follows from unexplained values in a script that is mostly lost. A slip that is
    only possible explains a value here. A problem without routes offers a guess fewer targets, so
    there the printed formulas still count."""
    found = marking.found
    unexplained = {
        p for p in marking.unexplained() if not found.is_likely(found.fits_of(p), limits.POSSIBLE)
    }
    lost = len(marking.errors)
    if len(unexplained) >= limits.MANY_UNEXPLAINED and lost >= max(
        limits.MANY_LOST, len(found.script.values) / 2
    ):
        for part in marking.followers():
            evidence = marking.evidence[part]
            is_printed = isinstance(evidence, Match) or evidence.fault.mistake
            if unexplained & marking.behind(part) and (found.plan.chain.routes or not is_printed):
                marking.refuse("guesswork", part, unexplained)


def unexplained_values(marking: Marking) -> None:
    """13. What follows from two or more unexplained values earns `follow_unexplained`."""
    unexplained = marking.unexplained()
    for part in marking.followers() if len(unexplained) >= limits.MANY_UNEXPLAINED else ():
        if unexplained & marking.behind(part):
            marking.refuse("unexplained", part, unexplained, marking.settings.follow_unexplained)


RULES: tuple[Callable[[Marking], None], ...] = (
    honest_rounding,
    follow_through,
    same_slip,
    wrong_sign,
    later_answer,
    zero,
    essential,
    repeated_number,
    far_off,
    order_of_handing_in,
    guesswork,
    unexplained_values,
)


def decide(found: Findings, settings: MarkingRules, turns: Turns) -> Marking:
    marking = Marking(found, settings, turns, set(found.faulty))
    for rule in RULES:
        rule(marking)
    return marking


def lacking_the_essential(found: Findings) -> set[str]:
    """The answers that are what is left without the essential steps. A unit slip can make a term
    vanish too, and has the benefit of the doubt, unless such a step was asked and not given."""
    steps, lacking = found.plan.chain.steps, set[str]()
    for fit in found.fits:
        if not fit.fault.follows_through and fit.miss <= limits.CLOSE_FIT:
            lacking |= fit.values.keys() - found.plan.choices
    if lacking and all(
        part in found.script.usable for part in found.plan.names if steps[part].is_essential
    ):
        lacking -= {part for fit in found.fits if fit.fault.kind == "unit" for part in fit.values}
    return lacking


def _reached(marking: Marking, parts: set[str]) -> set[str]:
    """These parts, and all those from which they were worked, even with a wrong power of ten."""
    found, waiting, reached = marking.found, set(parts), set[str]()
    while waiting:
        reached.add(part := waiting.pop())
        scaled = (found.sources(match) for match in found.matches_of(part, "power-of-ten"))
        waiting = waiting.union(marking.sources.get(part, ()), *scaled) - reached
    return reached
