"""The hints and steps that a lecturer allows in homework, and the record of those opened."""

import asyncio
from collections.abc import Mapping
from datetime import datetime
from functools import cached_property

from exgen.model.banks.contents import main_topic
from exgen.model.banks.loading import Bank
from exgen.records.submission import Event, EventKind, History, as_stored, events_in
from exgen.site.access.private_links import StudentVisit
from exgen.site.web.tutor_pages import HintBox, hints_wanted
from exgen.translation import Translator
from exgen.tutoring.hints import Hint, hints_for
from exgen.tutoring.lesson import Lesson
from grader.keys.key import Variant


class HomeworkAids:
    """For one student's question. Nothing is shown before its cost is in the record."""

    def __init__(
        self, visit: StudentVisit, variant: Variant, now: datetime, tr: Translator
    ) -> None:
        self._tr = tr
        self._homework, self._student, self._variant = visit.homework, visit.student, variant
        self._schedule, self._now = visit.homework.key.schedule, as_stored(now)

    @property
    def topic(self) -> str:
        """A key holds no topics, so that of a lecturer's own problem is not known."""
        entry, bank = self._variant.entry, Bank()
        is_built_in = not entry.source and entry.problem in bank.ids
        return main_topic(bank.by_id(entry.problem)) if is_built_in else ""

    @cached_property
    def lesson(self) -> Lesson:
        """Slow to make."""
        question = self._homework.solved_in(self._variant, self._tr.language)
        return Lesson(self._variant, question, self.topic, self._tr)

    def is_asked_for(self, form: Mapping[str, str]) -> bool:
        """Then the form hands nothing in."""
        return "hint" in form or form.get("action") == "steps"

    def has_steps(self, history: History) -> bool:
        return self._schedule.step_cost is not None and bool(self._events(history, "steps"))

    async def prepare(self, form: Mapping[str, str]) -> None:
        """So that `additions` does not hold up the other students' answers."""
        if "hint" in form and self._schedule.hint_cost is not None:
            await asyncio.to_thread(lambda: self._hints)

    def additions(self, form: Mapping[str, str], history: History) -> History:
        """The form names the hint that it wants, so sending it twice opens only one."""
        if "hint" not in form:
            is_new = self._schedule.step_cost is not None and not self._events(history, "steps")
            return [self._event("steps")] if is_new else []
        letter = form["hint"].partition(":")[0]
        if self._schedule.hint_cost is None or letter not in self._hints:
            return []
        (names, hints), number = self._hints[letter], hints_wanted(form, letter)
        if number != self._count(history, names[0]) + 1 or number > len(hints):
            return []
        return [self._event("hint", name, number) for name in names]

    async def hint_boxes(self, history: History, letters: list[str]) -> dict[str, HintBox]:
        """`letters` has the first letter of each part or diagram."""
        if (cost := self._schedule.hint_cost) is None:
            return {}
        if not self._events(history, "hint"):
            return {letter: HintBox(letter, cost=cost) for letter in letters}
        found = await asyncio.to_thread(lambda: self._hints)
        return {
            letter: HintBox.of(letter, hints, self._count(history, names[0]), cost)
            for letter, (names, hints) in found.items()
        }

    @cached_property
    def _hints(self) -> dict[str, tuple[list[str], list[Hint]]]:
        """By first letter, the parts and their hints. A value might be another part's answer."""
        return {
            part.prompts[0].letter: (part.names, hints_for(self.lesson, part, shows_values=False))
            for part in self.lesson.parts
        }

    def _count(self, history: History, part: str) -> int:
        return sum(event.part == part for event in self._events(history, "hint"))

    def _events(self, history: History, kind: EventKind) -> list[Event]:
        return [event for event in events_in(history, kind) if event.code == self._variant.code]

    def _event(self, kind: EventKind, part: str = "", number: int = 1) -> Event:
        return Event(self._student.id, kind, self._now, self._variant.code, part, number)
