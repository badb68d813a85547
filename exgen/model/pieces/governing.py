"""The least, or the greatest, of the values that several limits allow."""

from collections.abc import Mapping

from exgen.model.declaring.declarations import Calculated
from exgen.model.pieces.sentences import NOTES, TITLES, filled
from exgen.model.pieces.writer import Writer
from grader.quantities.formula import Formula, Symbol
from grader.quantities.functions import maximum, minimum


def governing(
    writer: Writer,
    name: str,
    limits: Mapping[str, Symbol],
    title: str,
    like: Calculated,
    greatest: bool,
    which: str,
) -> Symbol:
    """`like` is one of the limits' steps, whose units the answer takes."""
    right, wrong = (maximum, minimum) if greatest else (minimum, maximum)
    note = NOTES["greatest-governs" if greatest else "least-governs"]
    branches = (
        f"if {name}.si == {step.name}.si %}}{filled(note, limit=words)}"
        for words, step in limits.items()
    )
    answer = writer.problem.ask(
        name,
        right(*limits.values()),
        str(like.units["si"]),
        title,
        us=str(like.units["us"]),
        note="{% " + "{% el".join(branches) + "{% endif %}",
        signed=False,
        magnitude=like.is_magnitude,
    )
    writer.mistake(
        "least-taken" if greatest else "greatest-taken", {answer: wrong(*limits.values())}
    )
    if which:
        options = {words: _governs(step, limits, greatest) for words, step in limits.items()}
        choice = writer.problem.choose(which, TITLES["which-limit"], options)
        # A student names the limit whose value they took, even if that was the wrong one.
        gaps = {words: abs(answer - step) for words, step in limits.items()}
        nearest = minimum(*gaps.values())
        writer.problem.route(choice, {words: gap <= nearest for words, gap in gaps.items()})
    return answer


def _governs(step: Symbol, limits: Mapping[str, Symbol], greatest: bool) -> Formula:
    others = [other for other in limits.values() if other is not step]
    condition: Formula = step >= maximum(*others) if greatest else step <= minimum(*others)
    return condition
