"""Students whose wrong answers are right for a classmate's data, and how likely that is."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from grader.keys.bands import within
from grader.keys.key import Entry, Student, Variant
from grader.quantities.evaluation import Numbers
from grader.results.class_marks import ClassResults, StudentResult

_FEWEST_PARTS = 3
_LIKELIEST_LISTED = 0.01
_MOST_COMPARED = 400


@dataclass(frozen=True)
class Lookalike:
    student: Student
    classmate: Student
    parts: tuple[str, ...]
    """The labels of the student's wrong answers that lie in the classmate's bands."""
    wrong: int
    """How many wrong numbers the student gave in all."""
    chance: float
    """Of so many matches with any one of the class, for a student who worked alone."""


class _Keys:
    """One problem's numeric keys: a row per student, NaN for those who were not set it."""

    def __init__(self, entry: Entry, results: ClassResults) -> None:
        self.names = [p.name for p in entry.parts if not entry.chain.steps[p.name].is_choice]
        variants = [
            next((q.variant for q in result.questions if q.variant.entry.use == entry.use), None)
            for result in results.students
        ]
        self.values, self.bands = self._table(variants)
        issued = (*filter(None, variants), *results.key.pools.get(entry.use, ()))
        sample = list({variant.code: variant for variant in issued}.values())[:_MOST_COMPARED]
        values, bands = self._table(sample)
        alike = within(values[:, None], values[None, :], bands[None, :])
        bits = 1 << np.arange(len(self.names))
        pairs = (alike @ bits)[~np.eye(len(sample), dtype=bool)]
        patterns, self._counts = np.unique(pairs, return_counts=True)
        self._alike = patterns[:, None] & bits > 0

    def _table(self, variants: Sequence[Variant | None]) -> tuple[Numbers, Numbers]:
        table = np.full((2, len(variants), len(self.names)), np.nan)
        for row, variant in enumerate(variants):
            if variant and variant.answers.keys() >= set(self.names):  # Cases differ in parts.
                answers = [variant.answers[name] for name in self.names]
                table[:, row] = [a.value for a in answers], [a.tolerance for a in answers]
        return table[0], table[1]

    def chance_of_at_least(self, columns: list[int]) -> Numbers:
        """For 0, 1, 2, ... of these parts agreeing between the keys of two different variants.

        Parts that share givens agree together, which counting pairs shows. Where pairs are too
        few to show it, the parts are taken as independent.
        """
        alike, pairs = self._alike[:, columns], self._counts.sum()
        counted = np.bincount(alike.sum(axis=1), self._counts, len(columns) + 1) / max(pairs, 1)
        singly = (self._counts @ alike + 1) / (pairs + 2)
        independent = reduce(np.convolve, ([1 - p, p] for p in singly), np.ones(1))
        return np.maximum(_tail(counted), _tail(independent))


@dataclass(frozen=True)
class _Misses:
    """A student's wrong numbers for one question."""

    keys: _Keys
    labels: list[str]
    columns: list[int]
    fits: Numbers
    """Whether each is in the band, with a row per classmate."""


def lookalikes(results: ClassResults) -> list[Lookalike]:
    """Least likely first."""
    keys = {entry: _Keys(entry, results) for entry in results.key.entries}
    found = (_lookalike(result, keys, results.students) for result in results.handed_in)
    return sorted(filter(None, found), key=lambda lookalike: lookalike.chance)


def _lookalike(
    result: StudentResult, keys: Mapping[Entry, _Keys], everyone: Sequence[StudentResult]
) -> Lookalike | None:
    misses = list(_misses(result, keys))
    if not misses:
        return None
    totals = sum(each.fits.sum(axis=1) for each in misses)
    row = int(np.argmax(totals))
    labels = tuple(
        label
        for each in misses
        for label, fits in zip(each.labels, each.fits[row], strict=True)
        if fits
    )
    if len(labels) < _FEWEST_PARTS:
        return None
    chance = _chance_for_one(misses, row) * (len(everyone) - 1)
    if chance > _LIKELIEST_LISTED:
        return None
    wrong = sum(len(each.labels) for each in misses)
    return Lookalike(result.student, everyone[row].student, labels, wrong, chance)


def _misses(result: StudentResult, keys: Mapping[Entry, _Keys]) -> Iterator[_Misses]:
    for question in result.questions:
        own = keys[question.variant.entry]
        marks = [
            mark
            for mark in question.marks
            if mark.verdict != "correct" and mark.number is not None and mark.part.name in own.names
        ]
        if marks:
            columns = [own.names.index(mark.part.name) for mark in marks]
            numbers = np.array([mark.number for mark in marks])
            fits = within(numbers, own.values[:, columns], own.bands[:, columns])
            yield _Misses(own, [f"{question.number}{m.part.letter}" for m in marks], columns, fits)


def _chance_for_one(misses: Sequence[_Misses], row: int) -> float:
    """That a given classmate fits this well, over the whole sheet or on any one question."""
    tails = [each.keys.chance_of_at_least(each.columns) for each in misses]
    counts = [int(each.fits[row].sum()) for each in misses]
    exactly = (-np.diff(tail, append=0.0) for tail in tails)
    overall = _tail(reduce(np.convolve, exactly))[sum(counts)]
    if len(misses) == 1:
        return float(overall)
    one_question = len(misses) * min(tail[n] for tail, n in zip(tails, counts, strict=True))
    return float(2 * min(overall, one_question))  # Doubled, as the better of two tests is taken.


def _tail(chances: Numbers) -> Numbers:
    return np.cumsum(chances[::-1])[::-1]
