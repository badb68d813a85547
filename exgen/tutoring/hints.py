"""A stage's hints, in order: the idea, the picture, the formulas, and its own numbers."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal

from exgen.drawing.picture import Picture
from exgen.markup import maths_to_plain
from exgen.presenting.question import Paragraph, Table, Working
from exgen.translation import Translator, translatable
from exgen.tutoring.ideas import idea_of_diagram, idea_of_step
from exgen.tutoring.lesson import Lesson, Stage
from exgen.tutoring.masking import Mask, labels_of, numbers_in
from exgen.tutoring.topic_notes import TopicNote, topic_notes
from grader.keys.chain import Chain

_SHORTEST_IDEA = 30
"""Characters. A shorter note, such as "By similar triangles.", is not enough by itself."""
_GENERAL_IDEA = translatable(
    "Sketch the body, and mark on the sketch what you know. Then ask which law links those values "
    "to the one that you want."
)


@dataclass(frozen=True)
class Hint:
    kind: Literal["idea", "picture", "formula", "numbers"]
    paragraphs: tuple[str, ...] = ()
    """Markdown."""
    pictures: tuple[Picture, ...] = ()
    equations: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """Titles in Markdown, each with its lines of LaTeX."""
    topic: TopicNote | None = None
    """The note to read on."""


def hints_for(lesson: Lesson, stage: Stage, *, shows_values: bool = True) -> list[Hint]:
    """Without `shows_values` no hint prints a calculated value, not even an earlier part's."""
    mask = Mask(lesson.variant, lesson.known_before(stage) if shows_values else ())
    idea = _idea(lesson, stage, mask)
    pictures = tuple(map(mask.picture, pictures_for(lesson, stage, shows_values)))
    if not pictures and idea.topic:
        hints = [idea, Hint("picture", pictures=(idea.topic.figure,), topic=idea.topic)]
    else:
        figure = lesson.question.figure
        hints = [idea, Hint("picture", pictures=pictures or ((figure,) if figure else ()))]
    hints.append(Hint("formula", equations=tuple(_formulas(lesson, stage))))
    if shows_values:
        hints.append(Hint("numbers", equations=tuple(_numbers(lesson, stage))))
    return [hint for hint in hints if hint.paragraphs or hint.pictures or hint.equations]


def note_for(chain: Chain, name: str, topic: str, tr: Translator) -> TopicNote | None:
    """The note on this step's own topic, or else on the problem's."""
    idea = idea_of_step(chain, name, topic)
    return topic_notes(tr).get((idea and idea.topic) or topic)


def idea_for(lesson: Lesson, name: str, feedback: str) -> Hint:
    """For a value that a student has wrong, without what its feedback says already."""
    position = lesson.values[name].position
    question = replace(lesson.question, prompts=(lesson.values[name].prompt,), diagrams=())
    stage = Stage(question, max(position, 0), position + 1)
    idea = _idea(lesson, stage, Mask(lesson.variant, ()))
    return replace(idea, paragraphs=tuple(text for text in idea.paragraphs if text not in feedback))


def _idea(lesson: Lesson, stage: Stage, mask: Mask) -> Hint:
    """The principle, and then what the author says of this case."""
    name, diagram, tr = stage.names[0], stage.question.groups[0].diagram, lesson.tr
    if diagram:
        idea = idea_of_diagram(diagram.symbol)
        topic = topic_notes(tr).get(idea.topic if idea else lesson.topic)
        texts = [tr.prose(idea.text)] if idea else []
    else:
        idea = idea_of_step(lesson.chain, name, lesson.topic)
        topic = note_for(lesson.chain, name, lesson.topic, tr)
        principle = tr(lesson.chain.steps[name].rule) or (tr.prose(idea.text) if idea else "")
        texts = [text for text in (principle, *_notes(lesson, stage, mask)) if text]
    if len(" ".join(texts)) < _SHORTEST_IDEA:
        texts.insert(0, topic.idea[0] if topic else tr(_GENERAL_IDEA))
    return Hint("idea", tuple(dict.fromkeys(texts)), topic=topic)


def _notes(lesson: Lesson, stage: Stage, mask: Mask) -> Iterator[str]:
    """A choice's note explains its right option, so it is no hint."""
    for block in stage.blocks:
        if isinstance(block, Paragraph) and "$$" not in block.text:
            yield mask.note(block.text)
        elif isinstance(block, Table):
            yield mask.note(block.note)
        elif isinstance(block, Working) and block.symbol and block.name in lesson.values:
            note = mask.note(block.note)
            # The note of a step on the way needs its title, to say what it is about.
            yield f"{block.title}: {note}" if note and block.name not in stage.names else note


def pictures_for(lesson: Lesson, stage: Stage, shows_earlier: bool = True) -> list[Picture]:
    """The solution's figures that belong to this stage. Mask them before they are shown."""
    choices = (v.position for v in lesson.values.values() if v.prompt.options)
    # A figure that comes after a choice may show its right option.
    hidden = (at for at in choices if at >= stage.start or not shows_earlier)
    limit = min(hidden, default=len(stage.question.solution))
    if stage.question.groups[0].diagram:
        return [picture for at, picture in lesson.pictures.items() if at < stage.end]
    allowed = {at: picture for at, picture in lesson.pictures.items() if at < limit}
    prompt = stage.prompts[0]
    if prompt.options:
        return [picture for at, picture in allowed.items() if at >= stage.start][-1:]
    symbol = re.sub(r"[_{}\s]", "", unicodedata.normalize("NFKC", maths_to_plain(prompt.symbol)))
    digits = Mask(lesson.variant, ()).digits(prompt.name)

    def relevance(at: int) -> tuple[bool, bool, bool]:
        labels = labels_of(allowed[at])
        # A letter by itself may name a point.
        named = [label.split()[0] for label in labels if "=" in label or len(label.strip()) > 1]
        has_value = len(digits) > 2 and digits in numbers_in(" ".join([*labels, allowed[at].alt]))
        is_beside = (stage.start < at or not stage.start) and at <= stage.end
        return symbol in named, has_value, is_beside

    best = max(allowed, key=relevance, default=None)
    return [allowed[best]] if best is not None and any(relevance(best)) else []


def _stated_formulas(lesson: Lesson) -> dict[str, str]:
    """By the step's name, its symbol and formula in LaTeX, if the solution shows a formula."""
    stated = [hint.formula for prompt in lesson.question.prompts for hint in prompt.hints]
    return {
        name: formula
        for name, value in lesson.values.items()
        for formula in stated
        if formula.startswith(f"{value.prompt.symbol} = ")
    }


def _own_values(lesson: Lesson, stage: Stage) -> Collection[str]:
    return [n for n, value in lesson.values.items() if stage.start <= value.position < stage.end]


def _formulas(lesson: Lesson, stage: Stage) -> Iterator[tuple[str, tuple[str, ...]]]:
    """All of a table's cells stand under its one title."""

    def title(name: str) -> str:
        value = lesson.values[name]
        return value.table.title if value.table else value.prompt.text

    formulas = _stated_formulas(lesson)
    for text, names in groupby((n for n in _own_values(lesson, stage) if n in formulas), title):
        yield text, tuple(formulas[name] for name in names)


def _numbers(lesson: Lesson, stage: Stage) -> Iterator[tuple[str, tuple[str, ...]]]:
    """The formula with its numbers put in, which leaves only the arithmetic."""
    formulas = _stated_formulas(lesson)
    for name in stage.names:
        if (working := lesson.working_of(name)) and working.symbol:
            lines = [f"{working.symbol} = {line}" for line in working.lines[:-1]]
            if numbers := [line for line in lines if line != formulas.get(name)]:
                yield working.title, (numbers[0],)
