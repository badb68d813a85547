"""The messages of one problem: each text that a student may read, and where it stands."""

from collections.abc import Iterator, Sequence

import numpy as np

from exgen.drawing import Figure
from exgen.model.declaring.author_errors import reporting_line
from exgen.model.declaring.declarations import (
    Calculated,
    Declarations,
    Illustration,
    PartsTable,
    Remark,
)
from exgen.model.declaring.values import Values
from exgen.model.exercises.exercise import Exercise
from exgen.presenting.batch import Batch
from exgen.translation.catalogues import Source
from exgen.translation.segments import VALUE
from exgen.translation.translator import Recorder
from grader.keys.key import Variant


def messages_of(exercise: Exercise, variants: Sequence[Variant]) -> dict[Source, str]:
    """A figure's labels are known only by drawing it, so it is drawn for each of the variants."""
    problem, declared, tr = exercise.problem, exercise.problem.declared, Recorder()
    tr.note = "title"
    tr(problem.title)
    printed: set[str] = set()
    for tr.note, text in [("statement", problem.statement), *_texts(declared)]:
        tr.prose(text)
        printed.update(value.strip("{}- ") for value in VALUE.findall(text))
    tr.note = "feedback"
    steps = [item for item in declared.named.values() if isinstance(item, Calculated)]
    for mistake in (*declared.mistakes, *declared.shared_mistakes.values()):
        tr(mistake.explanation)
    for step in steps:
        tr(step.rule)
    tr.note = "option"
    for option in options_of(declared):
        tr.label(option)
    tr.note = "label"
    if variants:
        _draw_all(exercise, variants, tr)
    for name, item in declared.named.items():
        is_labelled = any(tr.messages.get(Source(option)) == "label" for option in item.options)
        tr.note = f"printed as {{{{ {name} }}}}"
        for option in item.options if name in printed or is_labelled else ():
            tr.label(option)
        is_choice = isinstance(item, Calculated) and (item.choices or item.is_shuffled)
        if not (is_choice or item.options):
            tr.note = f"subscript of {name}"
            tr.maths(item.tex)
    return tr.messages


def options_of(declared: Declarations) -> list[str]:
    """All that its multiple-choice parts may offer."""
    steps = (item for item in declared.named.values() if isinstance(item, Calculated))
    offered = (
        [choice] if isinstance(choice, str) else declared.named[choice.name].options
        for step in steps
        for choice in step.choices
    )
    return list(dict.fromkeys(option for options in offered for option in options))


def _texts(declared: Declarations) -> Iterator[tuple[str, str]]:
    for illustration, _ in _illustrations(declared):
        yield "description of a figure", illustration.alt
    for piece in declared.working:
        if isinstance(piece, Remark):
            yield "solution", piece.text
        elif isinstance(piece, PartsTable):
            yield from (("table", text) for text in (piece.title, *piece.row_titles, piece.note))
        elif isinstance(piece, str) and isinstance(step := declared.named[piece], Calculated):
            yield "prompt" if piece in declared.asked else "step", step.title
            yield "solution", step.note


def _illustrations(declared: Declarations) -> Iterator[tuple[Illustration, bool]]:
    """Each with whether it belongs to the solution."""
    if declared.figure:
        yield declared.figure, False
    for item in declared.named.values():
        if isinstance(item, Calculated):
            yield from ((option.illustration, False) for option in item.pictures)
    yield from ((piece, True) for piece in declared.working if isinstance(piece, Illustration))


def _draw_all(exercise: Exercise, variants: Sequence[Variant], tr: Recorder) -> None:
    problem = exercise.problem
    with np.errstate(all="ignore"):
        batch = Batch(exercise, variants)
        for illustration, is_solved in _illustrations(problem.declared):
            with reporting_line(problem.file, illustration.place):
                for authors in batch.authors_values:
                    values = Values(exercise, authors, solved=is_solved)
                    illustration.draw(Figure(values, problem.folder, translate=tr.label), values)
