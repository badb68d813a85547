"""What a homework page shows of one student's work."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from exgen.presenting.question import Prompt
from exgen.records.handed_in import counted_work, work_on
from exgen.records.submission import History, attempts_given_back, entries_for
from exgen.site.boxes import Box, Finding, blind_reading
from exgen.site.hand_in import HandIn
from exgen.site.homework import Homework
from exgen.site.marker import Marks
from exgen.site.timetable import Window, attempts_allowed
from grader.intake.handed_in import Work
from grader.keys.key import Part, Student, Variant
from grader.keys.shares import Score, printed_scores
from grader.marking.verdicts import Mark
from grader.results.voiding import voided
from grader.typed.reading import Unreadable


class Standing(NamedTuple):
    """How one part stands. Many students share each, so its HTML is made only once."""

    part: Part
    printed: Score
    """Rounded so that the parts add up."""
    used: int
    allowed: int
    locked: bool
    finding: Finding | None
    """None while marks are withheld."""
    carries: tuple[str, ...]
    """The letters of later parts whose follow-through marks rest on this answer."""
    points_before: float | None
    """Set when a change to another part has just altered this part's mark."""


@dataclass(slots=True)
class HomeworkBox(Box):
    standing: Standing = field(kw_only=True)
    stored: str = ""
    """The answer that counts, as it was typed."""
    handed_in: str = ""
    """How the answer that counts was read."""


class Worksheet:
    """Nothing is marked while marks are withheld, so no trace of them can reach a response."""

    def __init__(
        self,
        homework: Homework,
        student: Student,
        history: History,
        window: Window,
        overridden: Mapping[Variant, Marks],
    ) -> None:
        self._homework, self._history, self._window = homework, history, window
        self._student, self._overridden = student, overridden
        self._counted = counted_work(student, history)
        self._all_marks = list(overridden.values())
        self._has_begun = any(work.typed for work in self._counted)

    @property
    def answered(self) -> tuple[tuple[int, int], ...]:
        """For each question, the parts of its present data that are answered, and all its parts."""
        return tuple(
            (len(work.typed) if work.variant is variant else 0, len(variant.entry.parts))
            for work, variant in zip(self._counted, self._student.variants, strict=True)
        )

    def has_earlier_answers(self, number: int) -> bool:
        """Whether this question's marks are still those for data that have been replaced."""
        return self._counted[number - 1].variant is not self._student.variants[number - 1]

    async def score(self) -> float | None:
        if not self._window.shows_marks:
            return None
        marks = await self._counted_marks()
        return sum(mark.points for question in marks for mark in question)

    async def boxes(
        self, number: int, hand_in: HandIn | None, too_late: Mapping[str, str]
    ) -> list[HomeworkBox]:
        """`too_late` has the entries of a hand-in that was refused whole. They stay in view."""
        variant, work = self._student.variants[number - 1], self._counted[number - 1]
        work = work if work.variant is variant else Work(number, variant, {})
        marks = self._overridden.get(variant) or await self._marks(work)
        altered = await self._altered(work, marks, hand_in) if hand_in else {}
        followers = [mark for mark in marks if mark.verdict == "follow-through"]
        prompts, boxes = self._homework.question(variant.code).prompts, []
        entries, printed = entries_for(variant, self._history), await self._printed(number)
        for index, part in enumerate(variant.entry.parts):
            mark, used = marks[index] if marks else None, len(entries[part.name])
            standing = self._standing(
                variant, part, printed[index], mark, used, followers, altered.get(part.name)
            )
            box = self._box(work, prompts[index], standing, mark)
            if hand_in and part.name in hand_in.refused:
                box.fault = hand_in.refused[part.name]
                box.typed = box.typed if box.locked else hand_in.typed[part.name]
            box.typed = too_late.get(part.name, box.typed)
            boxes.append(box)
        return boxes

    async def _counted_marks(self) -> list[Marks]:
        """For each question. Empty for one that can have earned nothing."""
        self._all_marks = self._all_marks or [
            await self._marks(work)
            if work.typed or any(part.void for part in work.variant.entry.parts)
            else ()
            for work in self._counted
        ]
        return self._all_marks

    async def _printed(self, number: int) -> list[Score]:
        """As in the feedback; or as on the sheet, while this question has no marks."""
        marks = await self._counted_marks()
        if self.has_earlier_answers(number) or not marks[number - 1]:
            entry = self._student.variants[number - 1].entry
            voids = (self._has_begun and part.void for part in entry.parts)
            return [
                (most * is_void, most)
                for most, is_void in zip(entry.printed_points, voids, strict=True)
            ]
        return printed_scores([[(m.points, m.part.points) for m in own] for own in marks])[
            number - 1
        ]

    async def _marks(self, work: Work) -> Marks:
        marks = await self._homework.marker.marks(work) if self._window.shows_marks else ()
        return tuple(map(voided, marks)) if self._has_begun else marks

    async def _altered(self, work: Work, marks: Marks, hand_in: HandIn) -> dict[str, float]:
        """The former points of each part that kept its answer but not its mark."""
        before = work_on(work.number, work.variant, hand_in.before)
        if not (hand_in.stored and before.typed):
            return {}
        return {
            old.part.name: old.points
            for old, new in zip(await self._marks(before), marks, strict=True)
            if old.points != new.points and old.part not in hand_in.stored
        }

    def _standing(
        self,
        variant: Variant,
        part: Part,
        printed: Score,
        mark: Mark | None,
        used: int,
        followers: list[Mark],
        points_before: float | None,
    ) -> Standing:
        allowed = attempts_allowed(self._homework.key.schedule, variant.answers[part.name])
        allowed += attempts_given_back(self._history, variant.code, part.name)
        is_correct = mark is not None and mark.verdict == "correct"
        locked = is_correct or used >= allowed or not self._window.accepts
        carries = tuple(each.part.letter for each in followers if part.letter in each.follows)
        finding = Finding.of(mark) if mark else None
        return Standing(part, printed, used, allowed, locked, finding, carries, points_before)

    def _box(
        self, work: Work, prompt: Prompt, standing: Standing, mark: Mark | None
    ) -> HomeworkBox:
        typed = work.typed.get(prompt.name, "")
        if mark and not mark.override:  # An override may have read other text in its place.
            reading: str | Unreadable = mark.read_as
        else:
            reading = typed and blind_reading(work.variant, prompt.name, typed)
        handed_in = reading if isinstance(reading, str) else typed
        return HomeworkBox(
            prompt,
            typed,
            locked=standing.locked,
            stored=typed,
            handed_in=handed_in,
            standing=standing,
        )
