"""Whether students are told every given that they need."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from exgen.checking.report import Finding, fault
from exgen.checking.survey import Sample
from exgen.model.declaring.declarations import Calculated, Drawn
from exgen.model.exercises.exercise import Exercise
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Question
from grader.errors import InputError
from grader.keys.key import Variant

_SVG_TEXT = re.compile(r">([^<]+)<")
_NUDGE = 1.002


def unprinted_givens(exercise: Exercise, samples: Sequence[Sample]) -> Iterator[Finding]:
    """A given is printed if changing it alone changes what a student reads."""
    presenter, missing = Presenter(exercise), _needed(exercise)
    named = exercise.problem.declared.named
    on_graph = {n for n, item in named.items() if isinstance(item, Drawn) and item.is_on_graph}
    for figures in (False, True):
        for sample in samples:
            if missing:
                shown = presenter.question(sample.variant, figures=figures)
                missing = [
                    n
                    for n in missing
                    if not _is_told(presenter, sample.variant, shown, n, n in on_graph)
                ]
    for name in missing:
        yield fault(
            "unprinted-given",
            f"{named[name].place}: students need {name}, but it is "
            f"never printed. Put {{{{ {name} }}}} in statement.md, or label the figure with "
            f"v.named({name}).",
        )


def _needed(exercise: Exercise) -> list[str]:
    chain, named = exercise.chain, exercise.problem.declared.named
    needed = chain.needed_for(part.name for part in exercise.entry.parts)
    for item in reversed(named.values()):
        if item.name in needed and isinstance(item, Calculated) and not item.printed:
            for argument in () if item.is_shuffled else item.arguments:
                needed |= {argument.name, *chain.rests_on.get(argument.name, ())}
    return [name for name in chain.givens if name in needed]


def _is_told(
    presenter: Presenter, variant: Variant, shown: Question, name: str, is_on_graph: bool
) -> bool:
    options, value = variant.entry.chain.givens[name].options, variant.inputs[name]
    if len(options) == 1:
        return True
    other = (value + 1) % len(options) if options else value * _NUDGE or _NUDGE
    changed = replace(variant, inputs={**variant.inputs, name: other})
    try:
        question = presenter.question(changed, figures=shown.figure is not None)
    except InputError:
        return False  # The change made the data impossible; another sample will tell.
    is_drawn = bool(options) or is_on_graph
    return _read(question, is_drawn) != _read(shown, is_drawn)


def _read(question: Question, with_drawing: bool) -> list[str]:
    """A drawing alone can tell a picked option, or a value on a graph, but no other number."""
    svg = question.figure.svg.partition(">")[2] if question.figure else ""
    figure = [svg] if with_drawing else sorted(_SVG_TEXT.findall(svg))
    return [question.statement, *(prompt.text for prompt in question.prompts), *figure]
