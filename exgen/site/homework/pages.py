"""A student's own questions, one to a page, and handing in."""

import asyncio
import hashlib
from dataclasses import replace
from datetime import datetime
from functools import partial

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from exgen.records.submission import Event, History, as_stored, has_opened_solution
from exgen.site.access.private_links import AdmitStudent, StudentVisit
from exgen.site.courses.scores import overridden_marks
from exgen.site.courses.service import Service
from exgen.site.courses.timetable import Window
from exgen.site.homework.hand_in import HandIn, Outcome
from exgen.site.homework.student_work import StudentWork
from exgen.site.homework.updates import homework_update
from exgen.site.web.boxes import read_boxes, typed_in
from exgen.site.web.limits import read_form
from exgen.site.web.responses import page, wants_update
from grader.keys.key import Student
from grader.marking.scripts import prepare

_REPLACED = "Nothing was handed in: your lecturer has issued new data. Reload the page to see them."


class HomeworkPages:
    def __init__(self, service: Service) -> None:
        self._service = service

    def routes(self, path: str, admit: AdmitStudent) -> list[Route]:
        return [Route(path, partial(self._question, admit), methods=["GET", "POST"])]

    async def _question(self, admit: AdmitStudent, request: Request) -> Response:
        # The clock is read after the form, so a slow upload cannot hold the deadline open.
        form = await read_form(request) if request.method == "POST" else None
        now, visit = self._service.clock(), await admit(request)
        homework, student = visit.homework, visit.student
        self._service.limits.by_link.spend(f"student {student.id}")
        key, number = homework.key, _question_number(request, student)
        variant = student.variants[number - 1]
        window = await self._service.window(homework, student.id, now)
        if not window.has_opened:
            return page(request, "waiting.html", 200 if form is None else 403, visit=visit)
        if form is not None and form.get("code") != variant.code:
            raise HTTPException(409, _REPLACED)
        if form and form.get("action") == "read":
            return page(request, "readings.html", boxes=read_boxes(variant, form))

        # A late hand-in shows no solution, so an extension can still take the same answers.
        shows_solution = window.shows_solutions and request.method == "GET"
        solved = await asyncio.to_thread(homework.solved, variant) if shows_solution else None
        hand_in = HandIn(key, student, variant, form, now) if form and window.accepts else None
        opening = partial(_solution_event, student, variant.code if shows_solution else "", now)
        additions = hand_in.additions if hand_in else opening
        history = await self._service.write_queue.history(student.id, homework.name, additions)
        has_seen_solution = window.accepts and has_opened_solution(history, variant.code)
        if has_seen_solution:
            window, hand_in = replace(window, accepts=False), None
        work = await marked_work(visit, history, window)
        is_late = form and not window.accepts
        late = Outcome(closure="solution" if has_seen_solution else "deadline") if is_late else None
        boxes = await work.boxes(number, hand_in, typed_in(form, variant) if form and late else {})
        outcome, status = hand_in.outcome if hand_in else late, 403 if late else 200
        if wants_update(request):
            return HTMLResponse(homework_update(boxes, work, number, outcome), status)
        if window.accepts and window.shows_marks:
            prepare(variant.entry)  # Now, and not in the rush to hand in.
        return page(
            request,
            "homework.html",
            status,
            boxes=boxes,
            score=work.score,
            answered=work.answered,
            visit=visit,
            number=number,
            variant=variant,
            question=solved or homework.archive.question(variant.code),
            window=window,
            now=now,
            has_seen_solution=has_seen_solution,
            has_earlier_answers=work.has_earlier_answers(number),
            draft=_draft_name(visit, variant.code),
            shows_solution=shows_solution,
            outcome=outcome,
        )


async def marked_work(visit: StudentVisit, history: History, window: Window) -> StudentWork:
    homework, student, overridden = visit.homework, visit.student, {}
    if window.shows_solutions:  # No sooner, as the lecturer's reason may give an answer away.
        overridden = await asyncio.to_thread(overridden_marks, homework, student, history)
    work = StudentWork(homework, student, history, window)
    await work.mark(overridden)
    return work


def _solution_event(student: Student, code: str, now: datetime, history: History) -> History:
    """The event that records the first opening of a solution. No code means none is shown."""
    is_new = code and not has_opened_solution(history, code)
    return [Event(student.id, "solution", as_stored(now), code)] if is_new else []


def _draft_name(visit: StudentVisit, code: str) -> str:
    """For the browser to keep drafts under. Two students may share a computer and a variant."""
    names = repr((visit.homework.name, visit.student.id, code))
    return hashlib.blake2b(names.encode(), digest_size=8).hexdigest()


def _question_number(request: Request, student: Student) -> int:
    typed = request.query_params.get("q", "1")
    if typed not in map(str, range(1, len(student.variants) + 1)):
        raise HTTPException(404, "This homework has no such question.")
    return int(typed)
