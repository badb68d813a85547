"""Answers from a table with a row per student or a row per answer."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from grader.errors import InputError, Message
from grader.intake.answers.columns import (
    AnswerColumns,
    PartColumns,
    answer_columns,
    missing_parts,
    part_columns,
)
from grader.intake.answers.decimal_marks import lost_points, respelled_numbers
from grader.intake.answers.handed_in import Attempt, Unread, Work
from grader.intake.answers.part_labels import (
    Label,
    OtherUnit,
    is_form_extra,
    other_unit,
    read_label,
)
from grader.intake.answers.source import AnswerSource, Intake
from grader.intake.answers.waiting import REF_HEADING, WAITING, waiting_reason
from grader.intake.students.identity import UnclearStudentError
from grader.intake.students.people import some_of
from grader.intake.tables.columns import Column, UnclearColumnError, uses
from grader.intake.tables.reading import Row, Table
from grader.intake.tables.shown_cells import HOW_TO_CALCULATE, UNCALCULATED
from grader.keys.deadlines import days_late
from grader.keys.key import Entry, Part, Student
from grader.typed.reading import Reading, read_number

Typed = dict[int, dict[str, str]]
"""By question number, then by part name."""

_ROWS_COMPARED = 30
_NEAR_KEY = 0.02


@dataclass(frozen=True, slots=True)
class _Target:
    part: str
    unit: OtherUnit | None


class AnswerTable(AnswerSource):
    def __init__(self, table: Table, intake: Intake, named: Mapping[str, Sequence[int]]) -> None:
        key = intake.key
        self.layout = answer_columns(table, key, named) or part_columns(table, key, named)
        units_row = self.layout.units_row if isinstance(self.layout, PartColumns) else None
        table = replace(table, rows=table.rows[1:]) if units_row else table
        super().__init__(table, intake, named, self.layout.uses)
        self.skipped_rows += [units_row.number] if units_row else []
        self._named, self._version = named, None
        if intake.seating and table.rows:
            self._version = intake.seating.column(table, self.others, named)
            self.uses += uses(table, {"version": [self._version]}, named)
        self._targets: dict[tuple[str, str, Entry], _Target | None] = {}
        self._respelled: dict[str, str] = {}
        self._ref = table.header.index(REF_HEADING) if REF_HEADING in table.header else None
        self._waiting = 0

    def attempts(self) -> list[tuple[Row, Attempt]]:
        layout, found = self.layout, []
        if ignored := [
            self.table.title(c.index) for c in self._ignored() if not is_form_extra(c.heading)
        ]:
            self.notices.append(f"{self.table.name}: ignored {some_of(ignored, most=20)}.")
        read = (
            self._by_student(layout) if isinstance(layout, PartColumns) else self._by_answer(layout)
        )
        for row, student, typed in read:
            work = tuple(Work(n, student.variants[n - 1], typed[n]) for n in sorted(typed))
            found.append((row, self.attempt(row, student, work)))
        if isinstance(layout, PartColumns):
            self._check_for_lost_answers(layout, found[:_ROWS_COMPARED])
        self.notices += lost_points(self.table, (attempt for _, attempt in found))
        if self._waiting:
            text = (
                f"{self.table.name}: answers that await review, or are on missing pages: "
                f"{self._waiting}. Their students get no mark yet. Review them on the desk, "
                "scan the missing pages, or give the answers in overrides.csv."
            )
            self.notices.append(Message(text, "scans-waiting"))
        return found

    def _by_student(self, layout: PartColumns) -> Iterator[tuple[Row, Student, Typed]]:
        labels = layout.labels
        self._settle_decimal_mark(list(labels))
        rows = [row for row in self.rows_in_order() if any(row.cells[c] for c in labels)]
        if len(rows) > 1:
            # Two markers who each fill in one question must not blank out each other's work.
            begun = {labels[c].number for c in labels if any(row.cells[c] for row in rows)}
            labels = {column: label for column, label in labels.items() if label.number in begun}
        for row in rows:
            if student := self._student(row):
                typed: Typed = {}
                for column, label in labels.items():
                    cell = row.cells[column]
                    if cell and (unit := row.cell(layout.units.get(column))):
                        cell = f"{self._respelled.get(cell, cell)} {unit}"
                    if answer := self._answer(row, student, label, cell):
                        typed.setdefault(label.number, {})[answer[0]] = answer[1]
                yield row, student, typed

    def _by_answer(self, layout: AnswerColumns) -> Iterator[tuple[Row, Student, Typed]]:
        """A student's nth answer to a part belongs to their nth attempt. Late days are apart."""
        self._settle_decimal_mark([layout.answer])
        attempts: dict[tuple[Student, int], list[tuple[Row, Typed]]] = {}
        counts: dict[tuple[Student, int, int, str], int] = {}
        for row in self.rows_in_order():
            if not row.cells[layout.answer] or not (student := self._student(row)):
                continue
            part, question = row.cells[layout.part], row.cell(layout.question)
            whole = f"{question}.{part}" if question and part.isdecimal() else part
            label = read_label(whole) or read_label(question + part)
            if label is None:
                reason = f'"{part[:40]}" of {student.id} is not a part such as 1a'
                self.report_unread(row, reason, [student])
                continue
            if unit := row.cell(layout.unit):
                label = replace(label, unit=unit, unit_is_certain=True)
            if answer := self._answer(row, student, label, row.cells[layout.answer]):
                day = days_late(self.key.schedule, student.id, self.received.get(row.number))
                earlier = counts.get((student, day, label.number, answer[0]), 0)
                counts[student, day, label.number, answer[0]] = earlier + 1
                own = attempts.setdefault((student, day), [])
                if earlier == len(own):
                    own.append((row, {}))
                own[earlier][1].setdefault(label.number, {})[answer[0]] = answer[1]
        return (
            (row, student, typed) for (student, _), own in attempts.items() for row, typed in own
        )

    def _student(self, row: Row) -> Student | None:
        try:
            student = self.owners.find(row)
        except UnclearStudentError as error:
            self.report_unread(row, str(error), error.students)
            return None
        waiting = next((cell for cell in row.cells if cell.startswith(WAITING)), "")
        if student is None and waiting:
            self._report_waiting(row, waiting_reason(waiting), (), ())
        elif student is None and self.owners.is_summary(row):
            self.skipped_rows.append(row.number)
            self.notices.append(f"{self.table.place(row)} is no student's, and was skipped.")
        elif student is None:
            person = self.owners.person(row)
            namesakes = self.students.with_name(person.name)
            self.report_unread(row, self.students.not_graded(person), namesakes)
        elif self.students.was_added(student):
            self.report_unread(row, f"{student.id} was issued no sheet", [student])
            return None
        return student and self._seated(student, row)

    def _seated(self, student: Student, row: Row) -> Student | None:
        seating = self.intake.seating
        try:
            return seating.seat(student, row.cell(self._version)) if seating else student
        except InputError as error:
            self.report_unread(row, str(error), [student] if self.key.candidates else [])
            return None

    def _answer(
        self, row: Row, student: Student, label: Label, cell: str
    ) -> tuple[str, str] | None:
        """The part's name and the text to mark, or None if this student has no such part."""
        target = None
        if 1 <= label.number <= len(student.variants):
            entry = student.variants[label.number - 1].entry
            asked = (label.text, label.unit, entry)
            if asked not in self._targets:
                self._targets[asked] = self._target(row, label, entry)
            target = self._targets[asked]
        if target is None:
            # Where a form makes every box compulsory, students fill a spare one with "-" or "0".
            if re.search("[1-9]", cell) or isinstance(self.layout, AnswerColumns):
                self.report_unread(row, f'{student.id} has no part "{label.text[:40]}"', [student])
            return None
        place = ((label.number, target.part),)
        if row.cell(self._ref) not in ("", student.variants[label.number - 1].code):
            reason = f"{student.id} answered a sheet whose numbers have since been replaced"
            self.report_unread(row, reason, [student], place)
            return None
        if cell.startswith(WAITING):
            reason = f"{student.id}, part {label.text[:40]}: {waiting_reason(cell)}"
            self._report_waiting(row, reason, (student,), place)
            return target.part, ""
        if cell.startswith(UNCALCULATED):
            reason = f"{student.id} has a formula with no stored value ({HOW_TO_CALCULATE})"
            self.report_unread(row, reason, [student], place, f', "{label.text[:40]}"')
        cell = self._respelled.get(cell, cell)
        if target.unit:
            cell = target.unit.spelled_out(cell, self.key.conventions.decimal)
        return target.part, cell

    def _report_waiting(
        self, row: Row, reason: str, who: tuple[Student, ...], parts: tuple[tuple[int, str], ...]
    ) -> None:
        """A pile may have hundreds of these, so they share one notice."""
        self._waiting += 1
        self.intake.unread.append(
            Unread(self.table.place(row), reason, who, parts, is_waiting=True)
        )

    def _target(self, row: Row, label: Label, entry: Entry) -> _Target | None:
        try:
            part = label.part_of(entry)
            if part is None:
                return None
            unit = other_unit(label, entry, part)
        except InputError as error:
            raise InputError(f'{self.table.place(row)}, part "{label.text}": {error}') from None
        if unit:
            self.notices.append(
                f"{self.table.name}: bare numbers for {label.number}{part.letter} were read in "
                f'"{unit.spelling}" as the file says, but the sheet asked for '
                f'"{unit.asked.pretty}".'
            )
        return _Target(part.name, unit)

    def _settle_decimal_mark(self, columns: Sequence[int | None]) -> None:
        decimal = self.key.conventions.decimal
        self._respelled, notices = respelled_numbers(self.table, columns, decimal)
        self.notices.extend(notices)

    def _ignored(self) -> list[Column]:
        used = {*(use.column for use in self.uses), *self.time_columns, self._ref}
        return [column for column in self.others if column.cells and column.index not in used]

    def _check_for_lost_answers(
        self, layout: PartColumns, found: Sequence[tuple[Row, Attempt]]
    ) -> None:
        """A column with a heading of its own must not cost a whole class the marks for a part."""
        spare = [column for column in self._ignored() if column.is_unknown and not column.rises]
        for number, entry, part in missing_parts(layout.labels, self.key) if spare else ():
            label = f"{number}{part.letter}"
            for column in spare if label not in self._named else ():
                near = [
                    _is_near_key(r.cells[column.index], a.student, number, entry, part)
                    for r, a in found
                ]
                if 3 * sum(near) >= sum(bool(r.cells[column.index]) for r, _ in found) > 0:
                    doubt = Message(
                        f"no heading names part {label}, but {self.table.title(column.index)} "
                        f'seems to hold its answers. (If not, give --column "{label}=none".)',
                        "part-without-heading",
                        part=label,
                        column=self.table.title(column.index),
                    )
                    raise UnclearColumnError(self.table, label, [column.index], doubt)


def _is_near_key(cell: str, student: Student, number: int, entry: Entry, part: Part) -> bool:
    variant = student.variants[number - 1]
    if variant.entry is not entry or not cell:
        return False
    key = variant.answers[part.name]
    if key.options:
        return cell.casefold() == key.options[int(key.value)].casefold()
    if len(cell) < 2:  # As likely a group's number.
        return False
    typed = read_number(cell, entry.chain.unit_of(part.name), entry.conventions.decimal)
    return isinstance(typed, Reading) and abs(typed.number - key.value) <= _NEAR_KEY * abs(
        key.value
    )
