"""Answers from a table with a row per student or a row per answer."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from grader.errors import InputError
from grader.intake.decimal_marks import lost_points, respelled_numbers
from grader.intake.handed_in import Attempt, Work
from grader.intake.identity import ClassList, UnclearStudentError
from grader.intake.part_labels import Label, OtherUnit, other_unit, read_label
from grader.intake.roster import PersonColumns, some_of
from grader.intake.tables import Row, Table, find_column
from grader.intake.timestamps import TIME_HEADINGS
from grader.keys.key import Entry, Key, Student

_PART = ("part", "question", "item")
_QUESTION = ("question", "questionnumber", "problem")
_ANSWER = ("answer", "typed", "response", "value")
_UNIT = ("unit", "units")

Typed = dict[int, dict[str, str]]
"""By question number, then by part name."""


@dataclass(frozen=True, slots=True)
class _Target:
    part: str
    unit: OtherUnit | None


def has_answer_columns(header: Sequence[str]) -> bool:
    return _has_row_per_answer(header) or any(map(read_label, header))


class AnswerTable:
    """Reads one table, adding to `notices` whatever it leaves out or has to interpret."""

    def __init__(self, table: Table, key: Key, students: ClassList, notices: list[str]) -> None:
        self.table, self.key, self.students, self.notices = table, key, students, notices
        self.people = PersonColumns.of(table.header)
        self._targets: dict[tuple[str, str, Entry], _Target | None] = {}
        self._respelled: dict[str, str] = {}

    def attempts(self, rows: Sequence[Row]) -> list[tuple[Row, Attempt]]:
        """Each attempt with its first row. `rows` are in the order handed in."""
        read = self._by_answer if _has_row_per_answer(self.table.header) else self._by_student
        found = []
        for row, student, typed in read(rows):
            work = tuple(Work(n, student.variants[n - 1], typed[n]) for n in sorted(typed))
            found.append((row, Attempt(student, work, self.table.place(row))))
        self.notices += lost_points(self.table, (attempt for _, attempt in found))
        return found

    def _by_student(self, rows: Sequence[Row]) -> Iterator[tuple[Row, Student, Typed]]:
        labels = self._answer_columns()
        self._note_ignored(list(labels))
        self._settle_decimal_mark(list(labels))
        rows = [row for row in rows if any(row.cells[column] for column in labels)]
        if len(rows) > 1:
            # Two markers who each fill in one question must not blank out each other's work.
            begun = {labels[c].number for c in labels if any(row.cells[c] for row in rows)}
            labels = {column: label for column, label in labels.items() if label.number in begun}
        for row in rows:
            if student := self._student(row):
                typed: Typed = {}
                for column, label in labels.items():
                    if answer := self._answer(row, student, label, row.cells[column]):
                        typed.setdefault(label.number, {})[answer[0]] = answer[1]
                yield row, student, typed

    def _by_answer(self, rows: Sequence[Row]) -> Iterator[tuple[Row, Student, Typed]]:
        """A student's nth answer to a part belongs to their nth attempt."""
        columns = [find_column(self.table.header, keys) for keys in (_PART, _QUESTION, _ANSWER)]
        part, question, value = columns
        unit = find_column(self.table.header, _UNIT)
        self._note_ignored([*columns, unit])
        self._settle_decimal_mark([value])
        attempts: dict[Student, list[tuple[Row, Typed]]] = {}
        counts: dict[tuple[Student, int, str], int] = {}
        for row in rows:
            if not row.cell(value) or not (student := self._student(row)):
                continue
            label = read_label(row.cell(part)) or read_label(row.cell(question) + row.cell(part))
            if label is None:
                self._leave_out(row, f'"{row.cell(part)[:40]}" is not a part such as 1a')
                continue
            if row.cell(unit):
                label = replace(label, unit=row.cell(unit), unit_is_certain=True)
            if answer := self._answer(row, student, label, row.cell(value)):
                earlier = counts.get((student, label.number, answer[0]), 0)
                counts[student, label.number, answer[0]] = earlier + 1
                own = attempts.setdefault(student, [])
                if earlier == len(own):
                    own.append((row, {}))
                own[earlier][1].setdefault(label.number, {})[answer[0]] = answer[1]
        return ((row, student, typed) for student, own in attempts.items() for row, typed in own)

    def _answer_columns(self) -> dict[int, Label]:
        labels: dict[int, Label] = {}
        taken: dict[tuple[int, Entry, str], Label] = {}
        for column, label in enumerate(map(read_label, self.table.header)):
            if label is None or not 1 <= label.number <= len(self.key.questions):
                continue
            for entry in self.key.questions[label.number - 1].entries:
                try:
                    part = label.part_of(entry)
                except InputError as error:
                    raise InputError(f"{self.table.name}: the heading {error}") from None
                if part is None:
                    continue
                if first := taken.get((label.number, entry, part.name)):
                    raise InputError(
                        f'{self.table.name}: the columns "{first.text}" and "{label.text}" are '
                        "the same part. Delete or rename one."
                    )
                labels[column] = taken[label.number, entry, part.name] = label
        if not labels:
            first_part = self.key.entries[0].parts[0]
            raise InputError(
                f"{self.table.name}: no heading names a part of this assignment. Head the "
                f'columns like "1{first_part.letter}" or "1.{first_part.name}", as in answers.csv.'
            )
        return labels

    def _student(self, row: Row) -> Student | None:
        person = self.people.person(row)
        try:
            student = self.students.find(person)
        except UnclearStudentError as error:
            self._leave_out(row, str(error))
            return None
        if student is None:
            self._leave_out(row, self.students.not_graded(person))
        elif self.students.was_added(student):
            self._leave_out(row, f"{student.id} was issued no sheet")
            return None
        return student

    def _answer(
        self, row: Row, student: Student, label: Label, cell: str
    ) -> tuple[str, str] | None:
        """The part's name and the text to mark, or None if this student has no such part."""
        target = None
        if 1 <= label.number <= len(student.variants):
            entry = student.variants[label.number - 1].entry
            place = (label.text, label.unit, entry)
            if place not in self._targets:
                self._targets[place] = self._target(row, label, entry)
            target = self._targets[place]
        if target is None:
            if cell:
                self._leave_out(row, f'{student.id} has no part "{label.text[:40]}"', "that answer")
            return None
        cell = self._respelled.get(cell, cell)
        if target.unit:
            cell = target.unit.spelled_out(cell, self.key.conventions.decimal)
        return target.part, cell

    def _target(self, row: Row, label: Label, entry: Entry) -> _Target | None:
        try:
            part = label.part_of(entry)
            if part is None:
                return None
            unit = other_unit(label.unit, label.unit_is_certain, entry, part)
        except InputError as error:
            raise InputError(f'{self.table.place(row)}, part "{label.text}": {error}') from None
        if unit:
            self.notices.append(
                f"{self.table.name}: bare numbers for {label.number}{part.letter} were read in "
                f'"{label.unit}" as the file says, but the sheet asked for "{unit.asked.pretty}".'
            )
        return _Target(part.name, unit)

    def _settle_decimal_mark(self, columns: Sequence[int | None]) -> None:
        decimal = self.key.conventions.decimal
        self._respelled, notices = respelled_numbers(self.table, columns, decimal)
        self.notices.extend(notices)

    def _note_ignored(self, answer_columns: Sequence[int | None]) -> None:
        used = {*answer_columns, self.people.id, self.people.email, *self.people.names}
        used.add(find_column(self.table.header, TIME_HEADINGS))
        ignored = [
            f'"{heading[:40]}"' if heading else f"column {column + 1} (no heading)"
            for column, heading in enumerate(self.table.header)
            if column not in used and any(row.cells[column] for row in self.table.rows)
        ]
        if ignored:
            self.notices.append(f"{self.table.name}: ignored {some_of(ignored, most=20)}.")

    def _leave_out(self, row: Row, reason: str, what: str = "it") -> None:
        self.notices.append(f"{self.table.place(row)}: {reason}, so {what} was not graded.")


def _has_row_per_answer(header: Sequence[str]) -> bool:
    return find_column(header, _PART) is not None and find_column(header, _ANSWER) is not None
