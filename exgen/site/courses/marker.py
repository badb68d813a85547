"""Marking for many requests at once, since the grader solves a batch for the price of one."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Self, TypeAlias

from exgen.records.submission import Script
from exgen.site.caching.batching import Batches
from exgen.site.caching.recent import Recent
from grader.keys.key import MarkingRules, Variant
from grader.keys.shares import EarnedAndPossible
from grader.marking.scripts import Answered, Mark, is_correct, mark, mark_many
from grader.results.voiding import voided

Marks: TypeAlias = tuple[Mark, ...]
_SCRIPTS_KEPT = 20_000


class Marked(NamedTuple):
    marks: Marks
    scores: tuple[EarnedAndPossible, ...]

    @classmethod
    def of(cls, marks: Marks) -> Self:
        return cls(marks, tuple([(each.points, each.part.points) for each in marks]))


class Marker:
    def __init__(self, rules: MarkingRules) -> None:
        self._rules, self._batches = rules, Batches(self._mark)
        self._known: Recent[Script, Marked] = Recent(_SCRIPTS_KEPT)

    async def check(self, variant: Variant, typed: Mapping[str, str]) -> Marks:
        """Only a script that needs explaining waits for company."""
        if all(is_correct(variant, name, text) for name, text in typed.items()):
            return mark(variant, typed, self._rules)
        return await self._batches.result((variant, typed), variant.entry)

    async def marked(self, scripts: Sequence[Script]) -> list[Marked]:
        """For a student who has handed something in. A script is marked only once."""
        found = list(map(self._known.get, scripts))
        asked = {
            at: self._batches.result((s.variant, s.typed, s.turns), s.variant.entry)
            for at, s in enumerate(scripts)
            if found[at] is None
        }
        for at, marks in asked.items():
            found[at] = marked = Marked.of(tuple(map(voided, await marks)))
            self._known.put(scripts[at], marked)
        return list(filter(None, found))

    async def _mark(self, batch: Sequence[Answered]) -> list[Marks]:
        return mark_many(batch, self._rules)
