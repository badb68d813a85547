"""A variant's question and worked solution as Moodle's HTML."""

import re
from dataclasses import dataclass

from markupsafe import Markup

from exgen.drawing.picture import Picture
from exgen.markup import to_html
from exgen.moodle.cloze import Cloze, Gap, Image, moodle_name
from exgen.moodle.emoticons import hidden_by_entities
from exgen.moodle.solutions import inline, solution_html
from exgen.moodle.templates import template
from exgen.presenting.question import Question
from exgen.presenting.words import Words
from grader.keys.key import Entry

_GAP = "<gap>"
"""Where question.html leaves room for a gap. Escaping keeps it out of users' text."""
_BRACE_LIKE_A_GAP = re.compile(r"\{(?=#\d+\}|[\d.,]*:[A-Za-z_]+:)")


@dataclass(frozen=True)
class PageWriter:
    words: Words
    entry: Entry

    def cloze(self, question: Question, gaps: tuple[Gap, ...]) -> Cloze:
        shown = [question.figure] if question.figure else []
        revealed = [block for block in question.solution if isinstance(block, Picture)]
        return Cloze(
            name=f"{moodle_name(question.title)} {question.code}",
            code=question.code,
            fragments=tuple(self._text(question).split(_GAP)),
            gaps=gaps,
            figures=_images(shown),
            solution=solution_html(self.words.solution, question.solution),
            solution_figures=_images(revealed),
        )

    def _text(self, question: Question) -> str:
        conventions = self.entry.conventions
        text = template("question.html").render(
            question=question,
            statement=Markup(to_html(question.statement, maths="tex")),
            convention=self.words.convention(self.entry),
            rule=self.words.rule(conventions),
            worth=[
                self.words.worth(each, conventions.decimal) for each in self.entry.printed_points
            ],
            typing=self.words.moodle_typing,
            inline=inline,
        )
        return hidden_by_entities(_BRACE_LIKE_A_GAP.sub("&#123;", text))


def _images(pictures: list[Picture]) -> tuple[Image, ...]:
    return tuple(Image(f"figure-{n}.svg", p.svg.encode()) for n, p in enumerate(pictures, start=1))
