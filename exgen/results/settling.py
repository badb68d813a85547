"""Setting one override on the lecturer's behalf, in the table that they may also edit."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from exgen.storage.output_folder import writing_to
from exgen.storage.spreadsheets import csv_bytes
from grader.errors import InputError, SettingError
from grader.files import write_atomically
from grader.intake.answers.handed_in import Submissions
from grader.intake.students.identity import ClassList, UnclearStudentError
from grader.intake.tables.reading import Row, Table
from grader.keys.key import Key
from grader.results.class_marks import StudentResult, grade_class
from grader.results.overrides import (
    OVERRIDES_HEADER,
    Override,
    override_tables,
    overrides_csv,
    overrides_in,
    row_for,
)


def set_override(
    folder: Path,
    key: Key,
    submissions: Submissions,
    student_id: str,
    part: str,
    *,
    points: str = "",
    answer: str = "",
    reason: str = "",
) -> StudentResult:
    """Replaces any override of this part (`1a`); with all three texts empty, just removes it.

    Nothing is stored unless it can be applied. Returns the student's marks with it.
    """
    path = overrides_csv(folder)
    with writing_to(folder):  # For its lock.
        tables = override_tables(folder)
        table = tables.pop(path, Table(path.name, OVERRIDES_HEADER, (), ",", ()))
        elsewhere = [override for each in tables.values() for override in overrides_in(each)]
        marker = _Marker(key, submissions, student_id)
        target = marker.target(part)
        if other := next((each for each in elsewhere if marker.sets(each, target)), None):
            raise SettingError(f"{other.place}: this part is set here. Edit it there.", "part")
        pairs = zip(table.rows, overrides_in(table), strict=True)
        kept = replace(table, rows=[row for row, each in pairs if not marker.sets(each, target)])
        if points or answer or reason:
            texts = (student_id, part, points.strip(), answer.strip(), reason.strip())
            header, cells = row_for(table.header, dict(zip(OVERRIDES_HEADER, texts, strict=False)))
            blanks = [""] * (len(header) - len(table.header))
            rows = [Row(row.number, [*row.cells, *blanks]) for row in kept.rows]
            kept = replace(kept, header=header, rows=[*rows, Row(len(rows) + 2, cells)])
        result = marker.marked([*elsewhere, *overrides_in(kept)])
        write_atomically(path, csv_bytes([kept.header, *(row.cells for row in kept.rows)]))
    return result


class _Marker:
    """Of one student."""

    def __init__(self, key: Key, submissions: Submissions, student_id: str) -> None:
        self._key, self._id = key, student_id
        own = [attempt for attempt in submissions.attempts if attempt.student.id == student_id]
        self._submissions = replace(submissions, attempts=own)
        everyone = {s.id: s for s in (*key.people, *(a.student for a in submissions.attempts))}
        if student_id not in everyone:
            raise SettingError(f'"{student_id}" is not in the class list.', "student_id")
        self._class_list = ClassList(everyone.values())
        self._variants = [question.variant for question in self.marked(()).questions]

    def marked(self, overrides: Sequence[Override]) -> StudentResult:
        results = grade_class(self._key, self._submissions, list(filter(self._is_own, overrides)))
        return next(r for r in (*results.students, *results.withdrawn) if r.student.id == self._id)

    def target(self, part: str) -> tuple[int, str]:
        for number, variant in enumerate(self._variants, 1):
            for each in variant.entry.parts:
                if part == f"{number}{each.letter}":
                    return number, each.name
        raise SettingError(f'{self._id} has no part "{part[:40]}". Write it like 1a.', "part")

    def sets(self, override: Override, target: tuple[int, str]) -> bool:
        number, name = target
        if not self._is_own(override) or override.label.number != number:
            return False
        try:
            part = override.label.part_of(self._variants[number - 1].entry)
        except InputError:
            return False
        return part is not None and part.name == name

    def _is_own(self, override: Override) -> bool:
        try:
            student = self._class_list.find(override.person)
        except UnclearStudentError:
            return False
        return student is not None and student.id == self._id
