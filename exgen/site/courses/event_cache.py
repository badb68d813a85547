"""A cache of the events that every request needs: replaced links, and released solutions."""

import asyncio
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from time import monotonic
from typing import TypeAlias

from exgen.records.store import Change, Store
from exgen.records.submission import Event, History, as_stored, events_in
from exgen.site.courses.assignment import Homework
from exgen.site.courses.timetable import as_released, release_due
from grader.keys.key import Schedule

TERM = "/"
"""Stands for an assignment's name where a link is for the whole term. No folder is called so."""
LECTURER = (TERM, "")
"""The key in `Replaced` for all the lecturer's links of a course."""
_FRESH_SECONDS = 0.5

Replaced: TypeAlias = Mapping[tuple[str, str], int]
"""How often each link has been replaced, by assignment and student."""


def replaced_links(events: Iterable[tuple[str, Event]]) -> Replaced:
    return {(name, e.student): e.number for name, e in events if e.kind == "link"}


class EventCache:
    """Each worker reads the events at most twice a second, and not for every request."""

    def __init__(self, store: Store) -> None:
        self._store, self._reading, self._read_at = store, asyncio.Lock(), float("-inf")
        self._replaced: Replaced = {}
        self._released: dict[str, datetime] = {}

    async def replaced(self) -> Replaced:
        """The same object for as long as nothing changes."""
        await self._refresh()
        return self._replaced

    async def replace_links(self, student_id: str, names: Iterable[str], now: datetime) -> None:
        """Returns only when every worker refuses the old links."""

        def additions(history: History) -> History:
            number = len(events_in(history, "link")) + 1
            return [Event(student_id, "link", as_stored(now), number=number)]

        changes = [Change(student_id, additions, name) for name in names]
        await asyncio.to_thread(self._store.apply, changes)
        self._read_at = float("-inf")
        await asyncio.sleep(_FRESH_SECONDS)

    async def schedule(self, homework: Homework, now: datetime) -> Schedule:
        """The key's schedule, except that open solutions stay open after a new extension."""
        await self._refresh()
        schedule = as_released(homework.key.schedule, self._released.get(homework.name))
        due = release_due(schedule, now)
        if due and due != self._released.get(homework.name):
            await self._record_release(homework.name, due)
        return schedule

    async def _record_release(self, name: str, due: datetime) -> None:
        def additions(history: History) -> History:
            times = [event.at for event in events_in(history, "release")]
            event = Event("", "release", as_stored(due), number=len(times) + 1)
            return [] if times[-1:] == [event.at] else [event]

        async with self._reading:
            if due != self._released.get(name):
                await asyncio.to_thread(self._store.apply, [Change("", additions, name)])
                self._released[name] = due

    async def _refresh(self) -> None:
        if monotonic() < self._read_at + _FRESH_SECONDS:
            return
        asked_at = monotonic()
        async with self._reading:
            if asked_at < self._read_at + _FRESH_SECONDS:
                return
            began = monotonic()
            events = await asyncio.to_thread(self._store.events, "link", "release")
            if (replaced := replaced_links(events)) != self._replaced:
                self._replaced = replaced
            self._released = {n: e.at.replace(tzinfo=UTC) for n, e in events if e.kind == "release"}
            self._read_at = began
