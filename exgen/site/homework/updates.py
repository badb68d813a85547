"""The replies to site.js's checks and hand-ins: only the elements that may have changed."""

from collections.abc import Sequence

from exgen.presenting.question import Question
from exgen.site.homework.hand_in import Outcome
from exgen.site.homework.worksheet import HomeworkBox, Worksheet
from exgen.site.web.boxes import Box
from exgen.site.web.rendering import macro, stencilled


def practice_update(boxes: Sequence[Box], solved: Question | None) -> str:
    parts = [
        stencilled("boxes.html", "checked", (box.letter, box.finding), box.read_as, box.fault)
        for box in boxes
    ]
    parts.append('<div id="receipt"></div>')
    if solved:
        solution = macro("question.html", "solution")(solved)
        parts.append(f'<section id="solution">{solution}</section>')
    return "".join(parts)


def homework_update(
    boxes: Sequence[HomeworkBox], sheet: Worksheet, number: int, outcome: Outcome | None
) -> str:
    parts = [
        stencilled("work.html", "status", (box.standing,), box.stored, box.handed_in, box.fault)
        for box in boxes
    ]
    parts += (
        stencilled("work.html", "tabs", (sheet.answered, number)),
        stencilled("work.html", "total", (sheet.score, sheet.out_of)),
        stencilled("work.html", "receipt", (outcome,)),
    )
    return "".join(parts)
