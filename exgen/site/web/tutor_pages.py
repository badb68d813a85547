"""Hints, "Step by step" and "Find my mistake", for practice and homework alike.

They keep nothing on the server: the address and the form say how far the student has come.
"""

import asyncio
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from urllib.parse import urlencode

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from exgen.presenting.question import Prompt
from exgen.site.web.boxes import Box, blind_reading, marked_box
from exgen.site.web.language import PageLanguage, is_switching_language
from exgen.site.web.responses import student_page
from exgen.translation import translatable
from exgen.tutoring.checking import check_stage, find_mistake, is_passed
from exgen.tutoring.hints import Hint, hints_for, idea_for, pictures_for
from exgen.tutoring.lesson import Lesson, Stage
from exgen.tutoring.masking import Mask
from grader.marking.scripts import Mark

VIEWS = ("steps", "mistake")


@dataclass(frozen=True)
class HintBox:
    """The hints under one part or diagram."""

    letter: str
    shown: Sequence[Hint] = ()
    has_more: bool = True
    cost: float | None = None
    """The fraction of the points that each hint takes, in homework."""

    @classmethod
    def of(
        cls, letter: str, hints: Sequence[Hint], count: int, cost: float | None = None
    ) -> "HintBox":
        return cls(letter, hints[:count], count < len(hints), cost)


@dataclass(frozen=True)
class Setting:
    """What the tutor's pages must know of the question's own page."""

    query: Mapping[str, str]
    """Of its address."""
    draft: str
    new_numbers: str
    """The address of such a problem with other numbers, from the site's root."""
    language: PageLanguage
    practised: tuple[str, str] | None = None
    """In practice, the problem's id and the variant's address, for the browser to remember."""

    def address(self, **more: object) -> str:
        return "?" + urlencode({**self.query, **more})


def hints_wanted(form: Mapping[str, str], letter: str) -> int:
    """How many the page showed, or the number of the one that was just asked for."""
    asked_for, _, number = form.get("hint", "").partition(":")
    count = number if asked_for == letter else form.get(f"hints-{letter}", "")
    return int(count) if count in ("1", "2", "3", "4") else 0


async def tutor_page(
    request: Request, form: Mapping[str, str], lesson: Lesson, setting: Setting
) -> Response:
    if form.get("action") == "read":
        prompts = (value.prompt for value in lesson.values.values())
        return student_page(
            request,
            "readings.html",
            language=setting.language,
            boxes=_read_boxes(lesson, prompts, form),
        )
    view = _steps if request.query_params["view"] == "steps" else _mistake
    return await asyncio.to_thread(view, request, form, lesson, setting)


def _steps(request: Request, form: Mapping[str, str], lesson: Lesson, setting: Setting) -> Response:
    stages, number = lesson.stages, request.query_params.get("at", "1")
    if number not in map(str, range(1, len(stages) + 2)):
        raise HTTPException(404, translatable("This problem has no such step."))
    done, stage = stages[: int(number) - 1], next(iter(stages[int(number) - 1 :]), None)
    values: dict[str, object] = {"stage": stage}
    if stage:
        is_checked = form and not is_switching_language(form)
        marks = check_stage(lesson, stage, _typed(stage.prompts, form)) if is_checked else {}
        is_right = bool(marks) and is_passed(marks)
        if is_right or form.get("action") == "reveal":
            outcome = "right" if is_right else "shown"
            following = setting.address(view="steps", at=int(number) + 1, last=outcome)
            return Response(status_code=303, headers={"Location": f"{following}#last"})
        values |= _stage_values(lesson, stage, marks, form)
    return student_page(
        request,
        "steps.html",
        language=setting.language,
        lesson=lesson,
        setting=setting,
        done=done,
        was_right=request.query_params.get("last") == "right",
        blank_boxes=[Box(prompt.letter) for prompt in lesson.question.prompts],
        **values,
    )


def _stage_values(
    lesson: Lesson, stage: Stage, marks: Mapping[str, Mark], form: Mapping[str, str]
) -> dict[str, object]:
    mask = Mask(lesson.variant, lesson.known_before(stage))
    pictures = list(map(mask.picture, pictures_for(lesson, stage)))
    hints = [hint for hint in hints_for(lesson, stage) if hint.kind != "picture" or not pictures]
    return {
        "pictures": pictures,
        "results": lesson.results_for(stage),
        "boxes": [_box(prompt, marks, form) for prompt in stage.prompts],
        "hints": HintBox.of("step", hints, hints_wanted(form, "step")),
    }


def _mistake(
    request: Request, form: Mapping[str, str], lesson: Lesson, setting: Setting
) -> Response:
    values = list(lesson.values.values())
    diagnosis = find_mistake(lesson, _typed((value.prompt for value in values), form))
    first = diagnosis.first_wrong
    return student_page(
        request,
        "mistake.html",
        language=setting.language,
        lesson=lesson,
        setting=setting,
        diagnosis=diagnosis,
        groups=[(table, list(own)) for table, own in groupby(values, lambda value: value.table)],
        box_of={value.prompt.name: _box(value.prompt, diagnosis.marks, form) for value in values},
        idea=first and idea_for(lesson, first, lesson.tr(diagnosis.marks[first].feedback)),
        stage_number=first and lesson.stage_of(first) + 1,
    )


def _typed(prompts: Iterable[Prompt], form: Mapping[str, str]) -> dict[str, str]:
    return {prompt.name: form[prompt.letter] for prompt in prompts if form.get(prompt.letter)}


def _box(prompt: Prompt, marks: Mapping[str, Mark], form: Mapping[str, str]) -> Box:
    if mark := marks.get(prompt.name):
        return marked_box(prompt.letter, mark, bool(prompt.options))
    return Box(prompt.letter, form.get(prompt.letter, ""))


def _read_boxes(lesson: Lesson, prompts: Iterable[Prompt], form: Mapping[str, str]) -> list[Box]:
    boxes = {p.name: Box(p.letter, form[p.letter]) for p in prompts if form.get(p.letter)}
    for name, box in boxes.items():
        box.show(blind_reading(lesson.variant, name, box.typed))
    return list(boxes.values())
