"""What all the pages of homework share."""

import asyncio
from collections.abc import Callable, Sequence
from datetime import datetime

from exgen.model.banks.loading import LoadedProblem
from exgen.records.changes import record_change
from exgen.records.staff import Member
from exgen.site.courses.assignment import Homework
from exgen.site.courses.course import Course
from exgen.site.courses.event_cache import EventCache
from exgen.site.courses.languages import CourseLanguages
from exgen.site.courses.timetable import Window, window_for
from exgen.site.courses.write_queue import WriteQueue
from exgen.site.web.limits import Limits


class Service:
    def __init__(
        self,
        course: Course,
        limits: Limits,
        clock: Callable[[], datetime],
        problems: Sequence[LoadedProblem] = (),
    ) -> None:
        """`problems` are those for practice."""
        self.course, self.store, self.limits, self.clock = course, course.store, limits, clock
        self.write_queue, self.event_cache = WriteQueue(self.store), EventCache(self.store)
        self.languages = CourseLanguages(course, problems)

    async def record(self, by: Member, text: str, assignment: str = "", student: str = "") -> None:
        await asyncio.to_thread(record_change, self.store, by, text, assignment, student)

    async def window(self, homework: Homework, student_id: str, now: datetime) -> Window:
        return window_for(await self.event_cache.schedule(homework, now), student_id, now)
