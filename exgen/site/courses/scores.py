"""Students' marks as `exgen grade` gives them, overrides included, and noticing a change."""

import asyncio
import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import NamedTuple

from exgen.records.handed_in import as_submissions
from exgen.records.opened import help_opened
from exgen.records.submission import History, submissions_in
from exgen.site.courses.assignment import Homework
from exgen.site.courses.marker import Marks
from exgen.site.courses.service import Service
from exgen.site.courses.timetable import window_for
from grader.errors import InputError
from grader.intake.students.identity import ClassList
from grader.keys.deadlines import days_late
from grader.keys.key import Student, Variant
from grader.results.class_marks import ClassResults, grade_class
from grader.results.overrides import Override, read_overrides

_log = logging.getLogger(__name__)


def graded(homework: Homework, histories: Mapping[str, History]) -> ClassResults:
    submissions = as_submissions(homework.key, histories)
    return grade_class(homework.key, submissions, read_overrides(homework.folder))


def graded_some(
    homework: Homework, histories: Mapping[str, History], overrides: Sequence[Override]
) -> ClassResults:
    """Only the students in `histories`."""
    students = tuple(homework.students[id] for id in histories)
    key = replace(homework.key, students=students)
    return grade_class(key, as_submissions(key, histories), _only(students, homework, overrides))


def overridden_marks(
    homework: Homework, student: Student, history: History
) -> dict[Variant, Marks]:
    """For every question. Empty if no override names the student."""
    try:
        own = _only([student], homework, read_overrides(homework.folder))
        if not own:
            return {}
        (result,) = graded_some(homework, {student.id: history}, own).students
    except InputError as error:
        _log.warning("A student's page was shown without overrides. %s", error)
        return {}
    return {question.variant: question.marks for question in result.questions}


def has_deductions(homework: Homework, student: Student, history: History) -> bool:
    """Whether late work, hints or steps may change this student's marks."""
    if help_opened(history):
        return True
    schedule = homework.key.schedule
    times = (line.received.replace(tzinfo=UTC) for line in submissions_in(history))
    return schedule.late != "report" and any(days_late(schedule, student.id, at) for at in times)


def marks_after_deductions(
    homework: Homework, student: Student, history: History
) -> dict[Variant, Marks]:
    """For every question, after the costs of late work and of help, and without overrides."""
    (result,) = graded_some(homework, {student.id: history}, ()).students
    return {question.variant: question.marks for question in result.questions}


def _only(
    students: Sequence[Student], homework: Homework, overrides: Sequence[Override]
) -> list[Override]:
    class_list = ClassList(homework.key.students if overrides else ())
    wanted = set(students)
    return [each for each in overrides if class_list.find(each.person) in wanted]


class StudentScore(NamedTuple):
    assignment: str
    student: str
    points: float
    out_of: float
    submitted_at: datetime | None
    """When the student last handed in. None if they have only an override."""


class ScoreWatch:
    """Follows the scores that students may see. With deferred feedback, that is none until then."""

    def __init__(self, service: Service) -> None:
        self._service = service
        self.scores: dict[tuple[str, str], StudentScore] = {}
        """By assignment and student, as of the last call of `changed`."""
        self._reported: dict[tuple[str, str], StudentScore] = {}
        self._marked_with: dict[str, tuple[Homework, list[Override]]] = {}
        self._answer_counts: dict[str, dict[str, int]] = {}
        self._logged_errors: dict[str, str] = {}

    async def changed(self) -> list[StudentScore]:
        """The scores that are new or different since the last call. Quick if there are none."""
        for homework in self._service.course.homeworks():
            if not homework.is_on_site:
                continue
            try:
                await self._update(homework)
                self._logged_errors.pop(homework.name, None)
            except InputError as error:
                if self._logged_errors.get(homework.name) != str(error):
                    _log.warning("Scores are held back. %s", error)
                self._logged_errors[homework.name] = str(error)
        before, self._reported = self._reported, dict(self.scores)
        return [score for key, score in self.scores.items() if before.get(key) != score]

    async def _update(self, homework: Homework) -> None:
        """Marks the students with new answers, or everyone if the key or an override changed."""
        name, now, store = homework.name, self._service.clock(), self._service.store
        schedule = await self._service.event_cache.schedule(homework, now)
        overrides = await asyncio.to_thread(read_overrides, homework.folder)
        stored = await asyncio.to_thread(store.counts, name)
        shown = (id for id in homework.students if window_for(schedule, id, now).shows_marks)
        counts = {id: stored.get(id, 0) for id in shown}
        has_same_rules = self._marked_with.get(name) == (homework, overrides)
        earlier_counts = self._answer_counts[name] if has_same_rules else {}
        outdated = [id for id, count in counts.items() if earlier_counts.get(id) != count]
        if not outdated:
            return
        all_histories = await asyncio.to_thread(store.histories, name)
        histories = {id: all_histories.get(id, ()) for id in outdated}
        results = await asyncio.to_thread(graded_some, homework, histories, overrides)
        self._marked_with[name], self._answer_counts[name] = (homework, overrides), counts
        for result in results.students:
            id = result.student.id
            if result.handed_in:
                self.scores[name, id] = StudentScore(
                    name, id, result.score, homework.key.points, _last_hand_in(histories[id])
                )
            else:  # Not a zero, which would erase what a gradebook holds.
                self.scores.pop((name, id), None)


def _last_hand_in(history: History) -> datetime | None:
    times = [submission.received for submission in submissions_in(history)]
    return max(times).replace(tzinfo=UTC) if times else None
