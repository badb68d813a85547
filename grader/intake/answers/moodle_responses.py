"""Answers from Moodle's Responses download, matched to variants by the code in each question."""

from collections.abc import Iterator, Mapping, Sequence
from math import isclose
from string import ascii_uppercase

from grader.errors import InputError, Message
from grader.intake.answers.decimal_marks import with_own_decimal_mark
from grader.intake.answers.handed_in import Attempt, Work
from grader.intake.answers.moodle_report import Slots, gap_texts, variant_code, without_responses
from grader.intake.answers.source import AnswerSource, Intake
from grader.intake.students.identity import UnclearStudentError, described
from grader.intake.students.people import some_of
from grader.intake.tables.columns import NOTHING
from grader.intake.tables.reading import Row, Table
from grader.keys.key import Answer, Variant


class _UnreadableError(Exception):
    """Why one question of an attempt cannot be graded, and the parts that this affects."""

    def __init__(self, reason: str, parts: Sequence[tuple[int, str]] = ()) -> None:
        super().__init__(reason)
        self.parts = parts


class MoodleResponses(AnswerSource):
    def __init__(
        self, table: Table, intake: Intake, named: Mapping[str, Sequence[int]], slots: Slots
    ) -> None:
        super().__init__(table, intake, named, slots.uses(table))
        self.slots = slots
        self.variants: dict[str, list[Variant]] = {}
        for variant in self.key.variants:
            self.variants.setdefault(variant.code.upper(), []).append(variant)

    def attempts(self) -> list[tuple[Row, Attempt]]:
        finished = self._finished(self.rows_in_order())
        codes = {
            slot: {variant_code(row.cells[column]) for row in finished} - {None}
            for slot, column in self.slots.questions.items()
        }
        if finished and not any(code in self.variants for own in codes.values() for code in own):
            raise InputError(
                Message(
                    f'{self.table.name}: no question has a "Ref." code from this key. Grade it '
                    "with "
                    "the folder that the quiz was built into.",
                    "quiz-of-another-assignment",
                    file=self.table.name,
                )
            )
        ours = [slot for slot in codes if codes[slot]]
        found = [(row, attempt) for row in finished if (attempt := self._attempt(row, ours))]
        if self.slots.may_be_right_answers and found and all(_is_the_key(a) for _, a in found):
            raise without_responses(self.table)
        if finished and (foreign := [str(slot) for slot in codes if not codes[slot]]):
            self.notices.append(
                f'{self.table.name}: no "Ref." code in question {some_of(foreign)}, '
                "so it was not graded."
            )
        return found

    def _finished(self, rows: Sequence[Row]) -> list[Row]:
        """An unfinished attempt shows no answers, and must not count as the student's last."""
        completed = next((use.column for use in self.uses if use.role == "time"), None)
        finished, unfinished = [], []
        for row in rows:
            has_responses = any(row.cells[c] not in NOTHING for c in self.slots.responses.values())
            if has_responses or row.cell(completed) not in NOTHING:
                finished.append(row)
            elif any(row.cells[column] not in NOTHING for column in self.slots.questions.values()):
                unfinished.append(f"{described(self.owners.person(row))} (row {row.number})")
        if unfinished:
            self.notices.append(
                f"{self.table.name}: Moodle gives no answers for an unfinished attempt, so these "
                f"were not graded: {some_of(unfinished, most=len(unfinished))}."
            )
        return finished

    def _attempt(self, row: Row, slots: Sequence[int]) -> Attempt | None:
        person = self.owners.person(row)
        try:
            student = self.owners.find(row)
        except UnclearStudentError as error:
            self.report_unread(row, str(error), error.students)
            return None
        if student is None and not described(person):
            self.report_unread(row, self.students.not_graded(person), ())
            return None
        work: dict[int, Work] = {}
        faults: dict[int, _UnreadableError] = {}
        for slot in slots:
            try:
                found = self._work(row, slot, work)
                work[found.number] = found
            except _UnreadableError as fault:
                faults[slot] = fault
        student = student or self.students.add(person, tuple(self._variants_of(work)))
        for slot, why in faults.items():
            reason = f"{why} (handed in by {described(person)})"
            self.report_unread(row, reason, [student], why.parts, f", question {slot}")
        return self.attempt(row, student, tuple(work[n] for n in sorted(work)))

    def _work(self, row: Row, slot: int, done: dict[int, Work]) -> Work:
        code = variant_code(row.cells[self.slots.questions[slot]])
        if code is None:
            raise _UnreadableError('there is no "Ref." code')
        if code not in self.variants:
            raise _UnreadableError(f"Ref. {code} is not in this key")
        # A teacher may have moved the questions, so the variant decides the number.
        places = [
            (number, variant)
            for variant in self.variants[code]
            for number, group in enumerate(self.key.questions, start=1)
            if number not in done and variant.entry in group.entries
        ]
        if not places:
            raise _UnreadableError(f"Ref. {code} repeats a problem")
        number, variant = min(places, key=lambda place: place[0] != slot)
        parts, response = variant.entry.parts, row.cells[self.slots.responses[slot]]
        texts = gap_texts(response, len(parts))
        if texts is None:
            reason = f"the response does not have the {len(parts)} parts of the key"
            raise _UnreadableError(reason, [(number, part.name) for part in parts])
        typed = {
            part.name: _as_typed(text, variant.answers[part.name].options)
            for part, text in zip(parts, texts, strict=True)
        }
        if self.key.conventions.decimal == ".":
            beside = " ".join(row.cells[c] for c in self.slots.responses.values()).replace(";", " ")
            is_english = response.startswith("part 1:")
            typed = with_own_decimal_mark(typed, variant.answers, beside, not is_english)
        return Work(number, variant, typed)

    def _variants_of(self, work: dict[int, Work]) -> Iterator[Variant]:
        """One for each question. Any variant stands in for a question that the quiz left out."""
        for number, group in enumerate(self.key.questions, start=1):
            every = (v for same in self.variants.values() for v in same if v.entry in group.entries)
            yield work[number].variant if number in work else next(every)


def _as_typed(text: str, options: Sequence[str]) -> str:
    """A drop-down gives an option's text, which must not be taken for another's letter."""
    if len(text) == 1 and text in options:
        return f"{ascii_uppercase[options.index(text)]}) {text}"
    return text


def _is_the_key(attempt: Attempt) -> bool:
    """To the last digit, as in the report's column of right answers."""

    def is_exact(text: str, answer: Answer) -> bool:
        try:
            return isclose(float(text.replace(",", ".")), answer.value, rel_tol=1e-9)
        except ValueError:
            return bool(text and answer.options)

    typed = (
        (text, w.variant.answers[name]) for w in attempt.work for name, text in w.typed.items()
    )
    return bool(attempt.work) and all(is_exact(*pair) for pair in typed)
