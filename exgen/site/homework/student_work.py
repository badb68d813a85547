"""What a homework page shows of one student's work."""

import asyncio
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from exgen.records.submission import (
    History,
    QuestionAnswers,
    answers_for,
    attempts_given_back,
    counted_answers,
    entries_for,
    lines_for,
)
from exgen.site.courses.assignment import Homework
from exgen.site.courses.marker import Marked, Marks
from exgen.site.courses.scores import has_deductions, marks_after_deductions
from exgen.site.courses.timetable import Window, attempts_allowed
from exgen.site.homework.hand_in import HandIn
from exgen.site.web.boxes import Box, ShownMark, blind_reading
from grader.keys.key import Student, Variant
from grader.keys.shares import EarnedAndPossible, printed_scores
from grader.marking.verdicts import Mark

_UNMARKED = Marked((), ())


class PartStatus(NamedTuple):
    """What the page shows under one answer box: its points, its attempts and its mark."""

    letter: str
    is_void: bool
    printed: EarnedAndPossible
    """Rounded so that the parts add up."""
    used: int
    allowed: int
    locked: bool
    finding: ShownMark | None
    """None while there is no mark to show."""
    followed_by: tuple[str, ...]
    """The letters of later parts whose follow-through marks depend on this answer."""
    points_before: float | None
    """Set when a change to another part has just altered this part's mark."""


@dataclass(slots=True)
class HomeworkBox(Box):
    standing: PartStatus = field(kw_only=True)
    stored: str = ""
    """The answer that counts, as it was typed."""
    handed_in: str = ""
    """How the answer that counts was read."""


class StudentWork:
    """Nothing is marked while marks are withheld, so no trace of them can reach a response."""

    def __init__(
        self, homework: Homework, student: Student, history: History, window: Window
    ) -> None:
        self._homework, self._student = homework, student
        self._history, self._window = history, window
        self._counted = counted_answers(student, history)
        self._has_answers = any(question.answers for question in self._counted)
        self._marked: list[Marked] = []
        self.out_of = homework.points

    async def mark(self, overridden: Mapping[Variant, Marks]) -> None:
        """Call this before `score` or `boxes`."""
        work, adjusted = (self._homework, self._student, self._history), overridden
        if self._window.shows_marks and not adjusted and has_deductions(*work):
            adjusted = await asyncio.to_thread(marks_after_deductions, *work)
        self._marked = list(map(Marked.of, adjusted.values())) or await self._mark(self._counted)

    @property
    def answered(self) -> tuple[tuple[int, int], ...]:
        """For each question, the parts of its present data that are answered, and all its parts."""
        return tuple(
            (len(question.answers) if question.variant is variant else 0, len(variant.entry.parts))
            for question, variant in zip(self._counted, self._student.variants, strict=True)
        )

    def has_earlier_answers(self, number: int) -> bool:
        """Whether this question's marks are still those for data that have been replaced."""
        return self._counted[number - 1].variant is not self._student.variants[number - 1]

    @property
    def score(self) -> float | None:
        if not self._window.shows_marks:
            return None
        return sum([points for each in self._marked for points, _ in each.scores])

    async def boxes(
        self, number: int, hand_in: HandIn | None, unsent: Mapping[str, str]
    ) -> list[HomeworkBox]:
        """`unsent` has the entries of a form that came late or asked for help, to keep in view."""
        variant, marked = self._student.variants[number - 1], self._marked[number - 1]
        if self.has_earlier_answers(number):
            (marked,) = await self._mark([QuestionAnswers(variant, ())])
        marks, lines = marked.marks, lines_for(variant, self._history)
        altered = await self._changed_marks(variant, hand_in) if hand_in else {}
        followers = [mark for mark in marks if mark.verdict == "follow-through"]
        entries, printed, boxes = entries_for(variant, lines), self._printed(number), []
        for index, part in enumerate(variant.entry.parts):
            name, letter, mark = part.name, part.letter, marks[index] if marks else None
            used = len(entries[name])
            allowed = attempts_allowed(self._homework.key.schedule, variant.answers[name])
            allowed += attempts_given_back(lines, variant.code, name)
            is_correct = mark is not None and mark.verdict == "correct"
            locked = is_correct or used >= allowed or not self._window.accepts
            standing = PartStatus(
                letter,
                part.void,
                printed[index],
                used,
                allowed,
                locked,
                ShownMark.of(mark) if mark else None,
                tuple([each.part.letter for each in followers if letter in each.follows]),
                altered.get(name),
            )
            stored = entries[name][-1] if used else ""
            box = HomeworkBox(letter, stored, locked=locked, stored=stored, standing=standing)
            box.handed_in = _as_read(variant, name, stored, mark)
            if hand_in and name in hand_in.refused:
                box.fault = hand_in.refused[name]
                box.typed = stored if locked else hand_in.typed[name]
            box.typed = unsent.get(name, box.typed)
            boxes.append(box)
        return boxes

    async def _mark(self, questions: Sequence[QuestionAnswers]) -> list[Marked]:
        """A question with no answer and no void part is left unmarked."""
        marked = [_UNMARKED] * len(questions)
        if self._window.shows_marks and self._has_answers:
            due = {at: s for at, s in enumerate(questions) if s.answers or _has_void(s.variant)}
            found = await self._homework.marker.marked(list(due.values()))
            for at, own in zip(due, found, strict=True):
                marked[at] = own
        return marked

    def _printed(self, number: int) -> list[EarnedAndPossible]:
        """As in the feedback; or as on the sheet, while this question has no marks."""
        if self.has_earlier_answers(number) or not self._marked[number - 1].marks:
            entry = self._student.variants[number - 1].entry
            voids = (self._has_answers and part.void for part in entry.parts)
            return [
                (most * is_void, most)
                for most, is_void in zip(entry.printed_points, voids, strict=True)
            ]
        return printed_scores([each.scores for each in self._marked])[number - 1]

    async def _changed_marks(self, variant: Variant, hand_in: HandIn) -> dict[str, float]:
        """The former points of each part that kept its answer but not its mark."""
        if not (hand_in.stored and hand_in.before):
            return {}
        before = answers_for(variant, hand_in.before)
        former, present = await self._mark([before, answers_for(variant, self._history)])
        return {
            old.part.name: old.points
            for old, new in zip(former.marks, present.marks, strict=False)
            if before.answers and old.points != new.points and old.part not in hand_in.stored
        }


def _has_void(variant: Variant) -> bool:
    return any(part.void for part in variant.entry.parts)


def _as_read(variant: Variant, name: str, typed: str, mark: Mark | None) -> str:
    if mark and not mark.override:  # An override may have read other text in its place.
        return mark.read_as
    reading = typed and blind_reading(variant, name, typed)
    return reading if isinstance(reading, str) else typed
