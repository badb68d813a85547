"""Who sat which version of an exam."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from grader.errors import InputError
from grader.intake.students.identity import ClassList, UnclearStudentError
from grader.intake.students.people import MAX_TEXT_LENGTH, PersonColumns
from grader.intake.tables.columns import Column, UnclearColumnError
from grader.intake.tables.headings import headed, meanings
from grader.intake.tables.reading import Table
from grader.keys.file_names import claim_file_stem
from grader.keys.key import Key, Student

_Named = Mapping[str, Sequence[int]]


class Seating:
    def __init__(self, key: Key) -> None:
        self._candidates, self._papers = key.candidates, key.students
        codes = [(variant.code, paper) for paper in key.students for variant in paper.variants]
        uses = Counter(code for code, _ in codes)
        self._by_label = {code: paper for code, paper in codes if uses[code] == 1}
        self._by_label |= {paper.version: paper for paper in key.students}
        self._seated: dict[str, Student] = {}

    def students(self, tables: Sequence[Table], named: Sequence[_Named]) -> tuple[Student, ...]:
        """The class list, or else whoever the tables name. None has a version yet."""
        listed = self._candidates or _walk_ins(tables, named)
        return tuple(replace(student, variants=self._papers[0].variants) for student in listed)

    def column(self, table: Table, others: Sequence[Column], named: _Named) -> int:
        """By its heading, or by the `Ref.` codes in it. A bare letter could be anything."""
        coded = (c.index for c in others if c.share(lambda t: len(t) > 7 and self._paper(t)) > 0.5)
        found = (
            named["version"] if "version" in named else [*headed(table.header, "version"), *coded]
        )
        if not found:
            choices = [column.index for column in others if column.share(self._paper) > 0.5]
            doubt = 'no column "version" says which version of the exam each student sat.'
            raise UnclearColumnError(table, "version", choices, doubt)
        return found[0]

    def seat(self, student: Student, cell: str) -> Student:
        """The student with their version's variants. Their later rows may leave it blank."""
        paper, seated = self._paper(cell), self._seated.get(student.id)
        if seated and (not cell or (paper and paper.version == seated.version)):
            return seated
        if paper is None:
            given = f'the version "{cell[:20]}"' if cell else "no version"
            letters = ", ".join(paper.version for paper in self._papers)
            raise InputError(f"{student.id} has {given} (write one of {letters})")
        if seated:
            raise InputError(
                f"{student.id} has version {paper.version} here, and {seated.version} before"
            )
        self._seated[student.id] = replace(student, variants=paper.variants, version=paper.version)
        return self._seated[student.id]

    def _paper(self, cell: str) -> Student | None:
        """From `b`, `(B)`, `Version B` or `Ref. CODE`."""
        *lead, label = re.findall(r"\w+", cell[:MAX_TEXT_LENGTH].upper()) or [""]
        is_plain = all(word == "REF" or "version" in meanings(word) for word in lead)
        return self._by_label.get(label) if is_plain else None


def _walk_ins(tables: Sequence[Table], named: Sequence[_Named]) -> list[Student]:
    found: dict[str, Student] = {}
    stems: set[str] = set()
    for table, own in zip(tables, named, strict=True):
        known, usual = ClassList(found.values()), PersonColumns.of(table.header)
        id, email = (next(iter(own.get(r, usual.by_role[r])), None) for r in ("id", "email"))
        columns = PersonColumns(id, email, tuple(own.get("name", usual.names)))
        for person in map(columns.person, table.rows):
            label = (person.id or person.email or person.name)[:MAX_TEXT_LENGTH]
            try:
                is_new = label and label.casefold() not in found and not known.find(person)
            except UnclearStudentError:
                continue  # Its row is reported when it is read.
            if is_new and "no_student" not in meanings(label):
                name, stem = person.name[:MAX_TEXT_LENGTH], claim_file_stem(label, stems)
                found[label.casefold()] = Student(label, name, person.email, stem, ())
    return list(found.values())
