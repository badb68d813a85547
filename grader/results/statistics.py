"""How a class did on each part, and which mistakes it made."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from grader.keys.key import Entry, Part, Student
from grader.marking.verdicts import Mark, Slip, Verdict
from grader.results.class_marks import ClassResults

_FEWEST_TO_CORRELATE = 5
_SLIPS: dict[Slip, str] = {
    "sign": "Right size, wrong sign.",
    "power-of-ten": "Right digits, wrong power of ten or unit.",
    "wrong-kind": "A unit of the wrong kind of quantity.",
    "near-miss": "Just outside the tolerance.",
    "unit": "A unit left unconverted.",
    "double": "A factor of two: a diameter for a radius, a whole for a half, or the reverse.",
    "exchange": "Two quantities of the same kind confused.",
    "formula": "A wrong factor or power in a formula.",
    "omitted": "A term left out.",
    "term-sign": "A term with the wrong sign.",
    "convention": "The other sign convention.",
    "angle": "An angle in radians, or from the other axis.",
    "face": "A distance from the other face.",
    "boxes": "Two answers in each other's places.",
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
    entries: tuple[Entry, ...]
    """The problems in which it was made."""
    explanation: str
    students: int


def part_statistics(results: ClassResults) -> list[PartStatistics]:
    """Over the students who handed in and were asked the part, in any revision or case."""
    seen: dict[tuple[str, str], list[tuple[Mark, float]]] = {}
    for result in results.handed_in:
        score = result.score
        for _, variant, mark in result.parts():
            seen.setdefault((variant.entry.use, mark.part.name), []).append((mark, score))
    return [
        _statistics(f"{question_numbers(results, entry)}{part.letter}", entry, part, found)
        for entry in results.key.entries
        for part in entry.parts
        if (found := seen.pop((entry.use, part.name), None))
    ]


def question_numbers(results: ClassResults, entry: Entry) -> str:
    numbers = [n for n, group in enumerate(results.key.questions, 1) if entry in group.entries]
    return str(numbers[0]) if len(numbers) == 1 else f"{numbers[0]}–{numbers[-1]}"


def common_mistakes(results: ClassResults) -> list[CommonMistake]:
    """Commonest first, counted across problems. An answer that fits several counts for each."""
    explanations: dict[tuple[str, str], str] = {}
    students: dict[tuple[str, str], set[Student]] = {}
    uses: dict[tuple[str, str], set[str]] = {}
    for result in results.handed_in:
        for _, variant, mark in result.parts():
            made = {("named", mistake.id): mistake.explanation for mistake in mark.mistakes}
            if mark.slip:
                made["general", mark.slip] = _SLIPS[mark.slip]
            for id, explanation in made.items():
                explanations.setdefault(id, explanation)
                students.setdefault(id, set()).add(result.student)
                uses.setdefault(id, set()).add(variant.entry.use)
    problems = _problems(results)
    found = (
        CommonMistake(tuple(e for e in problems if e.use in uses[id]), text, len(students[id]))
        for id, text in explanations.items()
    )
    return sorted(found, key=lambda mistake: -mistake.students)


def _problems(results: ClassResults) -> list[Entry]:
    """One entry for each use of a problem, however often it was revised."""
    return [entry for group in results.key.groups for entry in group.problems]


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
