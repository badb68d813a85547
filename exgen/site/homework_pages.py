"""`/h/<token>`: a student's own questions, one to a page, and handing in."""

import asyncio
from collections.abc import Callable
from datetime import datetime

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from exgen.records.store import Change
from exgen.site.batching import Batcher
from exgen.site.boxes import read_boxes
from exgen.site.course import Course, LiveCourse
from exgen.site.hand_in import HandIn, Outcome
from exgen.site.limits import Limits, read_form
from exgen.site.overridden import overridden_marks
from exgen.site.responses import page, wants_update
from exgen.site.timetable import window_for
from exgen.site.worksheet import Worksheet
from grader.keys.key import Student

_UNKNOWN_LINK = "This link opens no homework. Copy all of it again, or ask your lecturer for it."
_REPLACED = "Nothing was handed in: your lecturer has issued new data. Reload the page to see them."


class HomeworkPages:
    def __init__(
        self, live: LiveCourse, batcher: Batcher, limits: Limits, clock: Callable[[], datetime]
    ) -> None:
        self._live, self._batcher, self._limits, self._clock = live, batcher, limits, clock
        self.routes = [Route("/h/{token}", self._question, methods=["GET", "POST"])]

    async def _question(self, request: Request) -> Response:
        # The clock is read after the form, so a slow upload cannot hold the deadline open.
        form = await read_form(request) if request.method == "POST" else None
        course, now = self._live.current(), self._clock()
        student = self._student(request, course)
        key, number = course.key, _question_number(request, student)
        variant, window = student.variants[number - 1], window_for(key.schedule, student.id, now)
        if not window.has_opened:
            return page(request, "waiting.html", 200 if form is None else 403, key=key)
        if form is not None and form.get("code") != variant.code:
            raise HTTPException(409, _REPLACED)
        question = course.question(variant.code)
        if form and form.get("action") == "read":
            return page(request, "readings.html", boxes=read_boxes(variant, question.prompts, form))

        hand_in = HandIn(key, student, variant, form, now) if form and window.accepts else None
        if hand_in:
            history = await self._batcher.apply(Change(student.id, hand_in.additions))
        else:
            history = await self._batcher.history(student.id)
        overridden = {}
        if window.shows_solutions:  # No sooner, as the lecturer's reason may give an answer away.
            overridden = await asyncio.to_thread(overridden_marks, course, student, history)
        sheet = Worksheet(course, student, history, window, overridden)
        late = Outcome(is_late=True) if form and not window.accepts else None
        return page(
            request,
            "homework_update.html" if wants_update(request) else "homework.html",
            403 if late else 200,
            boxes=await sheet.boxes(variant, hand_in),
            score=await sheet.score(),
            answered=sheet.answered,
            course=course,
            student=student,
            number=number,
            variant=variant,
            question=question,
            window=window,
            outcome=hand_in.outcome if hand_in else late,
        )

    def _student(self, request: Request, course: Course) -> Student:
        student = course.students.get(request.path_params["token"].lower())
        if student is None:
            raise HTTPException(404, _UNKNOWN_LINK)
        self._limits.by_link.spend(f"student {student.id}")
        return student


def _question_number(request: Request, student: Student) -> int:
    typed = request.query_params.get("q", "1")
    if typed not in map(str, range(1, len(student.variants) + 1)):
        raise HTTPException(404, "This homework has no such question.")
    return int(typed)
