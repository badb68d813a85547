"""A cloze question, and the spelling of its gaps in Moodle's embedded-answer syntax."""

import html
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from exgen.moodle.emoticons import hidden_by_span


class Alternative(NamedTuple):
    """An answer that a gap knows: a number and its tolerance, or an option's text."""

    answer: str
    credit: float
    tolerance: str = ""
    feedback: str = ""
    """HTML, as an option's text is."""


@dataclass(frozen=True)
class Gap:
    """Moodle takes the first alternative that matches, not the best."""

    weight: int
    is_choice: bool
    alternatives: tuple[Alternative, ...]

    @cached_property
    def source(self) -> str:
        kind = "MULTICHOICE" if self.is_choice else "NUMERICAL"
        return f"{{{self.weight}:{kind}:{'~'.join(map(self._spelt, self.alternatives))}}}"

    def _spelt(self, alternative: Alternative) -> str:
        credit = "=" if alternative.credit == 1 else f"%{alternative.credit * 100:g}%"
        if self.is_choice:
            answer = _quoted(alternative.answer)
        else:
            answer = f"{alternative.answer}:{alternative.tolerance}"
        feedback = f"#{_quoted(alternative.feedback)}" if alternative.feedback else ""
        return credit + answer + feedback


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

    @property
    def stored(self) -> str:
        """The text as Moodle keeps it, with `{#1}`, `{#2}`, ... for the gaps."""
        return self._around([f"{{#{number}}}" for number in range(1, len(self.gaps) + 1)])

    def _around(self, gaps: list[str]) -> str:
        return "".join(text + gap for text, gap in zip(self.fragments, [*gaps, ""], strict=True))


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


def _quoted(markup: str) -> str:
    """Moodle decodes a gap's entities once as it reads it."""
    return markup.replace("&", "&amp;").replace("}", r"\}").replace("#", r"\#")
