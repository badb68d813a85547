"""The front page and `/p/<id>/<units>/<number>`: practice that needs no account."""

import asyncio
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from difflib import get_close_matches
from functools import partial
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from exgen.model.banks.loading import LoadedProblem
from exgen.site.caching.lru_cache import LruCache
from exgen.site.courses.course import Course
from exgen.site.courses.marker import Marker
from exgen.site.courses.secrecy import Secret
from exgen.site.courses.timetable import is_secret
from exgen.site.practice.catalogue import Catalogue
from exgen.site.practice.note_pages import note_page
from exgen.site.practice.series import PracticeVariant
from exgen.site.practice.thumbnails import NO_FIGURE, thumbnail
from exgen.site.web.boxes import Box, marked_box, read_boxes, typed_in
from exgen.site.web.language import LanguageSettings, language_of
from exgen.site.web.limits import HEAVY_COST, Limits, read_form
from exgen.site.web.responses import redirect, student_page, wants_update
from exgen.site.web.tutor_pages import VIEWS, HintBox, Setting, hints_wanted, tutor_page
from exgen.translation import Sentence, Translator, joined, translatable
from exgen.tutoring.addresses import case_fields, case_query, cases_in
from exgen.tutoring.hints import hints_for, note_for
from grader.errors import InputError
from grader.keys.key import Conventions, MarkingRules, UnitSystem, Variant
from grader.marking.scripts import prepare

_NUMBER = re.compile("[1-9][0-9]{0,5}")
_THUMBNAIL_COST = 0.1  # A class that opens the front page together asks for thousands.
_CLOSED = translatable("This problem is closed for practice until the homework's solutions open.")
_NEW_NUMBERS = translatable("These numbers are no longer on offer. Reload the page for new ones.")
_NOT_OFFERED = translatable(
    "This problem from your homework is not offered for practice. Try another one."
)


class PracticePages:
    def __init__(
        self,
        problems: Sequence[LoadedProblem],
        course: Course | None,
        limits: Limits,
        clock: Callable[[], datetime],
        languages: Callable[[], LanguageSettings],
    ) -> None:
        self._languages = languages
        self._problems, self._course, self._limits, self._clock = problems, course, limits, clock
        self._catalogue_inputs: tuple[Conventions, list[tuple[Secret, ...]]] = (Conventions(), [])
        self._catalogue = self._full_catalogue = Catalogue(problems, Conventions(), ())
        self._thumbnails: dict[str, str] = {}
        self._variants: LruCache[tuple[Catalogue, str, Translator], PracticeVariant] = LruCache(
            1000
        )
        self._marker = Marker(MarkingRules())
        self._generating = asyncio.Lock()  # One at a time leaves the threads free for hand-ins.
        self.routes = [
            Route("/p/{id}/{units}/{number}", self._problem, methods=["GET", "POST"]),
            Route("/p/{id}/{units}", self._new_numbers),
            Route("/p/{id}", self._new_numbers),
            Route("/notes/{topic}", self._note),
            Route("/thumbnails/{id}.svg", self._thumbnail),
            Route("/", self._front),
        ]

    def _current_catalogue(self) -> Catalogue:
        """Uses the last homework's conventions, and avoids the answers that are still secret."""
        if homeworks := self._course and self._course.homeworks(within_seconds=1):
            now, own = self._clock(), homeworks[-1].key.conventions
            withheld = [h.secrets for h in homeworks if is_secret(h.key.schedule, now)]
        else:
            own, withheld = Conventions(decimal=self._languages().decimal), []
        usual = Conventions(own.units, own.stress_sign, own.decimal, moment_side=own.moment_side)
        if (usual, withheld) != self._catalogue_inputs:
            secrets = [secret for each in withheld for secret in each]
            self._catalogue_inputs = usual, withheld
            self._catalogue = Catalogue(self._problems, usual, secrets)
        return self._catalogue

    async def _front(self, request: Request) -> Response:
        self._limits.charge(request)
        catalogue = self._current_catalogue()
        async with self._generating:
            topics = await asyncio.to_thread(lambda: catalogue.topics)
        titles = await self._titles(request)
        return student_page(
            request,
            "front.html",
            topics=topics,
            titles=titles,
            cards=catalogue.cards,
            has_homework=bool(self._course),
        )

    async def _titles(self, request: Request) -> dict[str, str]:
        return await asyncio.to_thread(self._full_catalogue.titles, language_of(request).tr)

    async def _note(self, request: Request) -> Response:
        self._limits.charge(request)
        return await note_page(request, self._current_catalogue())

    async def _thumbnail(self, request: Request) -> Response:
        """It has no labels, so it shows nobody's numbers."""
        self._limits.charge(request, _THUMBNAIL_COST)
        problem, units = _requested_problem(request, self._full_catalogue)
        if problem.id not in self._thumbnails:
            async with self._generating:
                self._thumbnails[problem.id] = await asyncio.to_thread(
                    self._make_thumbnail, problem, units
                )
        headers = {"Cache-Control": "public, max-age=86400"}
        return Response(self._thumbnails[problem.id], headers=headers, media_type="image/svg+xml")

    def _make_thumbnail(self, problem: LoadedProblem, units: UnitSystem) -> str:
        if problem.id in self._thumbnails:  # Made while this request waited its turn.
            return self._thumbnails[problem.id]
        with suppress(InputError):  # The problem's own page logs the fault.
            draw = self._full_catalogue.series(problem, units).draw(1)
            if draw and draw.question.figure:
                return thumbnail(draw.question.figure)
        return NO_FIGURE

    async def _new_numbers(self, request: Request) -> Response:
        self._limits.charge(request, HEAVY_COST)
        catalogue, cases = self._current_catalogue(), cases_in(request.query_params)
        if (id := request.path_params["id"]) not in catalogue.problems and self._is_homework(id):
            raise HTTPException(404, _NOT_OFFERED)
        problem, units = _requested_problem(request, catalogue)
        async with self._generating:
            number = await asyncio.to_thread(
                lambda: catalogue.series(problem, units).fresh_number(cases)
            )
        if number is None:
            raise HTTPException(403, _CLOSED)
        return redirect(request, f"p/{problem.id}/{units}/{number}{case_query(cases)}")

    def _is_homework(self, id: str) -> bool:
        homeworks = self._course.homeworks(within_seconds=1) if self._course else ()
        return any(entry.problem == id for each in homeworks for entry in each.key.entries)

    async def _problem(self, request: Request) -> Response:
        self._limits.charge(request)
        form = await read_form(request) if request.method == "POST" else {}
        catalogue, cases = self._current_catalogue(), cases_in(request.query_params)
        problem, units = _requested_problem(request, catalogue)
        number = request.path_params["number"]
        if units != request.path_params["units"] or not _NUMBER.fullmatch(number):
            raise HTTPException(404, translatable("There is no such variant of this problem."))
        language = language_of(request, problem.id)
        draw = await self._draw(request, catalogue, problem, units, int(number), cases, language.tr)
        is_same = draw and form.get("code", draw.variant.code) == draw.variant.code
        if request.method == "POST" and not is_same:
            raise HTTPException(409, _NEW_NUMBERS)
        new_numbers = f"p/{problem.id}/{units}{case_query(cases)}"
        if draw is None:
            return redirect(request, new_numbers)
        practised = (problem.id, f"{units}/{number}{case_query(cases)}")
        setting = Setting(case_fields(cases), draw.variant.code, new_numbers, language, practised)
        page = partial(student_page, request, language=language)
        if request.query_params.get("view") in VIEWS:
            self._limits.charge(request, 0 if form.get("action") == "read" else HEAVY_COST)
            await self._present(catalogue, draw)
            return await tutor_page(request, form, draw.lesson, setting)
        if form.get("action") == "read":
            return page("readings.html", boxes=read_boxes(draw.variant, form))
        shows_solution = form.get("action") == "solution"
        if shows_solution or "hint" in form or not wants_update(request):
            await self._present(catalogue, draw)
        if wants_update(request) and "hint" in form:
            hint_boxes = await asyncio.to_thread(_hint_boxes, draw, form)
            return page("hints_update.html", hint_boxes=hint_boxes, address=setting.address())
        boxes, entry = await self._checked(draw.variant, form), draw.variant.entry
        wrong = (part.name for part, box in zip(entry.parts, boxes, strict=True) if box.is_wrong)
        first_wrong = next(wrong, None)
        shared: dict[str, Any] = {
            "boxes": boxes,
            "variant": draw.variant,
            "setting": setting,
            "note": first_wrong and note_for(entry.chain, first_wrong, draw.topic, language.tr),
        }
        if wants_update(request):
            solved = draw.question if shows_solution else None
            return page("practice_update.html", solved=solved, **shared)
        prepare(entry)  # Now, so that the first check is quick.
        return page(
            "practice.html",
            question=draw.question,
            entry=entry,
            conventions=entry.conventions,
            titles=await self._titles(request),
            problem=problem,
            cards=catalogue.cards,
            number=number,
            cases=cases,
            levels=[case for case in problem.declared.cases.values() if case.options != case.usual],
            shows_solution=shows_solution,
            hint_boxes=_hint_boxes(draw, form),
            **shared,
        )

    async def _present(self, catalogue: Catalogue, draw: PracticeVariant) -> None:
        if not draw.is_presented:
            async with self._generating:  # The cards are slow only the first time.
                await asyncio.to_thread(lambda: (catalogue.cards, draw.question))

    async def _draw(
        self,
        request: Request,
        catalogue: Catalogue,
        problem: LoadedProblem,
        units: UnitSystem,
        number: int,
        cases: Mapping[str, str],
        tr: Translator,
    ) -> PracticeVariant | None:
        address = (catalogue, f"{problem.id}/{units}/{number}{case_query(cases)}", tr)
        if draw := self._variants.get(address):
            return draw
        self._limits.charge(request, HEAVY_COST)
        async with self._generating:
            draw = self._variants.get(address)  # Made while this request waited its turn.
            draw = draw or await asyncio.to_thread(
                lambda: catalogue.series(problem, units).draw(number, cases)
            )
            if draw:
                draw = draw.in_language(tr)
                self._variants.put(address, draw)
        return draw

    async def _checked(self, variant: Variant, form: dict[str, str]) -> list[Box]:
        marks = await self._marker.check(variant, typed_in(form, variant))
        return [
            marked_box(mark.part.letter, mark, bool(variant.answers[mark.part.name].options))
            for mark in marks
        ]


def _hint_boxes(draw: PracticeVariant, form: Mapping[str, str]) -> dict[str, HintBox]:
    """A page holds only the hints that were asked for."""
    boxes = {}
    for part in draw.lesson.parts:
        letter = part.prompts[0].letter
        count = hints_wanted(form, letter)
        boxes[letter] = (
            HintBox.of(letter, hints_for(draw.lesson, part), count) if count else HintBox(letter)
        )
    return boxes


def _requested_problem(request: Request, catalogue: Catalogue) -> tuple[LoadedProblem, UnitSystem]:
    id = request.path_params["id"]
    if id not in catalogue.problems:
        near = get_close_matches(id[:100].lower(), catalogue.problems, n=1)
        offers = [Sentence('Did you mean "{id}"?', id=each) for each in near]
        raise HTTPException(404, joined([translatable("There is no such problem."), *offers]))
    problem = catalogue.problems[id]
    return problem, catalogue.units_for(problem, request.path_params.get("units", ""))
