"""Which marks may be last term's, and so must not go to the gradebook of a later LMS course."""

from collections.abc import Sequence
from datetime import UTC

import sqlalchemy as sa

from exgen.lti.score_queue import Cell, CellState
from exgen.records.schema import SUBMISSIONS
from exgen.site.courses.course import Course


class EarlierMarks:
    def __init__(self, course: Course) -> None:
        self._course = course
        self._first_hand_ins: dict[tuple[str, str], float] = {}
        """By assignment and student, in seconds since 1970."""

    def among(self, cells: Sequence[CellState]) -> set[Cell]:
        """`cells` are those that have a mark."""
        limited = [each for each in cells if each.marks_from]
        if any((each.assignment, each.student) not in self._first_hand_ins for each in limited):
            self._read_first_hand_ins()
        return {each.cell for each in limited if self._is_earlier(each)}

    def _is_earlier(self, state: CellState) -> bool:
        """One old answer is enough, because a mark counts old and new answers together."""
        if first := self._first_hand_ins.get((state.assignment, state.student)):
            return first < state.marks_from
        # An override has no date, so it is sent only where it can hardly be an old one.
        homework = self._course.homework(state.assignment)
        deadline = homework.key.schedule.deadline if homework else None
        return state.is_in_other_course or not deadline or deadline.timestamp() < state.marks_from

    def _read_first_hand_ins(self) -> None:
        whose = (SUBMISSIONS.c.assignment, SUBMISSIONS.c.student)
        query = sa.select(*whose, sa.func.min(SUBMISSIONS.c.received)).group_by(*whose)
        with self._course.store.connected() as connection:
            self._first_hand_ins = {
                (assignment, student): first.replace(tzinfo=UTC).timestamp()
                for assignment, student, first in connection.execute(query)
            }
