"""Marking the answers of many requests together, which is much quicker than one by one."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Self, TypeAlias

from exgen.records.submission import QuestionAnswers
from exgen.site.caching.batching import Batcher
from exgen.site.caching.lru_cache import LruCache
from grader.keys.key import MarkingRules, Variant
from grader.keys.shares import EarnedAndPossible
from grader.marking.scripts import Answered, Mark, is_correct, mark, mark_many
from grader.results.voiding import voided

Marks: TypeAlias = tuple[Mark, ...]
_MARKINGS_CACHED = 20_000


class Marked(NamedTuple):
    marks: Marks
    scores: tuple[EarnedAndPossible, ...]

    @classmethod
    def of(cls, marks: Marks) -> Self:
        return cls(marks, tuple([(each.points, each.part.points) for each in marks]))


class Marker:
    def __init__(self, rules: MarkingRules) -> None:
        self._rules, self._batches = rules, Batcher(self._mark)
        self._known: LruCache[QuestionAnswers, Marked] = LruCache(_MARKINGS_CACHED)

    async def check(self, variant: Variant, typed: Mapping[str, str]) -> Marks:
        """Correct answers are quick to mark, so only wrong ones wait for a batch."""
        if all(is_correct(variant, name, text) for name, text in typed.items()):
            return mark(variant, typed, self._rules)
        return await self._batches.result((variant, typed), variant.entry)

    async def marked(self, questions: Sequence[QuestionAnswers]) -> list[Marked]:
        """For a student who has handed something in. The marks are cached."""
        found = list(map(self._known.get, questions))
        asked = {
            at: self._batches.result((s.variant, s.typed, s.turns), s.variant.entry)
            for at, s in enumerate(questions)
            if found[at] is None
        }
        for at, marks in asked.items():
            found[at] = marked = Marked.of(tuple(map(voided, await marks)))
            self._known.put(questions[at], marked)
        return list(filter(None, found))

    async def _mark(self, batch: Sequence[Answered]) -> list[Marks]:
        return mark_many(batch, self._rules)
