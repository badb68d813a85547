"""Whether the text and figures of sample variants come out right in every medium."""

import re
from collections.abc import Iterator, Sequence

from exgen.checking.report import Finding, fault, note
from exgen.checking.survey import Sample
from exgen.drawing.picture import PHONE_WIDTH, Picture
from exgen.markup import (
    maths_to_mathml,
    maths_to_plain,
    maths_to_typst,
    to_html,
    to_plain,
    to_typst,
)
from exgen.model.declaring.declarations import Illustration
from exgen.model.exercises.exercise import Exercise
from exgen.pdf import Printer
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Paragraph, Question, Table, Working
from exgen.presenting.sheet_settings import SheetSettings
from exgen.presenting.words import Words
from exgen.translation import ENGLISH, Translator
from exgen.translation.locales import english_name
from grader.keys.key import Group, Key, MarkingRules, Schedule, Student, Variant
from grader.quantities.numerals import EXACT_FIGURES, number_text

_WIDEST, _TALLEST = 520, 480
"""In points. A wider figure is shrunk until its labels are hard to read."""

_SMALL_LABELS = "small-on-phone"
_DIGITS = re.compile(r"\d+")


class Appearance:
    """Collects each fault of a figure once, with the first data that show it."""

    def __init__(self, exercise: Exercise) -> None:
        declared = exercise.problem.declared
        self._named = declared.named
        working = declared.with_right_pictures(declared.working)
        in_solution = [item for item in working if isinstance(item, Illustration)]
        self._illustrations = [declared.figure, *in_solution] if declared.figure else in_solution
        self._findings: dict[tuple[str, str], Finding] = {}
        self._converted: set[str] = set()
        self.variants_shown = 0

    @property
    def findings(self) -> list[Finding]:
        return list(self._findings.values())

    def inspect(
        self, exercise: Exercise, samples: Sequence[Sample], tr: Translator = ENGLISH
    ) -> None:
        presenter = Presenter(exercise, tr)
        language = "" if tr is ENGLISH else f"in {english_name(tr.language)}, "
        for sample in samples:
            question = presenter.question(sample.variant)
            self.variants_shown += tr is ENGLISH
            self._convert(question)
            pictures = [b for b in (question.figure, *question.solution) if isinstance(b, Picture)]
            troubles = [
                (illustration.place, *trouble)
                for illustration, picture in zip(self._illustrations, pictures, strict=True)
                for trouble in _troubles(picture)
            ]
            troubles += [
                (self._named[prompt.name].place, *trouble)
                for prompt in question.prompts
                for trouble in _option_troubles(prompt.pictures)
            ]
            for place, kind, trouble in troubles:
                finding = note if kind == _SMALL_LABELS else fault
                self._findings.setdefault(
                    (place, _DIGITS.sub("", trouble)),
                    finding(kind, f"{place}: {language}{trouble} {_data(exercise, sample)}"),
                )

    def _convert(self, question: Question) -> None:
        for text in filter(self._is_new, _markdown_in(question)):
            to_html(text), to_html(text, maths="tex"), to_plain(text), to_typst(text)
        for latex in filter(self._is_new, _latex_in(question)):
            maths_to_mathml(latex), maths_to_plain(latex), maths_to_typst(latex)

    def _is_new(self, text: str) -> bool:
        """Text that differs from an earlier one only in its digits converts as that did."""
        shape = _DIGITS.sub("", text)
        is_new = bool(text) and shape not in self._converted
        self._converted.add(shape)
        return is_new


def _troubles(picture: Picture) -> Iterator[tuple[str, str]]:
    for trouble in picture.faults:
        yield "label", f"{trouble.rstrip('.')}. Move the label, or give the view more room."
    if (widest := max(piece.width for piece in picture.pieces)) > PHONE_WIDTH:
        yield (
            _SMALL_LABELS,
            f"a view is {widest:.0f} pt wide, and over {PHONE_WIDTH} its labels are too small to "
            "read on a phone. Shorten its labels, or split it into views.",
        )
    if picture.width > _WIDEST or picture.height > _TALLEST:
        yield (
            "oversized-figure",
            f"the figure is {picture.width:.0f} × {picture.height:.0f} pt, and a page has room "
            f"for {_WIDEST} × {_TALLEST}. Use fewer views, a smaller size= or shorter labels.",
        )


def _option_troubles(pictures: Sequence[Picture]) -> Iterator[tuple[str, str]]:
    for picture in pictures:
        yield from _troubles(picture)
    # The first tag holds the description.
    if len({picture.svg.partition(">")[2] for picture in pictures}) < len(pictures):
        yield (
            "same-pictures",
            "two options have the same picture. Draw them differently, or reject these numbers "
            "with problem.require.",
        )


def _data(exercise: Exercise, sample: Sample) -> str:
    values = []
    for name in exercise.grids:
        given, number = exercise.chain.givens[name], sample.variant.inputs[name]
        text = f"{number_text(number, EXACT_FIGURES, '.')} {given.unit}".strip()
        values.append(f"{name} = {given.options[int(number)] if given.options else text}")
    return f"Seen at {sample.label} ({exercise.conventions.stress_sign}): {', '.join(values)}."


def _markdown_in(question: Question) -> Iterator[str]:
    yield question.statement
    yield from (prompt.text for prompt in question.prompts)
    for block in question.solution:
        if isinstance(block, Paragraph):
            yield block.text
        elif isinstance(block, Working | Table):
            yield from (block.title, block.note)
        if isinstance(block, Table):
            yield from (cell for row in (block.header, *block.rows) for cell in row)


def _latex_in(question: Question) -> Iterator[str]:
    yield from (hint.formula for prompt in question.prompts for hint in prompt.hints)
    for block in question.solution:
        if isinstance(block, Working):
            yield from (block.symbol, *block.lines)


def typesetting_findings(exercise: Exercise, variant: Variant) -> Iterator[Finding]:
    """Really prints a sheet and its solution."""
    student = Student("check", "", "", "check", (variant,))
    groups = (Group((exercise.entry,)),)
    title = exercise.problem.id
    key = Key(title, "", exercise.conventions, MarkingRules(), Schedule(), groups, (student,), {})
    printer = Printer(key, SheetSettings(), Words())
    questions = [Presenter(exercise).question(variant)]
    printer.sheet(student, questions)
    printer.solutions(student, questions)
    if printer.font_warnings:
        yield note(
            "missing-font",
            f"{exercise.problem.folder}: no font on this computer has some characters of this "
            "problem, so PDFs show boxes. `exgen build` names them.",
        )
    for warning in printer.accessibility_warnings:
        yield note("not-pdf-ua", f"{exercise.problem.folder}: {warning}")
