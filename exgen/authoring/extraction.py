"""Finding the messages that a catalogue needs: in a problem, and in exgen's own source."""

import ast
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import jinja2
from jinja2 import nodes

import exgen
import grader
from exgen.drawing import Figure
from exgen.model.banks.cases import every_case
from exgen.model.banks.loading import DEFINITION, LoadedProblem
from exgen.model.declaring.picture_options import PICTURE_NAMES
from exgen.model.declaring.topics import LEVELS, TOPICS
from exgen.model.exercises.exercise import Exercise
from exgen.model.pieces import sentences as pieces
from exgen.model.pieces.diagrams import sentences as beams
from exgen.model.sampling.sampler import Sampler
from exgen.presenting.messages import messages_of
from exgen.presenting.words import POINTS, words_in
from exgen.resources import data_folder
from exgen.translation import Sentence
from exgen.translation.catalogues import Source
from exgen.translation.translator import Recorder
from exgen.tutoring.ideas import ideas
from exgen.tutoring.topic_figures import DRAWINGS
from exgen.tutoring.topic_notes import topic_notes
from grader.files import read_text
from grader.keys.key import Conventions
from grader.marking.feedback import SENTENCES
from grader.quantities.dimensions import KINDS
from grader.quantities.directions import OPPOSITE
from grader.typed.reasons import REASONS

_VARIANTS_DRAWN = 24
_LEAST_FOR_A_CASE = 4
_MARKERS = ("tr", "translatable", "Sentence")
_MAY_BE_MARKED = re.compile(r"(?:\b_?tr|translatable|Sentence)[.(]")


def messages_in_problem(problem: LoadedProblem) -> dict[Source, str]:
    """Those of all its cases, with those that it shares with the core."""
    cases, found = list(every_case(problem)), dict[Source, str]()
    count = max(_VARIANTS_DRAWN // len(cases), _LEAST_FOR_A_CASE)
    for case in cases:
        exercise = Exercise(case, Conventions())
        variants = Sampler(exercise).deal([f"message {n}" for n in range(count)])
        for source, note in messages_of(exercise, variants).items():
            found.setdefault(source, note)
    # A label that depends on the data may have a form that none of these draws showed.
    for pair in _alternative_texts(read_text(problem.folder / DEFINITION)):
        if any(found.get(source) == "label" for source in pair):
            found.update({source: "label" for source in pair if source not in found})
    return found


def _alternative_texts(source: str) -> Iterator[list[Source]]:
    """Both texts of each `"this" if ... else "that"`, if they have words."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.IfExp):
            tr = Recorder()
            for side in (node.body, node.orelse):
                if isinstance(side, ast.Constant) and isinstance(side.value, str):
                    tr.label(side.value)
            yield list(tr.messages)


def messages_in_source() -> dict[Source, str]:
    tr = Recorder()
    tr.note = "sheet"
    words_in(tr)
    tr.forms(POINTS)
    _record_tables(tr)
    _record_tutoring(tr)
    for package in (grader, exgen):
        root = Path(package.__path__[0])
        for path in sorted(root.rglob("*.py")):
            if path.relative_to(root).parts[0] != "data":
                tr.note = path.relative_to(root).with_suffix("").as_posix()
                _record_calls(tr, _python_calls(path.read_text("utf-8")))
    for path in sorted((data_folder("templates") / "site").rglob("*.html")):
        tr.note = f"site/{path.name}"
        _record_calls(tr, _jinja_calls(path.read_text("utf-8")))
    return tr.messages


def _record_tables(tr: Recorder) -> None:
    tables: dict[str, Iterable[str]] = {
        "feedback": SENTENCES.values(),
        "why an answer cannot be read": REASONS.values(),
        "a {kind} or {wanted} in: The unit {typed} measures {kind}": KINDS.values(),
        "a direction, as in 12 kN (down)": OPPOSITE,
        "option": (*beams.SHAPES, *PICTURE_NAMES),
        "named mistake": (*pieces.MISTAKES.values(), *beams.MISTAKES.values()),
        "rule of a diagram": beams.RULES.values(),
        "description of a figure": beams.DESCRIPTIONS.values(),
        "step or label": beams.TITLES.values(),
        "solution": beams.NOTES.values(),
        "topic": TOPICS.values(),
        "level of a problem": LEVELS.values(),
    }
    for tr.note, texts in tables.items():
        for text in texts:
            tr(text)
    for tr.note, table in (("step or label", pieces.TITLES), ("solution", pieces.NOTES)):
        for text in table.values():
            if not any(slot in text for slot in pieces.WORDED_SLOTS):
                tr.prose(text if "{%" in text else Sentence(text))
    tr.note = "subscript"
    tr.maths(r"\mathrm{left} \mathrm{right} \mathrm{peak}")
    tr.note = "between two conditions"
    tr.maths(r"\text{and} \text{or} \text{not }")


def _record_tutoring(tr: Recorder) -> None:
    tr.note = "hint"
    for idea in ideas():
        tr.prose(idea.text)
    for id, note in topic_notes().items():
        tr.note = f"note on {id}"
        captions = (caption for caption, _ in note.formulas)
        for text in (*note.idea, *note.signs, *captions, *note.errors, note.figure_description):
            tr.prose(text)
        for _, latex in note.formulas:
            tr.maths(latex)
        tr.note = f"label in the note on {id}"
        DRAWINGS[id](Figure(translate=tr.label))


_Call = tuple[Sequence[str], Sequence[str]]
"""The dotted name that is called, and the literal texts with which its arguments begin."""


def _record_calls(tr: Recorder, calls: Iterable[_Call]) -> None:
    for name, texts in calls:
        *owner, last = (word.lstrip("_") for word in name)
        method = last if owner[-1:] == ["tr"] else ""
        if method == "plural" and len(texts) > 1:
            tr.forms(Source(texts[0], texts[1]))
        elif method == "in_context" and len(texts) > 1:
            tr.in_context(texts[0], texts[1])
        elif texts and (method == "html" or last in _MARKERS):
            tr(texts[0])


def _python_calls(source: str) -> Iterator[_Call]:
    if not _MAY_BE_MARKED.search(source):
        return
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        values = (arg.value if isinstance(arg, ast.Constant) else None for arg in call.args)
        if texts := _leading_texts(values):
            yield ast.unparse(call.func).split("."), texts


def _jinja_calls(source: str) -> Iterator[_Call]:
    def dotted(node: nodes.Node) -> list[str]:
        if isinstance(node, nodes.Getattr):
            return [*dotted(node.node), node.attr]
        return [node.name if isinstance(node, nodes.Name) else ""]

    for call in jinja2.Environment().parse(source).find_all(nodes.Call):
        values = (arg.value if isinstance(arg, nodes.Const) else None for arg in call.args)
        yield dotted(call.node), _leading_texts(values)


def _leading_texts(values: Iterable[object]) -> list[str]:
    texts = []
    for value in values:
        if not isinstance(value, str):
            break
        texts.append(value)
    return texts
