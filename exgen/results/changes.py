"""Marks that differ from those of the last grading."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass, fields
from pathlib import Path

from exgen.results.tables import DETAILS_HEADER, PART_PLACES
from exgen.storage.spreadsheets import csv_bytes
from grader.results.class_marks import ClassResults


@dataclass(frozen=True)
class Change:
    student_id: str
    part: str
    before: float
    after: float | None
    """None for a part or a student that this grading lacks."""
    feedback: str


def changed_marks(details: Path, results: ClassResults) -> list[Change]:
    """`details` is a details.csv just as exgen wrote it."""
    before = _earlier_points(details)
    changes = []
    for result in results.students:
        id = result.student.id
        for label, _, mark in () if result.is_waiting else result.parts():
            # The file may hold the id behind an apostrophe, which keeps it from being a formula.
            old = before.pop((id if (id, label) in before else f"'{id}", label), 0.0)
            if old != (new := round(mark.points, PART_PLACES)):
                changes.append(Change(id, label, old, new, mark.feedback))
    gone = (Change(*place, old, None, "No longer graded.") for place, old in before.items() if old)
    return [*changes, *gone]


def marked_among(details: Path, ids: Iterable[str]) -> list[str]:
    """Those who have a mark in a details.csv just as exgen wrote it."""
    marked = {id for id, _ in _earlier_points(details)}
    return [id for id in ids if id in marked or f"'{id}" in marked]


def changes_csv(changes: Sequence[Change]) -> bytes:
    return csv_bytes([[field.name for field in fields(Change)], *map(astuple, changes)])


def _earlier_points(details: Path) -> dict[tuple[str, str], float]:
    points = DETAILS_HEADER.index("points")
    with details.open(encoding="utf-8-sig", newline="") as file:
        rows = csv.reader(file)
        next(rows)
        return {(row[0], row[1]): float(row[points]) for row in rows}
