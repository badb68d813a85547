"""A cloze question, and the spelling of its gaps in Moodle's embedded-answer syntax."""

import html
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

from exgen.moodle.emoticons import hidden_by_span
from exgen.moodle.templates import xml_text


class Alternative(NamedTuple):
    """An answer that a gap knows: a number and its tolerance, or an option's text."""

    answer: str
    credit: float
    tolerance: str = ""
    feedback: str = ""
    """HTML, as an option's text is."""


class Gap:
    """Moodle takes the first alternative that matches, not the best."""

    def __init__(self, weight: int, is_choice: bool, alternatives: Sequence[Alternative]) -> None:
        self.weight, self.is_choice, self.alternatives = weight, is_choice, alternatives
        spelt = []
        for answer, credit, tolerance, feedback in alternatives:
            before, after = _around_answer(credit, feedback)
            spelt.append(
                before + (_quoted(answer) if is_choice else f"{answer}:{tolerance}") + after
            )
        kind = "MULTICHOICE" if is_choice else "NUMERICAL"
        self.source = f"{{{weight}:{kind}:{'~'.join(spelt)}}}"


class Image(NamedTuple):
    name: str
    svg: bytes


@dataclass(frozen=True)
class Cloze:
    name: str
    code: str
    fragments: tuple[str, ...]
    """The question's HTML before, between and after its gaps."""
    gaps: tuple[Gap, ...]
    figures: tuple[Image, ...]
    solution: str
    solution_figures: tuple[Image, ...]

    @cached_property
    def source(self) -> str:
        """The text as it is imported, with each gap spelt out."""
        return self._around([gap.source for gap in self.gaps])

    @cached_property
    def solution_xml(self) -> bytes:
        """Escaped once, for both the backup and the XML files."""
        return xml_text(self.solution)

    @property
    def stored(self) -> str:
        """The text as Moodle keeps it, with `{#1}`, `{#2}`, ... for the gaps."""
        return self._around([f"{{#{number}}}" for number in range(1, len(self.gaps) + 1)])

    def _around(self, gaps: list[str]) -> str:
        return "".join(chain.from_iterable(zip(self.fragments, [*gaps, ""], strict=True)))


def moodle_name(title: str) -> str:
    """A title as part of the name of a quiz, category or question.

    Moodle drops everything after a `<` from a name, and abandons an import part-way at a
    category's name of over 255 characters.
    """
    return title[:200].strip().replace("<", "＜")


@lru_cache(maxsize=4096)
def gap_html(plain: str) -> str:
    """Plain text as HTML that a gap can hold.

    Nothing escapes a tilde or a final backslash there, so their full-width forms stand in.
    """
    text = " ".join(plain.split()).replace("~", "～")
    text = text[:-1] + "＼" if text.endswith("\\") else text
    return hidden_by_span(html.escape(text, quote=False))


@lru_cache(maxsize=4096)
def _around_answer(credit: float, feedback: str) -> tuple[str, str]:
    return "=" if credit == 1 else f"%{credit * 100:g}%", feedback and f"#{_quoted(feedback)}"


def _quoted(markup: str) -> str:
    """Moodle decodes a gap's entities once as it reads it."""
    return markup.replace("&", "&amp;").replace("}", r"\}").replace("#", r"\#")
