"""All that arithmetic can say of a script: what gives each of its wrong answers."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from grader.keys.bands import within
from grader.keys.scales import SECTION_PROPERTIES
from grader.marking import thresholds as limits
from grader.marking.finding.answers import Script
from grader.marking.finding.matches import Likeness, Match
from grader.marking.finding.plan import Plan
from grader.marking.finding.slip_search import Fit, is_simple_ratio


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

    def unfollowed(self, by_any_way: bool = False) -> set[str]:
        """The faulty answers that follow from no earlier one, or from no other at all."""
        same = (m for m in self.matches if m.likeness == "same" and self.sources(m))
        following = {match.part for match in same if by_any_way or match.is_forward}
        return self.faulty - self.script.wrong_kind - following

    def fits_of(self, part: str) -> list[Fit]:
        """The named mistakes and general slips that give this answer, the likeliest first."""
        fits = (fit for fit in self.fits if fit.is_listed and part in fit.values)
        return sorted(fits, key=lambda fit: -fit.support)

    def is_likely(self, fits: Iterable[Fit], odds: float = limits.LIKELY) -> bool:
        """Whether one of these is so many times likelier than an accident."""
        return sum(fit.support for fit in fits) >= odds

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
        """Whether any slip or simple factor gives it, however unlikely that is. A miscalculated
        step counts if it also gives another answer, and does not move that one far."""
        typed, plain = self.script.values, self.plain
        if self.fits_of(part) or (typed[part] and is_simple_ratio(plain[part] / typed[part])):
            return True
        shared = {other for fit in self.fits if part in fit.values for other in fit.values}
        return any(
            abs(plain[other]) / limits.FAR_OFF
            < abs(typed[other])
            < abs(plain[other]) * limits.FAR_OFF
            for other in shared - self.plan.choices - {part}
        )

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

    def depends_on(self, match: Match, part: str) -> bool:
        """Whether the working would give another answer if this one were twice as large."""
        values = self.script.inputs | self.script.values | {part: 2 * self.script.values[part]}
        moved = match.working.chain.evaluate(values)[match.part]
        return not within(abs(moved), abs(match.expected), match.band)
