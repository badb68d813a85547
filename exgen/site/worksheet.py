"""What a homework page shows of one student's work."""

from collections.abc import Sequence
from dataclasses import dataclass

from exgen.presenting.question import Prompt
from exgen.site.boxes import Box, blind_reading
from exgen.site.course import Course
from exgen.site.hand_in import HandIn
from exgen.site.marker import Marks
from exgen.site.submission import Submission, entries_for, latest
from exgen.site.timetable import Window, attempts_allowed
from grader.key import Student, Variant


@dataclass(slots=True)
class HomeworkBox(Box):
    handed_in: str = ""
    """How the answer that counts was read."""
    used: int = 0
    allowed: int = 0
    carries: tuple[str, ...] = ()
    """The letters of later parts whose follow-through marks rest on this answer."""
    points_before: float | None = None
    """Set when a change to another part has just altered this part's mark."""


@dataclass(frozen=True, slots=True)
class Progress:
    """On one question."""

    answered: int
    parts: int
    score: float | None
    """None while marks are withheld."""


class Worksheet:
    """Nothing is marked while marks are withheld, so no trace of them can reach a response."""

    def __init__(
        self, course: Course, student: Student, history: Sequence[Submission], window: Window
    ) -> None:
        self._course, self._window = course, window
        self._entries = {variant: entries_for(variant, history) for variant in student.variants}

    async def progress(self) -> list[Progress]:
        found = []
        for variant, entries in self._entries.items():
            typed = latest(entries)
            marks = await self._marks(variant, typed) if typed else ()
            score = sum(mark.points for mark in marks) if self._window.shows_marks else None
            found.append(Progress(len(typed), len(entries), score))
        return found

    async def boxes(self, variant: Variant, hand_in: HandIn | None) -> list[HomeworkBox]:
        prompts = self._course.question(variant.code).prompts
        boxes = [self._box(variant, prompt) for prompt in prompts]
        marks = await self._marks(variant, latest(self._entries[variant]))
        for box, mark in zip(boxes, marks, strict=False):
            box.mark, box.handed_in = mark, mark.read_as
            box.locked |= mark.verdict == "correct"
            box.carries = _carried_into(mark.part.name, variant, marks)
        if hand_in:
            await self._show_outcome(boxes, variant, hand_in)
        return boxes

    async def _marks(self, variant: Variant, typed: dict[str, str]) -> Marks:
        return await self._course.marker.marks(variant, typed) if self._window.shows_marks else ()

    def _box(self, variant: Variant, prompt: Prompt) -> HomeworkBox:
        entries = self._entries[variant][prompt.name]
        allowed = attempts_allowed(self._course.key.schedule, variant.answers[prompt.name])
        box = HomeworkBox(prompt, used=len(entries), allowed=allowed)
        box.locked = not self._window.accepts or box.used >= allowed
        if entries:
            box.typed = entries[-1]
            reading = blind_reading(variant, prompt.name, box.typed)
            box.handed_in = reading if isinstance(reading, str) else box.typed
        return box

    async def _show_outcome(
        self, boxes: list[HomeworkBox], variant: Variant, hand_in: HandIn
    ) -> None:
        for box in boxes:
            box.fault = hand_in.refused.get(box.prompt.name, "")
            if box.fault and not box.locked:
                box.typed = hand_in.typed[box.prompt.name]
        if hand_in.stored and hand_in.before:
            for box, old in zip(boxes, await self._marks(variant, hand_in.before), strict=False):
                if box.mark and old.part not in hand_in.stored and old.points != box.mark.points:
                    box.points_before = old.points


def _carried_into(name: str, variant: Variant, marks: Marks) -> tuple[str, ...]:
    rests_on = variant.entry.chain.rests_on
    return tuple(
        mark.part.letter
        for mark in marks
        if mark.verdict == "follow-through" and name in rests_on[mark.part.name]
    )
