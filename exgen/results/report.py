"""The class report: one HTML page with no script, no style attribute and nothing to fetch."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial
from statistics import mean, median
from typing import TYPE_CHECKING, get_args

from exgen.resources import data_folder
from exgen.results.tables import key_text, question_headings, shortened
from grader.errors import InputError
from grader.keys.key import Student
from grader.marking.verdicts import Mark, Verdict
from grader.quantities.numerals import number_text, to_figures
from grader.results.class_marks import ClassResults
from grader.results.lookalikes import Lookalike, lookalikes
from grader.results.statistics import common_mistakes, part_statistics, question_numbers

if TYPE_CHECKING:
    from jinja2 import Template

_BINS = 10
_MOST_MISTAKES = 15
_SMALLEST_CHANCE_STATED = 1e-4  # The keys of one class cannot vouch for less.


@dataclass(frozen=True)
class _Listed:
    """A mark that the report shows by itself."""

    student: Student
    label: str
    mark: Mark
    key: str


def report_html(results: ClassResults, alike: Sequence[Lookalike] | None = None) -> str:
    """`alike` saves the search for look-alike answers, where the caller has made it."""
    scores = [result.score for result in results.handed_in]
    listed = [
        _Listed(result.student, label, mark, key_text(variant, mark.part.name))
        for result in results.handed_in
        for label, variant, mark in result.parts()
        if mark.override or (mark.verdict == "unreadable" and not mark.part.void)
    ]
    return _template().render(
        results=results,
        question_headings=question_headings(results),
        scores=scores,
        mean=mean(scores or [0]),
        median=median(scores or [0]),
        bins=_bins(scores, results.key.points),
        verdicts=get_args(Verdict),
        parts=part_statistics(results),
        mistakes=common_mistakes(results)[:_MOST_MISTAKES],
        numbers_of=partial(question_numbers, results),
        unreadable=[each for each in listed if not each.mark.override],
        overridden=[each for each in listed if each.mark.override],
        lookalikes=lookalikes(results) if alike is None else alike,
    )


def _bins(scores: Sequence[float], most: float) -> list[int]:
    """Tenths of the full score. The last takes full marks too."""
    counts = Counter(min(int(score / most * _BINS + 1e-9), _BINS - 1) for score in scores)
    return [counts[index] for index in range(_BINS)]


def _plain_title(title: str) -> str:
    """A step's title is a template, whose values differ from student to student."""
    from exgen.markup import to_plain

    try:
        return to_plain(re.sub(r"\{\{.*?\}\}|\{%.*?%\}", "…", title))
    except InputError:
        return title


def _odds(chance: float) -> str:
    if chance < _SMALLEST_CHANCE_STATED:
        return f"under 1 in {1 / _SMALLEST_CHANCE_STATED:,.0f}"
    return f"about 1 in {to_figures(1 / chance, 1):,.0f}"


@cache
def _template() -> "Template":
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(data_folder("templates") / "report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "points": lambda points: number_text(round(points, 2), 8),
        "plain": _plain_title,
        "odds": _odds,
        "shortened": shortened,
    }
    return environment.get_template("report.html")
