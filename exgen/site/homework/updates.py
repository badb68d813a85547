"""The reply to site.js after a hand-in: only the elements that may have changed."""

from collections.abc import Sequence

from exgen.site.homework.hand_in import Outcome
from exgen.site.homework.student_work import HomeworkBox, StudentWork
from exgen.site.web.language import PageLanguage
from exgen.site.web.rendering import render


def homework_update(
    boxes: Sequence[HomeworkBox],
    work: StudentWork,
    number: int,
    outcome: Outcome | None,
    language: PageLanguage,
) -> str:
    return render(
        "homework_update.html", language, boxes=boxes, work=work, number=number, outcome=outcome
    )
