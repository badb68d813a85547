"""All that arithmetic can say of a script: what gives each of its wrong answers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

import numpy as np

from grader.keys.bands import within
from grader.keys.scales import SECTION_PROPERTIES
from grader.marking import thresholds as limits
from grader.marking.finding.answers import Script, ScriptBatch
from grader.marking.finding.matches import Likeness, Match, find_matches
from grader.marking.finding.plan import Plan, plan_for
from grader.marking.finding.rounding import rounded_answers
from grader.marking.finding.slip_search import Fit, SlipSearch, is_simple_ratio

_SCRIPTS_AT_ONCE = 1000  # Bounds the memory that the arrays take.


@dataclass
class Findings:
    plan: Plan
    script: Script
    rounded: dict[str, Match]
    """The answers outside the key's band that honest rounding gives."""
    faulty: set[str]
    """The other answers outside it."""
    matches: list[Match]
    """The workings that give a faulty answer, or would but for its sign or power of ten."""
    plain: dict[str, float]
    """What the printed formulas give for each part from the student's other answers, in SI."""
    fits: list[Fit] = field(default_factory=list)
    """The faults that give answers which follow from no other, those that give most first."""

    def sources(self, match: Match) -> set[str]:
        """The faulty answers that it is worked from."""
        return self.faulty & match.working.typed

    def matches_of(self, part: str, likeness: Likeness) -> list[Match]:
        return [m for m in self.matches if m.likeness == likeness and m.part == part]

    def fits_of(self, part: str) -> list[Fit]:
        """The named mistakes and general slips that give this answer, the likeliest first."""
        fits = (fit for fit in self.fits if fit.is_listed and part in fit.values)
        return sorted(fits, key=lambda fit: -fit.support)

    def is_likely(self, fits: Iterable[Fit]) -> bool:
        """Whether one of these is far likelier than an accident."""
        return sum(fit.support for fit in fits) >= limits.LIKELY

    def mistakes_of(self, part: str) -> list[Fit]:
        """The named mistakes that give this answer about as well as anything does."""
        fits = self.fits_of(part)
        best = max((fit.support for fit in fits), default=0)
        if best < limits.WORTH_OFFERING and part not in self.plan.choices:
            return []
        return [fit for fit in fits if fit.fault.mistake and fit.support * limits.ALIKE >= best]

    @cached_property
    def explained(self) -> set[str]:
        """The answers that are close, have a wrong sign or unit, or probably have a known slip."""
        script = self.script
        alike = {match.part for match in self.matches if match.likeness != "same"}
        given = {part for fit in self.fits for part in fit.values}
        slipped = {p for p in given if self.is_likely(self.fits_of(p)) or self.mistakes_of(p)}
        return script.reversed | script.near | script.wrong_kind | alike | slipped

    def may_be_a_slip(self, part: str) -> bool:
        """Whether any slip or simple factor gives it, however unlikely that is."""
        typed = self.script.values[part]
        return bool(self.fits_of(part) or (typed and is_simple_ratio(self.plain[part] / typed)))

    def is_far_off(self, part: str) -> bool:
        """Whether it is over ten times both the key's value and its own working's, or under a
        tenth. A small difference may be as large as the terms that make it."""
        entry, answer = self.plan.entry, self.script.variant.answers[part]
        size, typed = entry.chain.unit_of(part).size, abs(self.script.values[part])
        key = largest = abs(answer.value) * size
        if answer.tolerance > entry.conventions.widest_band * abs(answer.value):
            largest = answer.tolerance / entry.conventions.tolerance * size
        ranges = ((key, largest), (abs(self.plain[part]),) * 2)
        is_near = any(a / limits.FAR_OFF <= typed <= b * limits.FAR_OFF for a, b in ranges)
        return self.is_impossible(part) or not (is_near or answer.options or not typed)

    def is_impossible(self, part: str) -> bool:
        """A negative area, second moment or the like."""
        script, kind = self.script, self.plan.chain.unit_of(part).dimension
        is_negative = script.values[part] < 0 < script.variant.answers[part].value
        return is_negative and kind in SECTION_PROPERTIES and part not in script.reversed

    def depends_on(self, match: Match, parts: Iterable[str]) -> bool:
        """Whether the working would give another answer if these were twice as large."""
        values = self.script.inputs | self.script.values
        values |= {part: 2 * values[part] for part in parts}
        moved = match.working.chain.evaluate(values)[match.part]
        return not within(abs(moved), abs(match.expected), match.band)


def find(scripts: Sequence[Script]) -> list[Findings]:
    """The scripts are for one entry. Their arithmetic is done together, which is far quicker."""
    plan, found = plan_for(scripts[0].variant.entry), []
    for start in range(0, len(scripts), _SCRIPTS_AT_ONCE):
        batch = ScriptBatch(plan, scripts[start : start + _SCRIPTS_AT_ONCE])
        with np.errstate(all="ignore"):
            matches, plain = find_matches(batch)
            own = [
                _matched(plan, *each)
                for each in zip(batch.scripts, matches, plain.T.tolist(), strict=True)
            ]
            _find_slips(SlipSearch(batch), own, plain)
        found += own
    return found


def _matched(plan: Plan, script: Script, matches: list[Match], plain: list[float]) -> Findings:
    rounded = rounded_answers(script, matches)
    faulty = script.wrong - rounded.keys()
    holding = [match for match in matches if match.holds and match.part in faulty]
    return Findings(
        plan, script, rounded, faulty, holding, dict(zip(plan.names, plain, strict=True))
    )


def _find_slips(search: SlipSearch, findings: list[Findings], plain: np.ndarray) -> None:
    """Cheap explanations first. Each search is made only for the scripts that still need it."""
    plan = findings[0].plan
    open = {at: parts for at, own in enumerate(findings) if (parts := _unfollowed(own))}

    def add(found: Iterable[tuple[int, Fit]]) -> None:
        for at, fit in found:
            fits, parts = findings[at].fits, fit.values.keys()
            if not any(f.fault is fit.fault and parts <= f.values.keys() for f in fits):
                fits.append(fit)

    def unsettled(least: int, miss: float = 1.0) -> dict[int, set[str]]:
        """Those with so many open parts, unless one fault gives them all this closely."""
        return {
            at: parts
            for at, parts in open.items()
            if len(parts) >= least
            and not any(
                f.values.keys() == parts and f.miss <= miss and f.fault.follows_through
                for f in findings[at].fits
            )
        }

    add(search.listed(plan.named, open))
    add(
        search.listed(
            plan.general,
            {
                at: parts
                for at, parts in unsettled(1, limits.CLOSE_FIT).items()
                if parts - plan.choices
            },
        )
    )
    add(search.named_passing_over(unsettled(3)))
    add(search.miscalculations(unsettled(2)))
    unlinked = {at: _unfollowed(findings[at], by_any_way=True) for at in unsettled(2)}
    add(search.common_factors(unlinked, plain))
    firsts = {at: _first_faults(findings[at].fits) for at in unsettled(3)}
    for turn in range(limits.FIRST_FAULTS):
        first = {at: firsts[at][turn] for at in unsettled(3) if turn < len(firsts[at])}
        rest = {at: open[at] - fit.values.keys() for at, fit in first.items()}
        rest = {at: parts for at, parts in rest.items() if len(parts) > 1}
        known = {at: first[at].fault for at in rest}
        if rest:
            seconds = (
                *search.listed(plan.every, rest, known),
                *search.miscalculations(rest, known),
            )
            add(
                (at, fit)
                for at, fit in seconds
                if len(fit.values) > 1 or first[at].support > limits.LIKELY
            )
    for at, parts in open.items():
        fits = _doubted(findings[at].fits + _made_twice(plan, findings[at].fits), parts)
        findings[at].fits = sorted(fits, key=lambda fit: (-len(fit.values), -fit.support))


def _first_faults(fits: list[Fit]) -> list[Fit]:
    """Those on top of which to look for a second: the likeliest for each set of parts."""
    best: dict[object, Fit] = {}
    for fit in sorted(fits, key=lambda fit: -fit.support):
        if fit.support > 1 / limits.LIKELY:
            best.setdefault(tuple(fit.values), fit)
    return list(best.values())


def _doubted(fits: list[Fit], open: set[str]) -> Iterator[Fit]:
    """Among answers that nothing explains, one that a fault gives is more likely an accident."""
    unexplained = open.difference(*(fit.values for fit in fits if fit.support >= limits.LIKELY))
    for fit in fits:
        is_doubtful = len(unexplained - fit.values.keys()) >= limits.MANY_UNEXPLAINED
        yield fit._replace(support=fit.support / limits.DOUBTFUL) if is_doubtful else fit


def _made_twice(plan: Plan, fits: list[Fit]) -> list[Fit]:
    """One general slip in two answers: dividing by K in like stresses, or leaving out one L."""

    def is_same(a: Fit, b: Fit) -> bool:
        assert a.fault.message and b.fault.message
        (id, names), (other_id, other_names) = a.fault.message, b.fault.message
        if plan.chain.unit_of(a.first) == plan.chain.unit_of(b.first):
            return id == other_id
        return a.fault.kind == b.fault.kind and names == other_names != ()

    lone = (f for f in fits if len(f.values) == 1 and f.fault.kind and f.miss <= limits.CLOSE_FIT)
    pairs = combinations(sorted(lone, key=lambda fit: plan.names.index(fit.first)), 2)
    return [
        Fit(a.fault, {**a.values, **b.values}, max(a.miss, b.miss), a.support * b.support)
        for a, b in pairs
        if a.first != b.first and is_same(a, b)
    ]


def _unfollowed(own: Findings, by_any_way: bool = False) -> set[str]:
    """The faulty answers that follow from no earlier one, or from no other at all."""
    same = (match for match in own.matches if match.likeness == "same" and own.sources(match))
    following = {match.part for match in same if by_any_way or match.is_forward}
    return own.faulty - own.script.wrong_kind - following
