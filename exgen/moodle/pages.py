"""A variant's question and worked solution as Moodle's HTML."""

import re
from collections.abc import Sequence
from dataclasses import replace
from html import escape
from itertools import count

from exgen.drawing.picture import Picture
from exgen.moodle.cloze import Cloze, Gap, moodle_name
from exgen.moodle.emoticons import hidden_by_entities
from exgen.moodle.solutions import figure_html, inline, option_html, paragraphs, solution_xml
from exgen.moodle.templates import Form, html_form, rendered
from exgen.moodle.validation import check_cloze
from exgen.presenting.question import Diagram, Question
from exgen.presenting.words import Words
from grader.keys.key import Entry, Variant

_GAP = "<gap>"
"""Where question.html leaves room for a gap. Escaping keeps it out of users' text."""
_BRACE_LIKE_A_GAP = re.compile(r"\{(?=#\d+\}|[\d.,]*:[A-Za-z_]+:)")
_Boxes = tuple[tuple[str, str, str], ...]
"""The letter, symbol and unit of each part."""
_Tables = tuple[Diagram, ...]


class PageWriter:
    def __init__(self, words: Words, entry: Entry) -> None:
        self._words, self._entry = words, entry
        self._forms: dict[tuple[str, _Boxes, _Tables], Form[str]] = {}

    def cloze(self, variant: Variant, question: Question, gaps: Sequence[Gap]) -> Cloze:
        """Refuses one that Moodle would not mark as the key does."""
        name = f"{moodle_name(question.title)} {question.code}"
        pieces = [""] * (2 * len(gaps) + 1)
        pieces[::2], pieces[1::2] = self._text(question).split(_GAP), [gap.source for gap in gaps]
        check_cloze(name, "".join(pieces), [variant.answers[p.name] for p in self._entry.parts])
        revealed = [block for block in question.solution if isinstance(block, Picture)]
        shown = [question.figure, *(each for p in question.prompts for each in p.pictures)]
        return Cloze(
            name=name,
            code=question.code,
            pieces=pieces,
            gaps=gaps,
            figures=[picture.svg.encode() for picture in shown if picture],
            solution=solution_xml(self._words.solution, question.solution),
            solution_figures=[picture.svg.encode() for picture in revealed],
        )

    def _text(self, question: Question) -> str:
        boxes = tuple([(p.letter, p.symbol, p.unit) for p in question.prompts])
        # Without what only a plot needs, the variants share one form.
        tables = tuple([replace(each, places=(), scale=0) for each in question.diagrams])
        layout = question.title, boxes, tables
        if layout not in self._forms:
            self._forms[layout] = self._form(*layout)
        figure = figure_html(question.figure, 1) if question.figure else ""
        fillings = [paragraphs(question.statement), figure, escape(question.code)]
        numbers = count(2 if question.figure else 1)
        for prompt in question.prompts:
            options = "".join(map(option_html, prompt.pictures, numbers, prompt.options))
            fillings.append(inline(prompt.text) + (options and f"<br>{options}"))
        text = self._forms[layout].filled(fillings)
        return hidden_by_entities(_BRACE_LIKE_A_GAP.sub("&#123;", text))

    def _form(self, title: str, prompts: _Boxes, diagrams: _Tables) -> Form[str]:
        words, entry = self._words, self._entry
        points = dict(zip((box[0] for box in prompts), entry.printed_points, strict=True))
        text = rendered(
            "question.html",
            title=title,
            prompts=prompts,
            convention=words.convention(entry),
            rule=words.rule(entry.conventions),
            worth=[words.worth(each, entry.conventions.decimal) for each in entry.printed_points],
            diagram_of={letter: each for each in diagrams for letter in each.letters},
            diagram_worth={
                each: words.worth(sum(points[at] for at in each.letters), entry.conventions.decimal)
                for each in diagrams
            },
            typing=words.moodle_typing,
        )
        return html_form(text)
