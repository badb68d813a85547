"""The order in which explanations are looked for: rounding, then workings, then faults."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

import numpy as np

from grader.marking import thresholds as limits
from grader.marking.finding.answers import Script, ScriptBatch
from grader.marking.finding.findings import Findings
from grader.marking.finding.matches import Match, find_matches
from grader.marking.finding.plan import Plan, plan_for
from grader.marking.finding.rounding import rounded_answers
from grader.marking.finding.slip_search import Fit, Open, SlipSearch
from grader.quantities.evaluation import Numbers

_SCRIPTS_AT_ONCE = 1000  # Bounds the memory that the arrays take.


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
            _FaultFinder(batch, own, plain).add_fits()
        found += own
    return found


def _matched(plan: Plan, script: Script, matches: list[Match], plain: list[float]) -> Findings:
    rounded = rounded_answers(script, matches)
    faulty = script.wrong - rounded.keys()
    holding = [match for match in matches if match.holds and match.part in faulty]
    return Findings(
        plan, script, rounded, faulty, holding, dict(zip(plan.names, plain, strict=True))
    )


class _FaultFinder:
    """A faulty answer is open if it follows from no earlier one. Scripts are known by their index.

    Cheap searches come first, and each is made only for the scripts that still need it.
    """

    def __init__(self, batch: ScriptBatch, findings: list[Findings], plain: Numbers) -> None:
        self._plan, self._search, self._findings = batch.plan, SlipSearch(batch), findings
        self._plain, self._key = plain, batch.key
        self._open = {at: parts for at, own in enumerate(findings) if (parts := own.unfollowed())}

    def add_fits(self) -> None:
        self._one_listed_fault()
        self._one_unknown_fault()
        self._second_fault()
        self._two_faults_in_one_answer()
        for at, parts in self._open.items():
            own = self._findings[at]
            fits = _doubted(own.fits + _made_twice(self._plan, own.fits), parts)
            own.fits = sorted(fits, key=lambda fit: (-len(fit.values), -fit.support))

    def _one_listed_fault(self) -> None:
        plan, search = self._plan, self._search
        self._add(search.listed(plan.named, self._open))
        unnamed = self._unsettled(1, limits.CLOSE_FIT)
        numbers = {at: parts for at, parts in unnamed.items() if parts - plan.choices}
        self._add(search.listed(plan.general, numbers))
        if many := self._unsettled(3):
            found = search.listed(plan.every, many, pass_over=True)
            self._add((at, fit) for at, fit in found if fit.fault.mistake or len(fit.values) > 1)

    def _one_unknown_fault(self) -> None:
        self._add(self._search.miscalculations(self._unsettled(2)))
        for right in (self._plain, self._key):
            left = {at: self._findings[at].unfollowed(by_any_way=True) for at in self._unsettled(2)}
            self._add(self._search.common_factors(left, right))

    def _second_fault(self) -> None:
        """Where one fault gives some open answers, and leaves at least two."""
        firsts = {at: _first_faults(self._findings[at].fits) for at in self._unsettled(3)}
        for turn in range(limits.FIRST_FAULTS):
            first = {at: firsts[at][turn] for at in self._unsettled(3) if turn < len(firsts[at])}
            rest = {at: self._open[at] - fit.values.keys() for at, fit in first.items()}
            if rest := {at: parts for at, parts in rest.items() if len(parts) > 1}:
                found = self._search.on_top_of({at: first[at].fault for at in rest}, rest)
                self._add(
                    (at, fit)
                    for at, fit in found
                    if len(fit.values) > 1 or first[at].support > limits.LIKELY
                )

    def _two_faults_in_one_answer(self) -> None:
        """There are many pairs, so one must give every open number. It is taken to explain only
        those that neither of its faults gives alone, since each of the others costs a part."""
        wanting = {at: parts for at, parts in self._open.items() if self._may_have_a_pair(at)}
        for at, fit in self._search.listed(self._plan.pairs, wanting) if wanting else ():
            fits = self._findings[at].fits
            alone = {part for each in fits if each.fault in fit.fault.pair for part in each.values}
            values = {part: value for part, value in fit.values.items() if part not in alone}
            is_close = len(fit.values) > 2 or fit.miss <= limits.CLOSE_FIT
            if values and is_close and wanting[at] - self._plan.choices <= fit.values.keys():
                fits.append(fit._replace(values=values))

    def _may_have_a_pair(self, at: int) -> bool:
        """A lone open number costs only its own part anyway, unless it is far off."""
        own, numbers = self._findings[at], self._open[at] - self._plan.choices
        return any(len(numbers) > 1 or own.is_far_off(p) for p in _unexplained(own.fits, numbers))

    def _unsettled(self, least: int, miss: float = 1.0) -> Open:
        """The scripts with so many open parts, unless one fault gives them all this closely."""
        return {
            at: parts
            for at, parts in self._open.items()
            if len(parts) >= least
            and not any(
                fit.values.keys() == parts and fit.miss <= miss and fit.fault.follows_through
                for fit in self._findings[at].fits
            )
        }

    def _add(self, found: Iterable[tuple[int, Fit]]) -> None:
        for at, fit in found:
            fits, parts = self._findings[at].fits, fit.values.keys()
            if not any(f.fault is fit.fault and parts <= f.values.keys() for f in fits):
                fits.append(fit)


def _first_faults(fits: list[Fit]) -> list[Fit]:
    """Those on top of which to look for a second: the likeliest for each set of parts."""
    best: dict[object, Fit] = {}
    for fit in sorted(fits, key=lambda fit: -fit.support):
        if fit.support > 1 / limits.LIKELY:
            best.setdefault(tuple(fit.values), fit)
    return list(best.values())


def _unexplained(fits: list[Fit], open: set[str]) -> set[str]:
    return open.difference(*(fit.values for fit in fits if fit.support >= limits.LIKELY))


def _doubted(fits: list[Fit], open: set[str]) -> Iterator[Fit]:
    """Among answers that nothing explains, one that a fault gives is more likely an accident."""
    unexplained = _unexplained(fits, open)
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
