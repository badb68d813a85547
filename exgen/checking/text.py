"""A report for the terminal."""

from collections.abc import Iterator

from exgen.checking.report import AnswerRange, Report
from grader.quantities.numerals import SHOWN_FIGURES, number_text, quantity_text
from grader.quantities.units import unit as parse_unit

_MOST_RULES = 12


def percent(share: float) -> str:
    return "<0.1 %" if 0 < share < 0.0005 else f"{share * 100:.1f} %"


def _headline(report: Report) -> str:
    name = f"{report.problem} ({report.units})" if report.units else report.problem
    verdict = f"{name}: {'passed' if report.passed else 'FAILED'}"
    return f"{verdict}. {pool_sentence(report)}" if report.draws else verdict


def pool_sentence(report: Report) -> str:
    pool = report.pool
    size = f"{pool.size:,}" if pool.exact else f"about {float(f'{pool.size:.2g}'):,.0f}"
    tried = f"all {report.draws:,} combinations" if pool.exact else f"{report.draws:,} draws"
    return f"{percent(report.acceptance)} of {tried} are usable: {size} variants."


def span(answer: AnswerRange) -> str:
    unit = parse_unit(answer.unit)
    low = number_text(answer.low, SHOWN_FIGURES, ".")
    return f"{low} to {quantity_text(answer.high, unit, SHOWN_FIGURES, '.')}"


def report_text(report: Report) -> str:
    findings = [f"  {f.severity.capitalize()}: {f.message}" for f in report.findings]
    return "\n".join([_headline(report), *_details(report), *findings])


def _details(report: Report) -> Iterator[str]:
    if report.cases:
        yield f"  Cases tried: {len(report.cases)}."
    if report.rejections:
        yield "  Rejected draws"
    for rejection in report.rejections[:_MOST_RULES]:
        yield f"    {percent(rejection.share):>7}  {rejection.reason}"
    if others := report.rejections[_MOST_RULES:]:
        share = percent(sum(rejection.share for rejection in others))
        yield f"    {share:>7}  {len(others)} other rules"
    names = [answer.name for answer in report.answers] + [choice.name for choice in report.choices]
    if not names:
        return
    yield "  Answers"
    width = max(map(len, names))
    for answer in report.answers:
        band = percent(answer.widest_band)
        yield f"    {answer.name:{width}}  {span(answer)}, widest band {band}"
    for choice in report.choices:
        shares = ", ".join(f"{option} {percent(share)}" for option, share in choice.shares.items())
        yield f"    {choice.name:{width}}  {shares}"
    yield (
        f"  Named mistakes: {len(report.mistakes)}. The text and figures were tried on "
        f"{report.variants_shown} variants."
    )
