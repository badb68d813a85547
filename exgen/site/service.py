"""What all the pages of homework share."""

from collections.abc import Callable
from datetime import datetime

from exgen.site.bulletin import Bulletin
from exgen.site.clerk import Clerk
from exgen.site.course import Course
from exgen.site.homework import Homework
from exgen.site.limits import Limits
from exgen.site.timetable import Window, window_for


class Service:
    def __init__(self, course: Course, limits: Limits, clock: Callable[[], datetime]) -> None:
        self.course, self.store, self.limits, self.clock = course, course.store, limits, clock
        self.clerk, self.bulletin = Clerk(self.store), Bulletin(self.store)

    async def window(self, homework: Homework, student_id: str, now: datetime) -> Window:
        return window_for(await self.bulletin.schedule(homework, now), student_id, now)
