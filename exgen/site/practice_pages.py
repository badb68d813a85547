"""The front page and `/p/<id>/<units>/<number>`: practice that needs no account."""

import asyncio
import re
from collections.abc import Callable, Sequence
from datetime import datetime

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from exgen.model.bank import LoadedProblem
from exgen.presenting.words import Words
from exgen.site.boxes import Box, Finding, read_boxes, typed_in
from exgen.site.course import Course
from exgen.site.limits import HEAVY, Limits, read_form
from exgen.site.marker import Marker
from exgen.site.recent import Recent
from exgen.site.responses import page, redirect, wants_update
from exgen.site.secrecy import Secrets
from exgen.site.shelf import Draw, Shelf
from exgen.site.timetable import is_secret
from grader.errors import suggestion
from grader.keys.key import Conventions, MarkingRules, UnitSystem

_NUMBER = re.compile("[1-9][0-9]{0,5}")
_CLOSED = "This problem is closed for practice until the homework's solutions open."
_NEW_NUMBERS = "These numbers are no longer on offer. Reload the page for new ones."


class PracticePages:
    def __init__(
        self,
        problems: Sequence[LoadedProblem],
        course: Course | None,
        limits: Limits,
        clock: Callable[[], datetime],
    ) -> None:
        self._problems, self._course, self._limits, self._clock = problems, course, limits, clock
        self._terms: tuple[Conventions, tuple[Secrets, ...]] = (Conventions(), ())
        self._shelf = Shelf(problems, *self._terms)
        self._draws: Recent[tuple[Shelf, str, str, int], Draw] = Recent(1000)
        self._marker = Marker(MarkingRules())
        self._drawing = asyncio.Lock()  # One at a time leaves the threads free for hand-ins.
        self.routes = [
            Route("/p/{id}/{units}/{number}", self._problem, methods=["GET", "POST"]),
            Route("/p/{id}/{units}", self._new_numbers),
            Route("/p/{id}", self._new_numbers),
            Route("/", self._front),
        ]

    def _present_shelf(self) -> Shelf:
        """Practice is written as the homework is, and keeps its answers secret while it runs."""
        if homeworks := self._course and self._course.homeworks(within_seconds=1):
            now, own = self._clock(), homeworks[-1].key.conventions
            withheld = tuple(h.secrets for h in homeworks if is_secret(h.key.schedule, now))
            terms = (Conventions(own.units, own.stress_sign, own.decimal), withheld)
            if terms != self._terms:
                self._terms, self._shelf = terms, Shelf(self._problems, *terms)
        return self._shelf

    async def _front(self, request: Request) -> Response:
        self._limits.charge(request)
        shelf = self._present_shelf()
        async with self._drawing:
            topics = await asyncio.to_thread(lambda: shelf.topics)
        return page(
            request,
            "front.html",
            topics=topics,
            problems=shelf.easiest_first,
            has_homework=bool(self._course),
        )

    async def _new_numbers(self, request: Request) -> Response:
        self._limits.charge(request, HEAVY)
        shelf = self._present_shelf()
        problem, units = _addressed(request, shelf)
        async with self._drawing:
            number = await asyncio.to_thread(lambda: shelf.series(problem, units).fresh_number())
        if number is None:
            raise HTTPException(403, _CLOSED)
        return redirect(request, f"p/{problem.id}/{units}/{number}")

    async def _problem(self, request: Request) -> Response:
        self._limits.charge(request)
        form = await read_form(request) if request.method == "POST" else {}
        shelf = self._present_shelf()
        problem, units = _addressed(request, shelf)
        number = request.path_params["number"]
        if units != request.path_params["units"] or not _NUMBER.fullmatch(number):
            raise HTTPException(404, "There is no such variant of this problem.")
        draw = await self._draw(request, shelf, problem, units, int(number))
        if draw is None and request.method == "POST":
            raise HTTPException(409, _NEW_NUMBERS)
        if draw is None:
            return redirect(request, f"p/{problem.id}/{units}")
        if form.get("action") == "read":
            boxes = read_boxes(draw.variant, draw.question.prompts, form)
            return page(request, "readings.html", boxes=boxes)
        return page(
            request,
            "practice_update.html" if wants_update(request) else "practice.html",
            boxes=await self._checked(draw, form),
            question=draw.question,
            conventions=draw.variant.entry.conventions,
            words=Words(),
            problem=problem,
            problems=shelf.easiest_first,
            number=number,
            shows_solution=form.get("action") == "solution",
        )

    async def _draw(
        self, request: Request, shelf: Shelf, problem: LoadedProblem, units: UnitSystem, number: int
    ) -> Draw | None:
        address = (shelf, problem.id, units, number)
        draw = self._draws.get(address)
        if draw is None:
            self._limits.charge(request, HEAVY)
            async with self._drawing:
                draw = await asyncio.to_thread(lambda: shelf.series(problem, units).draw(number))
                await asyncio.to_thread(lambda: shelf.easiest_first)  # Slow only the first time.
            if draw:
                self._draws.put(address, draw)
        return draw

    async def _checked(self, draw: Draw, form: dict[str, str]) -> list[Box]:
        marks = await self._marker.marks(draw.variant, typed_in(form, draw.variant))
        return [
            Box(prompt, mark.typed, fault=mark.feedback)
            if mark.verdict == "unreadable"
            else Box(prompt, mark.typed, mark.read_as, finding=Finding.of(mark))
            for prompt, mark in zip(draw.question.prompts, marks, strict=True)
        ]


def _addressed(request: Request, shelf: Shelf) -> tuple[LoadedProblem, UnitSystem]:
    id = request.path_params["id"]
    if id not in shelf.problems:
        raise HTTPException(404, f"There is no such problem. {suggestion(id, shelf.problems)}")
    problem = shelf.problems[id]
    return problem, shelf.units_for(problem, request.path_params.get("units", ""))
