"""How a class did on each part, and which mistakes it made."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from grader.keys.key import Entry, Part
from grader.marking.verdicts import Mark, Slip, Verdict
from grader.results.class_marks import ClassResults

_FEWEST_TO_CORRELATE = 5
_SLIPS: dict[Slip, str] = {
    "sign": "Right size, wrong sign.",
    "power-of-ten": "Right digits, wrong power of ten or unit.",
    "wrong-kind": "A unit of the wrong kind of quantity.",
    "near-miss": "Just outside the tolerance.",
}


@dataclass(frozen=True)
class PartStatistics:
    label: str
    """`1a`, or `2–3a` where the problem can be either of two questions."""
    entry: Entry
    part: Part
    verdicts: Counter[Verdict]
    facility: float
    """The mean share of the part's points."""
    discrimination: float | None
    """The correlation of its points with the rest of the score, where that has a meaning."""


@dataclass(frozen=True)
class CommonMistake:
    entry: Entry | None
    """None for a slip that can be made in any problem."""
    explanation: str
    students: int


def part_statistics(results: ClassResults) -> list[PartStatistics]:
    """Over the students who handed in and were asked the part, in any revision."""
    seen: dict[tuple[str, str], list[tuple[Mark, float]]] = {}
    for result in results.handed_in:
        score = result.score
        for _, variant, mark in result.parts():
            seen.setdefault((variant.entry.use, mark.part.name), []).append((mark, score))
    return [
        _statistics(f"{question_numbers(results, entry)}{part.letter}", entry, part, found)
        for group in results.key.groups
        for entry in group.problems
        for part in entry.parts
        if (found := seen.get((entry.use, part.name)))
    ]


def question_numbers(results: ClassResults, entry: Entry) -> str:
    numbers = [n for n, group in enumerate(results.key.questions, 1) if entry in group.entries]
    return str(numbers[0]) if len(numbers) == 1 else f"{numbers[0]}–{numbers[-1]}"


def common_mistakes(results: ClassResults) -> list[CommonMistake]:
    """Commonest first. An answer that fits several mistakes counts for each."""
    counts: Counter[tuple[Entry | None, str]] = Counter()
    for result in results.handed_in:
        made: list[tuple[Entry | None, str]] = []
        for _, variant, mark in result.parts():
            made += ((variant.entry, m.explanation) for m in mark.mistakes)
            if mark.slip:
                made.append((None, _SLIPS[mark.slip]))
        counts.update(dict.fromkeys(made, 1))
    return [CommonMistake(entry, text, count) for (entry, text), count in counts.most_common()]


def _statistics(
    label: str, entry: Entry, part: Part, found: list[tuple[Mark, float]]
) -> PartStatistics:
    points = np.array([mark.points for mark, _ in found])
    rest = np.array([score for _, score in found]) - points
    varies = len(found) >= _FEWEST_TO_CORRELATE and min(np.ptp(points), np.ptp(rest)) > 1e-6
    return PartStatistics(
        label,
        entry,
        part,
        Counter(mark.verdict for mark, _ in found),
        float(points.mean() / part.points) if part.points else 0.0,
        float(np.corrcoef(points, rest)[0, 1]) if varies else None,
    )
