"""One student as the lecturer sees them: every attempt, giving one back, and a new link."""

import asyncio
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import urlencode

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from exgen.records.submission import (
    Event,
    History,
    Submission,
    as_stored,
    attempts_given_back,
    events_in,
    submissions_in,
)
from exgen.site.access.private_links import LecturerVisit
from exgen.site.courses.assignment import Homework
from exgen.site.courses.event_cache import TERM
from exgen.site.courses.scores import graded_some
from exgen.site.courses.service import Service
from exgen.site.courses.timetable import attempts_allowed
from exgen.site.web.limits import read_form
from exgen.site.web.responses import page
from grader.errors import InputError
from grader.keys.key import Student, Variant
from grader.keys.shares import printed_scores
from grader.marking.verdicts import Mark
from grader.quantities.numerals import quantity_text
from grader.results.overrides import read_overrides

_FIGURES = 4


class _Part(NamedTuple):
    mark: Mark
    key: str
    attempts: list[Submission]
    given_back: int
    allowed: int


class AttemptsPage:
    def __init__(self, service: Service) -> None:
        self._service = service

    async def respond(self, request: Request, visit: LecturerVisit) -> Response:
        homework = visit.homework
        student = homework.students.get(request.query_params.get("id", ""))
        if student is None:
            raise HTTPException(404, "This homework has no such student.")
        if request.method != "POST":
            return await self._page(request, visit, student)
        form = await read_form(request)
        if form.get("action") == "link":
            await self._replace_links(visit, student, form)
        else:
            await self._give_back(visit, student, form)
        place = "link" if form.get("action") == "link" else f"part-{_part_at(student, form)[2]}"
        location = f"student?{urlencode({'id': student.id})}#{place}"
        return Response(status_code=303, headers={"Location": location})

    async def _page(self, request: Request, visit: LecturerVisit, student: Student) -> Response:
        homework, now = visit.homework, self._service.clock()
        history = await self._service.write_queue.history(student.id, homework.name)
        try:
            overrides = await asyncio.to_thread(read_overrides, homework.folder)
            results = await asyncio.to_thread(
                graded_some, homework, {student.id: history}, overrides
            )
        except InputError as error:
            raise HTTPException(409, str(error)) from error
        (result,) = results.students
        shown = {question.variant.code for question in result.questions}
        replaced, link = await self._link(request, visit, student)
        return page(
            request,
            "attempts.html",
            visit=visit,
            result=result,
            window=await self._service.window(homework, student.id, now),
            questions=[
                (question, [_part(homework, question.variant, m, history) for m in question.marks])
                for question in result.questions
            ],
            scores=printed_scores(
                [[(m.points, m.part.points) for m in q.marks] for q in result.questions]
            ),
            current=[variant.code for variant in student.variants],
            opened={event.code: event.at for event in events_in(history, "solution")},
            others=sorted(each for each in submissions_in(history) if each.code not in shown),
            replaced=replaced,
            # With the link one can answer as the student, even after leaving the staff.
            link=link if visit.staff.role == "lecturer" else "",
        )

    async def _link(
        self, request: Request, visit: LecturerVisit, student: Student
    ) -> tuple[int, str]:
        """How often the student's link has been replaced, and what it is now."""
        course, homework = self._service.course, visit.homework
        replaced, own_url = await self._service.event_cache.replaced(), str(request.base_url)[:-1]
        if visit.has_term and course.links:
            count = replaced.get((TERM, student.id), 0)
            token = course.links.student_token(student.id, count)
            return count, f"{course.site_url() or own_url}/s/{token}/"
        count = replaced.get((homework.name, student.id), 0)
        token = homework.links.student_token(student.id, count)
        return count, f"{course.site_url(homework) or own_url}/h/{token}"

    async def _replace_links(
        self, visit: LecturerVisit, student: Student, form: Mapping[str, str]
    ) -> None:
        """With the term's link go those of its assignments, as any may be the one forwarded."""
        if visit.staff.role != "lecturer":
            raise HTTPException(403, "Only a lecturer can replace a student's link.")
        names = [visit.homework.name]
        if visit.has_term:
            homeworks = self._service.course.homeworks()
            names = [TERM, *(each.name for each in homeworks if student.id in each.students)]
        replaced = (await self._service.event_cache.replaced()).get((names[0], student.id), 0)
        if form.get("replaced") == str(replaced):  # Otherwise the form was sent twice.
            await self._service.event_cache.replace_links(student.id, names, self._service.clock())
            await self._service.record(visit.staff, "Replaced the link.", student=student.id)

    async def _give_back(
        self, visit: LecturerVisit, student: Student, form: Mapping[str, str]
    ) -> None:
        added: History = []

        def additions(history: History) -> History:
            nonlocal added
            return (added := self._given_back(student, form, history))

        await self._service.write_queue.history(student.id, visit.homework.name, additions)
        if added:
            text = f"Gave back an attempt at {_part_at(student, form)[2]}."
            await self._service.record(visit.staff, text, visit.homework.folder.name, student.id)

    def _given_back(self, student: Student, form: Mapping[str, str], history: History) -> History:
        try:
            code, part, _ = _part_at(student, form)
        except HTTPException:
            return []  # Raised here, it would fail every change in the batch.
        given = attempts_given_back(history, code, part)
        used = sum((each.code, each.part) == (code, part) for each in submissions_in(history))
        if form.get("given") != str(given) or given >= used:
            return []
        at = as_stored(self._service.clock())
        return [Event(student.id, "attempt", at, code, part, given + 1)]


def _part_at(student: Student, form: Mapping[str, str]) -> tuple[str, str, str]:
    """The code, the name and the label of the part that a form is about."""
    for number, variant in enumerate(student.variants, 1):
        for part in variant.entry.parts:
            if (variant.code, part.name) == (form.get("code"), form.get("part")):
                return variant.code, part.name, f"{number}{part.letter}"
    raise HTTPException(409, "This student has other data now. Go back and reload the page.")


def _part(homework: Homework, variant: Variant, mark: Mark, history: History) -> _Part:
    name, entry = mark.part.name, variant.entry
    answer = variant.answers[name]
    key = (
        answer.options[int(answer.value)]
        if answer.options
        else quantity_text(
            answer.value, entry.chain.unit_of(name), _FIGURES, entry.conventions.decimal
        )
    )
    attempts = [s for s in submissions_in(history) if (s.code, s.part) == (variant.code, name)]
    given = attempts_given_back(history, variant.code, name)
    return _Part(mark, key, attempts, given, attempts_allowed(homework.key.schedule, answer))
