"""One report for a problem, from the reports on each of its cases."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from exgen.checking.report import AnswerRange, ChoiceShares, Finding, Pool, Rejection, Report, note
from exgen.checking.variety import AMPLE_POOL
from exgen.model.banks.cases import usual_cases
from exgen.model.banks.loading import LoadedProblem
from exgen.model.declaring.cases import case_text

_OF_THE_WHOLE = {
    *("constant-answer", "common-answer", "lopsided-choice", "unused-option"),
    *("unused-mistake", "unused-route", "idle-mistake"),
}
"""These matter only if every case has them: a case may well decide an answer."""
_MOST_NAMED = 3
_LONGER = 2


def joined(reports: Mapping[LoadedProblem, Report]) -> Report:
    each = list(reports.values())
    draws = sum(report.draws for report in each)
    pools = [report.pool for report in each]
    pool = Pool(
        sum(p.size for p in pools), all(p.exact for p in pools), sum(p.at_least for p in pools)
    )
    findings = [*_findings(reports, pool), *_unequal(next(iter(reports)))]
    return replace(
        each[0],
        findings=tuple(sorted(findings, key=lambda finding: finding.severity)),
        draws=draws,
        acceptance=sum(report.acceptance * report.draws for report in each) / max(draws, 1),
        pool=pool,
        rejections=_rejections(each, draws),
        answers=_answers(each),
        choices=_choices(each),
        mistakes=tuple({m.explanation: m for report in each for m in report.mistakes}.values()),
        variants_shown=sum(report.variants_shown for report in each),
        cases=tuple(case.cases for case in reports),
    )


def in_one_of_several(report: Report, cases: int) -> Report:
    """A report on one case, without what only all the cases together can show."""
    kept = (f for f in report.findings if cases == 1 or f.kind not in _OF_THE_WHOLE)
    return replace(report, findings=tuple(kept))


def _findings(reports: Mapping[LoadedProblem, Report], pool: Pool) -> Iterator[Finding]:
    """Each once, with the cases that have it unless all do."""
    alike: dict[tuple[str, str], dict[LoadedProblem, Finding]] = {}
    for case, report in reports.items():
        for finding in report.findings:
            without_figures = re.sub(r"[\d.]+ (?:%|variants)", "", finding.message)
            alike.setdefault((finding.kind, without_figures), {}).setdefault(case, finding)
    for (kind, _), found in alike.items():
        finding = min(found.values(), key=lambda finding: finding.severity)
        if kind == "small-pool" and pool.size >= AMPLE_POOL and finding.severity == "note":
            continue
        if len(found) == len(reports):
            yield finding
        elif kind not in _OF_THE_WHOLE:
            names = [case_text(case.cases) for case in found][:_MOST_NAMED]
            more = [f"and {len(found) - len(names)} more"] if len(found) > len(names) else []
            yield replace(finding, message=f"{finding.message} (Case {'; '.join(names + more)}.)")


def _unequal(problem: LoadedProblem) -> Iterator[Finding]:
    """The length of the solution is the only measure of difficulty that can be counted."""
    lengths = {case: len(case.declared.named) - len(case.drawn) for case in usual_cases(problem)}
    least, most = (pick(lengths, key=lengths.__getitem__) for pick in (min, max))
    if lengths[most] > _LONGER * lengths[least] + 1:
        yield note(
            "unequal-cases",
            f"{problem.file}: the case {case_text(most.cases)} has {lengths[most]} steps, but "
            f"{case_text(least.cases)} has only {lengths[least]}. Students in one class get both "
            "for the same points. Move one of them to also=[...].",
        )


def _rejections(reports: Sequence[Report], draws: int) -> tuple[Rejection, ...]:
    shares: dict[tuple[str, str], float] = {}
    for report in reports:
        for each in report.rejections:
            rule = each.kind, each.reason
            shares[rule] = shares.get(rule, 0) + each.share * report.draws / draws
    return tuple(
        Rejection(*rule, shares[rule]) for rule in sorted(shares, key=lambda r: -shares[r])
    )


def _answers(reports: Sequence[Report]) -> tuple[AnswerRange, ...]:
    ranges: dict[tuple[str, str], AnswerRange] = {}
    for new in (answer for report in reports for answer in report.answers):
        old = ranges.get((new.name, new.unit), new)
        ranges[new.name, new.unit] = replace(
            new,
            low=min(old.low, new.low),
            high=max(old.high, new.high),
            widest_band=max(old.widest_band, new.widest_band),
        )
    return tuple(ranges.values())


def _choices(reports: Sequence[Report]) -> tuple[ChoiceShares, ...]:
    by_name: dict[str, list[dict[str, float]]] = {}
    for choice in (choice for report in reports for choice in report.choices):
        by_name.setdefault(choice.name, []).append(choice.shares)
    return tuple(
        ChoiceShares(name, {o: sum(s.get(o, 0) for s in own) / len(own) for s in own for o in s})
        for name, own in by_name.items()
    )
