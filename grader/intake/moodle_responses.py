"""Answers from Moodle's Responses download, matched to variants by the code in each question."""

import re
from collections.abc import Iterator, Sequence
from string import ascii_uppercase

from grader.errors import InputError
from grader.intake.handed_in import Attempt, Work
from grader.intake.identity import ClassList, UnclearStudentError, described
from grader.intake.roster import PersonColumns, some_of
from grader.intake.tables import Row, Table, find_column, heading_key
from grader.keys.key import Key, Variant

_RESPONSE = re.compile(r"(?:response|antwort|reponse|respuesta)(\d{1,3})")
_QUESTION = re.compile(r"(?:question|frage|pregunta)(\d{1,3})")
_GRADES_REPORT = re.compile(r"Q\. ?\d+ ?/\d.*")
_CODE = re.compile(r"Ref\.\s*([A-Z0-9]{8})(?![A-Z0-9])", re.IGNORECASE)
_FIRST_GAP = re.compile(r"([^\d:;]{1,20})1 ?:")
_NOTHING = ("", "-")
_HOW_TO_DOWNLOAD = (
    'In the quiz open Results, Responses, tick "question text" and "response" under '
    '"Display options", press "Show report" and download again.'
)


def is_moodle_report(header: Sequence[str]) -> bool:
    return bool(_slots(header, _RESPONSE)) or any(map(_GRADES_REPORT.fullmatch, header))


class MoodleResponses:
    """Reads one download, adding to `notices` whatever it leaves out."""

    def __init__(self, table: Table, key: Key, students: ClassList, notices: list[str]) -> None:
        self.table, self.key, self.students, self.notices = table, key, students, notices
        self.people = PersonColumns.of(table.header)
        self.responses = _slots(table.header, _RESPONSE)
        self.questions = _slots(table.header, _QUESTION)
        if not self.responses:
            raise InputError(
                f"{table.name} is Moodle's Grades report, with no answers. {_HOW_TO_DOWNLOAD}"
            )
        if not self.responses.keys() <= self.questions.keys():
            raise InputError(
                f"{table.name} lacks the question text, which tells the variant that each "
                f"student had. {_HOW_TO_DOWNLOAD}"
            )
        self.variants: dict[str, list[Variant]] = {}
        for variants in (*key.pools.values(), *(student.variants for student in key.students)):
            for variant in variants:
                self.variants.setdefault(variant.code.upper(), []).append(variant)
        self._slots_without_code: set[int] = set()

    def attempts(self, rows: Sequence[Row]) -> Iterator[tuple[Row, Attempt]]:
        finished = self._finished(rows)
        self._check_build(finished)
        for row in finished:
            if attempt := self._attempt(row):
                yield row, attempt
        if slots := sorted(self._slots_without_code):
            self.notices.append(
                f'{self.table.name}: no "Ref." code in question {some_of(list(map(str, slots)))}, '
                "so it was not graded."
            )

    def _finished(self, rows: Sequence[Row]) -> list[Row]:
        """An unfinished attempt shows no answers, and must not count as the student's last."""
        completed = find_column(self.table.header, ("completed",))
        finished, unfinished = [], []
        for row in rows:
            has_responses = any(row.cells[c] not in _NOTHING for c in self.responses.values())
            if has_responses or row.cell(completed) not in _NOTHING:
                finished.append(row)
            elif any(row.cells[column] not in _NOTHING for column in self.questions.values()):
                unfinished.append(f"{described(self.people.person(row))} (row {row.number})")
        if unfinished:
            self.notices.append(
                f"{self.table.name}: Moodle gives no answers for an unfinished attempt, so these "
                f"were not graded: {some_of(unfinished, most=len(unfinished))}."
            )
        return finished

    def _check_build(self, rows: Sequence[Row]) -> None:
        codes = (_code(row.cells[column]) for row in rows for column in self.questions.values())
        if rows and not any(code in self.variants for code in codes):
            raise InputError(
                f'{self.table.name}: no question has a "Ref." code from this key. Grade it with '
                "the folder that the quiz was built into."
            )

    def _attempt(self, row: Row) -> Attempt | None:
        work: dict[int, Work] = {}
        for slot in self.responses:
            if found := self._work(row, slot, work):
                work[found.number] = found
        person = self.people.person(row)
        try:
            student = self.students.find(person)
        except UnclearStudentError as error:
            self.notices.append(f"{self.table.place(row)}: {error}, so it was not graded.")
            return None
        if student is None and not described(person):
            self.notices.append(f"{self.table.place(row)} names no student, so it was not graded.")
            return None
        if not work:
            return None
        student = student or self.students.add(person, self._variants_of(work))
        return Attempt(student, tuple(work[n] for n in sorted(work)), self.table.place(row))

    def _work(self, row: Row, slot: int, done: dict[int, Work]) -> Work | None:
        code = _code(row.cells[self.questions[slot]])
        if code is None:
            self._slots_without_code.add(slot)
            return None
        # A teacher may have moved the questions, so the variant decides the number.
        places = [
            (number, variant)
            for variant in self.variants.get(code, [])
            for number, group in enumerate(self.key.questions, start=1)
            if number not in done and variant.entry in group.entries
        ]
        problem = f"Ref. {code} is not in this key"
        if code in self.variants:
            problem = f"Ref. {code} repeats a problem of an earlier question"
        if places:
            number, variant = min(places, key=lambda place: place[0] != slot)
            typed = _gaps(row.cells[self.responses[slot]], variant)
            if typed is not None:
                return Work(number, variant, typed)
            problem = f"the response does not have the {len(variant.entry.parts)} parts of the key"
        self.notices.append(
            f"{self.table.place(row)}, question {slot}: {problem}, so it was not graded."
        )
        return None

    def _variants_of(self, work: dict[int, Work]) -> tuple[Variant, ...]:
        """One for each question. Any variant stands in for a question that the quiz left out."""
        return tuple(
            work[number].variant
            if number in work
            else next(
                v for same in self.variants.values() for v in same if v.entry in group.entries
            )
            for number, group in enumerate(self.key.questions, start=1)
        )


def _slots(header: Sequence[str], pattern: re.Pattern[str]) -> dict[int, int]:
    """The column of each numbered heading."""
    found = (pattern.fullmatch(heading_key(heading)) for heading in header)
    return {int(heading[1]): column for column, heading in enumerate(found) if heading}


def _code(question_text: str) -> str | None:
    codes = _CODE.findall(question_text)
    return codes[-1].upper() if codes else None


def _gaps(response: str, variant: Variant) -> dict[str, str] | None:
    """Split `part 1: 150; part 2: ; part 3: tension`, in any language of the interface."""
    parts = variant.entry.parts
    if response in _NOTHING:
        return {part.name: "" for part in parts}
    first = _FIRST_GAP.match(response)
    if not first:
        return None
    texts = [response[first.end() :]]
    for number in range(2, len(parts) + 1):
        texts[-1:] = re.split(rf"; {re.escape(first[1])}{number} ?:", texts[-1], maxsplit=1)
    if len(texts) != len(parts):
        return None
    return {
        part.name: _as_typed(text.strip(), variant.answers[part.name].options)
        for part, text in zip(parts, texts, strict=True)
    }


def _as_typed(text: str, options: Sequence[str]) -> str:
    """A drop-down gives an option's text, which must not be taken for another's letter."""
    if len(text) == 1 and text in options:
        return f"{ascii_uppercase[options.index(text)]}) {text}"
    return text
