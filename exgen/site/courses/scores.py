"""Students' marks as `exgen grade` gives them, overrides included, and noticing a change."""

import asyncio
import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import UTC
from typing import NamedTuple

from exgen.records.handed_in import as_submissions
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


def has_late_answers(homework: Homework, student: Student, history: History) -> bool:
    """Whether the rule for late work may change this student's marks."""
    schedule = homework.key.schedule
    times = (line.received.replace(tzinfo=UTC) for line in submissions_in(history))
    return schedule.late != "report" and any(days_late(schedule, student.id, at) for at in times)


def late_marks(homework: Homework, student: Student, history: History) -> dict[Variant, Marks]:
    """For every question, after the rule for late work and without overrides."""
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


class ScoreWatch:
    """Tells of a score only once its student may see marks, so deferred feedback stays so."""

    def __init__(self, service: Service) -> None:
        self._service = service
        self._basis: dict[str, tuple[Homework, list[Override]]] = {}
        self._counts: dict[str, dict[str, int]] = {}
        self._told: dict[tuple[str, str], StudentScore] = {}
        self._faults: dict[str, str] = {}

    async def changed(self) -> list[StudentScore]:
        """Since the last call; at the first, every score there is. Cheap when none has."""
        scores = []
        for homework in self._service.course.homeworks():
            if not homework.is_on_site:
                continue
            try:
                scores += await self._marked_again(homework)
                self._faults.pop(homework.name, None)
            except InputError as error:
                if self._faults.get(homework.name) != str(error):
                    _log.warning("Scores are held back. %s", error)
                self._faults[homework.name] = str(error)
        new = [score for score in scores if self._told.get(score[:2]) != score]
        self._told.update((score[:2], score) for score in new)
        return new

    async def _marked_again(self, homework: Homework) -> list[StudentScore]:
        name, now, store = homework.name, self._service.clock(), self._service.store
        schedule = await self._service.event_cache.schedule(homework, now)
        overrides = await asyncio.to_thread(read_overrides, homework.folder)
        stored = await asyncio.to_thread(store.counts, name)
        shown = (id for id in homework.students if window_for(schedule, id, now).shows_marks)
        counts = {id: stored.get(id, 0) for id in shown}
        known = self._counts[name] if self._basis.get(name) == (homework, overrides) else {}
        due = [id for id, count in counts.items() if known.get(id) != count]
        if not due:
            return []
        histories = await asyncio.to_thread(store.histories, name)
        own = {id: histories.get(id, ()) for id in due}
        results = await asyncio.to_thread(graded_some, homework, own, overrides)
        self._basis[name], self._counts[name] = (homework, overrides), counts
        return [
            StudentScore(name, result.student.id, result.score, homework.key.points)
            for result in results.students
            if result.handed_in  # A zero for the others would erase what a gradebook holds.
        ]
