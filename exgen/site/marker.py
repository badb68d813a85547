"""Marking for many requests at once, since the grader solves a batch for the price of one."""

import asyncio
from typing import TypeAlias

from exgen.site.recent import Recent
from grader.intake.handed_in import Work
from grader.keys.key import MarkingRules, Variant
from grader.marking.scripts import Mark, mark_many

Marks: TypeAlias = tuple[Mark, ...]
_Script: TypeAlias = tuple[Variant, tuple[tuple[str, str], ...], tuple[tuple[str, int], ...]]


class Marker:
    def __init__(self, rules: MarkingRules) -> None:
        self._rules = rules
        self._known: Recent[_Script, Marks] = Recent(20_000)
        self._waiting: list[tuple[_Script, asyncio.Future[Marks]]] = []

    async def marks(self, work: Work) -> Marks:
        script = (work.variant, tuple(work.typed.items()), tuple(work.turns.items()))
        if known := self._known.get(script):
            return known
        loop = asyncio.get_running_loop()
        if not self._waiting:
            loop.call_soon(self._mark_waiting)
        result: asyncio.Future[Marks] = loop.create_future()
        self._waiting.append((script, result))
        return await result

    def _mark_waiting(self) -> None:
        waiting = [(script, result) for script, result in self._waiting if not result.done()]
        self._waiting = []
        try:
            answered = [(v, dict(typed), dict(turns)) for (v, typed, turns), _ in waiting]
            found = mark_many(answered, self._rules)
        except Exception as error:
            for _, result in waiting:
                result.set_exception(error)
            return
        for (script, result), marks in zip(waiting, found, strict=True):
            # An entry past the length limit is unreadable, and is not worth its memory.
            if all(mark.verdict != "unreadable" for mark in marks):
                self._known.put(script, marks)
            result.set_result(marks)
