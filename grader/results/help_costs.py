"""What the hints and steps that a student opened on the site take from their marks."""

from collections.abc import Sequence

from grader.intake.answers.handed_in import HelpOpened, Work
from grader.keys.key import Schedule
from grader.marking.feedback import say
from grader.marking.verdicts import Mark


def with_help_costs(
    work: Work, marks: tuple[Mark, ...], opened: Sequence[HelpOpened], schedule: Schedule
) -> tuple[Mark, ...]:
    """An answer that was handed in before the help was opened keeps all its points."""
    own = [each for each in opened if each.code == work.variant.code]
    decimal = work.variant.entry.conventions.decimal
    return tuple(
        _reduced(mark, _cost(work, mark.part.name, own, schedule), decimal) for mark in marks
    )


def _cost(work: Work, part: str, opened: Sequence[HelpOpened], schedule: Schedule) -> float:
    costs = (
        schedule.hint_cost if each.hint_for else schedule.step_cost
        for each in opened
        if each.hint_for in ("", part) and each.answers_before.get(part) != work.typed.get(part)
    )
    return min(1.0, sum(filter(None, costs)))


def _reduced(mark: Mark, cost: float, decimal: str) -> Mark:
    if not (deducted := mark.points * cost):
        return mark
    others = (message for message in mark.messages if message.id != "correct")
    messages = (*others, say("help", points=f"{deducted:.3g}".replace(".", decimal)))
    return mark._replace(points=round(mark.points - deducted, 9), messages=messages)
