"""The replies to site.js's checks and hand-ins: only the elements that may have changed."""

from collections.abc import Sequence

from exgen.presenting.question import Question
from exgen.site.homework.hand_in import Outcome
from exgen.site.homework.student_work import HomeworkBox, StudentWork
from exgen.site.web.boxes import Box
from exgen.site.web.rendering import render
from grader.keys.key import Variant


def practice_update(variant: Variant, boxes: Sequence[Box], solved: Question | None) -> str:
    return render("practice_update.html", variant=variant, boxes=boxes, solved=solved)


def homework_update(
    boxes: Sequence[HomeworkBox], work: StudentWork, number: int, outcome: Outcome | None
) -> str:
    return render("homework_update.html", boxes=boxes, work=work, number=number, outcome=outcome)
