"""What a homework page shows of one student's work."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from exgen.presenting.question import Prompt
from exgen.records.submission import History, attempts_given_back, entries_for, latest
from exgen.site.boxes import Box, Finding, blind_reading
from exgen.site.hand_in import HandIn
from exgen.site.homework import Homework
from exgen.site.marker import Marks
from exgen.site.timetable import Window, attempts_allowed
from grader.keys.key import Part, Student, Variant
from grader.marking.verdicts import Mark
from grader.typed.reading import Unreadable


class Standing(NamedTuple):
    """How one part stands. Many students share each, so its HTML is made only once."""

    part: Part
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
        self._latest, self._overridden = latest(student.variants, history), overridden

    @property
    def answered(self) -> tuple[tuple[int, int], ...]:
        """For each question, the parts that are answered and the parts that there are."""
        return tuple((len(typed), len(v.entry.parts)) for v, typed in self._latest.items())

    async def score(self) -> float | None:
        if not self._window.shows_marks:
            return None
        marks = self._overridden.values() or [
            await self._marks(v, typed) for v, typed in self._latest.items() if typed
        ]
        return sum(mark.points for question in marks for mark in question)

    async def boxes(
        self, variant: Variant, hand_in: HandIn | None, too_late: Mapping[str, str]
    ) -> list[HomeworkBox]:
        """`too_late` has the entries of a hand-in that was refused whole. They stay in view."""
        marks = self._overridden.get(variant) or await self._marks(variant, self._latest[variant])
        altered = await self._altered(variant, marks, hand_in) if hand_in else {}
        followers = [mark.part for mark in marks if mark.verdict == "follow-through"]
        prompts, boxes = self._homework.question(variant.code).prompts, []
        entries = entries_for(variant, self._history)
        for index, part in enumerate(variant.entry.parts):
            mark, used = marks[index] if marks else None, len(entries[part.name])
            standing = self._standing(variant, part, mark, used, followers, altered.get(part.name))
            box = self._box(variant, prompts[index], standing, mark)
            if hand_in and part.name in hand_in.refused:
                box.fault = hand_in.refused[part.name]
                box.typed = box.typed if box.locked else hand_in.typed[part.name]
            box.typed = too_late.get(part.name, box.typed)
            boxes.append(box)
        return boxes

    async def _marks(self, variant: Variant, typed: dict[str, str]) -> Marks:
        return await self._homework.marker.marks(variant, typed) if self._window.shows_marks else ()

    async def _altered(self, variant: Variant, marks: Marks, hand_in: HandIn) -> dict[str, float]:
        """The former points of each part that kept its answer but not its mark."""
        if not (hand_in.stored and hand_in.before):
            return {}
        return {
            old.part.name: old.points
            for old, new in zip(await self._marks(variant, hand_in.before), marks, strict=True)
            if old.points != new.points and old.part not in hand_in.stored
        }

    def _standing(
        self,
        variant: Variant,
        part: Part,
        mark: Mark | None,
        used: int,
        followers: list[Part],
        points_before: float | None,
    ) -> Standing:
        allowed = attempts_allowed(self._homework.key.schedule, variant.answers[part.name])
        allowed += attempts_given_back(self._history, variant.code, part.name)
        is_correct = mark is not None and mark.verdict == "correct"
        locked = is_correct or used >= allowed or not self._window.accepts
        rests_on = variant.entry.chain.rests_on
        carries = tuple(later.letter for later in followers if part.name in rests_on[later.name])
        finding = Finding.of(mark) if mark else None
        return Standing(part, used, allowed, locked, finding, carries, points_before)

    def _box(
        self, variant: Variant, prompt: Prompt, standing: Standing, mark: Mark | None
    ) -> HomeworkBox:
        typed = self._latest[variant].get(prompt.name, "")
        if mark and not mark.override:  # An override may have read other text in its place.
            reading: str | Unreadable = mark.read_as
        else:
            reading = typed and blind_reading(variant, prompt.name, typed)
        handed_in = reading if isinstance(reading, str) else typed
        return HomeworkBox(
            prompt,
            typed,
            locked=standing.locked,
            stored=typed,
            handed_in=handed_in,
            standing=standing,
        )
