"""The rules for one press of "Hand in": which entries use an attempt, and which are refused."""

from collections.abc import Mapping
from datetime import datetime
from typing import Literal, NamedTuple

from exgen.records.submission import (
    History,
    Submission,
    as_stored,
    attempts_given_back,
    entries_for,
    has_opened_solution,
    lines_for,
    submissions_in,
)
from exgen.site.courses.timetable import attempts_allowed
from exgen.site.web.boxes import blind_reading, typed_in
from exgen.translation import joined, translatable
from grader.keys.key import Key, Part, Student, Variant
from grader.marking.scripts import is_correct
from grader.typed.reading import Unreadable


class Outcome(NamedTuple):
    """The letters of the parts that were stored, and of those that were refused."""

    stored: tuple[str, ...] = ()
    refused: tuple[str, ...] = ()
    closure: Literal["deadline", "solution"] | None = None
    """Why the question takes no answers, if it takes none."""


class HandIn:
    def __init__(
        self, key: Key, student: Student, variant: Variant, form: Mapping[str, str], now: datetime
    ) -> None:
        self._key, self._student, self._variant, self._form = key, student, variant, form
        self._received = as_stored(now)
        self.typed = typed_in(form, variant)
        self._readings = {n: blind_reading(variant, n, text) for n, text in self.typed.items()}
        self.before: History = ()
        """What was stored for this variant until now."""
        self.stored: list[Part] = []
        self.refused: dict[str, str] = {}
        """The reason, by part name."""

    def additions(self, history: History) -> list[Submission]:
        """Decides afresh at each call, as the store asks again after losing a race."""
        self.before = history = lines_for(self._variant, history)
        entries = entries_for(self._variant, history)
        self.stored, self.refused = [], {}
        if has_opened_solution(history, self._variant.code):
            return []
        for part in self._variant.entry.parts:
            if part.name in self.typed and not self._is_repeat(part, entries[part.name]):
                given_back = attempts_given_back(history, self._variant.code, part.name)
                if reason := self._refusal(part, entries[part.name], given_back):
                    self.refused[part.name] = reason
                else:
                    self.stored.append(part)
        turn = self._next_turn(history)
        return [self._submission(p.name, len(entries[p.name]) + 1, turn) for p in self.stored]

    @property
    def outcome(self) -> Outcome:
        refused = (part.letter for part in self._variant.entry.parts if part.name in self.refused)
        return Outcome(tuple(part.letter for part in self.stored), tuple(refused))

    def _next_turn(self, history: History) -> int:
        last = max([each.turn for each in submissions_in(history)], default=0)
        return last + 1 if last or self._key.schedule.instant_feedback else 0

    def _submission(self, name: str, attempt: int, turn: int) -> Submission:
        student, code = self._student.id, self._variant.code
        return Submission(student, code, name, attempt, self.typed[name], self._received, turn)

    def _is_repeat(self, part: Part, earlier: list[str]) -> bool:
        """Whether this is the answer that the page showed, or one handed in since.

        So a double click, a form sent again and an untouched box in an old tab all cost nothing.
        """
        if not earlier:
            return False
        seen = self._form.get(f"seen-{part.letter}", "")
        shown = int(seen) if seen.isdecimal() and len(seen) < 4 else len(earlier)
        since = earlier[max(0, min(shown, len(earlier)) - 1) :]
        reading = self._readings[part.name]
        return any(blind_reading(self._variant, part.name, text) == reading for text in since)

    def _refusal(self, part: Part, earlier: list[str], given_back: int) -> str:
        name, used = part.name, len(earlier) - given_back
        if used >= attempts_allowed(self._key.schedule, self._variant.answers[name]):
            return translatable("You have no attempts left for this part.")
        has_feedback = earlier and self._key.schedule.instant_feedback
        if has_feedback and is_correct(self._variant, name, earlier[-1]):
            return translatable("Your earlier answer is correct, so it stands.")
        reading = self._readings[name]
        if isinstance(reading, Unreadable):
            return joined([reading.reason, translatable("No attempt was used.")])
        return ""
