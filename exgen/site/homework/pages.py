"""A student's own questions, one to a page, and handing in."""

import asyncio
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import partial

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from exgen.presenting.question import Question
from exgen.records.submission import Event, History, as_stored, has_opened_solution
from exgen.site.access.private_links import AdmitStudent, StudentVisit
from exgen.site.courses.assignment import Homework
from exgen.site.courses.scores import overridden_marks
from exgen.site.courses.service import Service
from exgen.site.courses.timetable import Window
from exgen.site.homework.aids import HomeworkAids
from exgen.site.homework.hand_in import HandIn, Outcome
from exgen.site.homework.student_work import StudentWork
from exgen.site.homework.updates import homework_update
from exgen.site.web.boxes import read_boxes, typed_in
from exgen.site.web.drafts import draft_names
from exgen.site.web.language import PageLanguage, is_switching_language, language_of, use_settings
from exgen.site.web.limits import read_form
from exgen.site.web.responses import student_page, wants_update
from exgen.site.web.tutor_pages import VIEWS, Setting, tutor_page
from exgen.translation import locales, translatable
from exgen.tutoring.addresses import address_like
from exgen.tutoring.topic_notes import topic_notes
from grader.keys.key import Student, Variant
from grader.marking.scripts import prepare

_REPLACED = translatable(
    "Nothing was handed in: your lecturer has issued new data. Reload the page to see them."
)
_NO_STEPS = translatable(
    "The steps of this question are not open. You can practise one like it instead."
)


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
        use_settings(request, self._service.languages.of(homework))
        self._service.limits.by_link.spend(f"student {student.id}")
        key, number = homework.key, _question_number(request, student)
        variant = student.variants[number - 1]
        window = await self._service.window(homework, student.id, now)
        if not window.has_opened:
            return student_page(request, "waiting.html", 200 if form is None else 403, visit=visit)
        if form is not None and form.get("code") != variant.code:
            raise HTTPException(409, _REPLACED)
        language = language_of(request, variant.entry.problem)
        aids, setting = (
            HomeworkAids(visit, variant, now, language.tr),
            _setting(visit, number, language),
        )
        if request.query_params.get("view") in VIEWS:
            await self._admit_to_steps(visit, variant, window, aids, now)
            _, language = await _shown_question(homework, variant, language, is_solved=True)
            lesson = await asyncio.to_thread(lambda: aids.lesson)
            return await tutor_page(
                request, form or {}, lesson, replace(setting, language=language)
            )
        if form and form.get("action") == "read":
            return student_page(
                request, "readings.html", language=language, boxes=read_boxes(variant, form)
            )

        # A late hand-in shows no solution, so an extension can still take the same answers.
        shows_solution = window.shows_solutions and request.method == "GET"
        if shows_solution:  # If it cannot be made, it must not be recorded as opened.
            await _shown_question(homework, variant, language, is_solved=True)
        wants_help = form is not None and aids.is_asked_for(form)
        is_switching = form is not None and is_switching_language(form)
        hand_in = None
        additions: Callable[[History], History]
        if form and window.accepts and wants_help:
            await aids.prepare(form)
            additions = partial(aids.additions, form)
        elif form and window.accepts and not is_switching:
            hand_in = HandIn(key, student, variant, form, now)
            additions = hand_in.additions
        else:
            opened = variant.code if shows_solution else ""
            additions = partial(_solution_event, student, opened, now)
        history = await self._service.write_queue.history(student.id, homework.name, additions)
        if form and form.get("action") == "steps" and aids.has_steps(history):
            steps = f"{setting.address(view='steps')}#steps"
            return Response(status_code=303, headers={"Location": steps})
        has_seen_solution = window.accepts and has_opened_solution(history, variant.code)
        if has_seen_solution:
            window, hand_in = replace(window, accepts=False), None
        work = await marked_work(visit, history, window)
        is_late = form and not window.accepts
        late = Outcome(closure="solution" if has_seen_solution else "deadline") if is_late else None
        is_kept = late or wants_help or is_switching
        boxes = await work.boxes(
            number, hand_in, typed_in(form, variant) if is_kept and form else {}
        )
        outcome, status = hand_in.outcome if hand_in else late, 403 if late else 200
        if wants_update(request) and (late or not wants_help):
            return HTMLResponse(homework_update(boxes, work, number, outcome, language), status)
        question, language = await _shown_question(homework, variant, language, shows_solution)
        hint_boxes = await aids.hint_boxes(history, [task[0].letter for task in question.tasks])
        if wants_update(request):
            return student_page(
                request,
                "hints_update.html",
                language=language,
                hint_boxes=hint_boxes,
                address=setting.address(),
            )
        if window.accepts and window.shows_marks:
            prepare(variant.entry)  # Now, and not in the rush to hand in.
        return student_page(
            request,
            "homework.html",
            status,
            language=language,
            boxes=boxes,
            score=work.score,
            answered=work.answered,
            visit=visit,
            number=number,
            variant=variant,
            question=question,
            window=window,
            now=now,
            has_seen_solution=has_seen_solution,
            has_earlier_answers=work.has_earlier_answers(number),
            setting=setting,
            hint_boxes=hint_boxes,
            has_steps=shows_solution or (window.accepts and aids.has_steps(history)),
            note=topic_notes(language.tr).get(aids.topic),
            shows_solution=shows_solution,
            outcome=outcome,
        )

    async def _admit_to_steps(
        self,
        visit: StudentVisit,
        variant: Variant,
        window: Window,
        aids: HomeworkAids,
        now: datetime,
    ) -> None:
        """The steps show every value. Once solutions are open, they count as the solution."""
        opened = variant.code if window.shows_solutions else ""
        history = await self._service.write_queue.history(
            visit.student.id,
            visit.homework.name,
            partial(_solution_event, visit.student, opened, now),
        )
        if not (window.shows_solutions or (window.accepts and aids.has_steps(history))):
            raise HTTPException(403, _NO_STEPS)


async def marked_work(visit: StudentVisit, history: History, window: Window) -> StudentWork:
    homework, student, overridden = visit.homework, visit.student, {}
    if window.shows_solutions:  # No sooner, as the lecturer's reason may give an answer away.
        overridden = await asyncio.to_thread(overridden_marks, homework, student, history)
    work = StudentWork(homework, student, history, window)
    await work.mark(overridden)
    return work


async def _shown_question(
    homework: Homework, variant: Variant, language: PageLanguage, is_solved: bool
) -> tuple[Question, PageLanguage]:
    """The page's language comes back with the question's, if that has to be another."""
    archive, wanted = homework.archive, language.tr.language
    question = as_set = archive.question(variant.code)
    if is_solved or wanted != archive.language:
        question = await asyncio.to_thread(homework.solved_in, variant, wanted)
    is_as_set = question.statement == as_set.statement
    if is_as_set and archive.words.language != locales.without_region(wanted):
        language = replace(language, question_language=archive.words.language)
    return question if is_solved else replace(question, solution=()), language


def _solution_event(student: Student, code: str, now: datetime, history: History) -> History:
    """The event that records the first opening of a solution. No code means none is shown."""
    is_new = code and not has_opened_solution(history, code)
    return [Event(student.id, "solution", as_stored(now), code)] if is_new else []


def _setting(visit: StudentVisit, number: int, language: PageLanguage) -> Setting:
    homework, student = visit.homework, visit.student
    draft = draft_names(homework.name, student)[number - 1]
    similar = address_like(student.variants[number - 1].entry)
    return Setting({"q": str(number)}, draft, similar, language)


def _question_number(request: Request, student: Student) -> int:
    typed = request.query_params.get("q", "1")
    if typed not in map(str, range(1, len(student.variants) + 1)):
        raise HTTPException(404, translatable("This homework has no such question."))
    return int(typed)
