"""A cloze question, and the spelling of its gaps in Moodle's embedded-answer syntax."""

import html
from collections.abc import Sequence
from functools import lru_cache

from exgen.moodle.emoticons import hidden_by_span
from exgen.moodle.templates import BETWEEN, xml_texts

Alternative = tuple[str, float, str, str]
"""An answer that a gap knows: a number or an option's HTML; its credit, tolerance and feedback."""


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


class Cloze:
    """Its bytes are escaped for XML, once for both the backup and the files to import."""

    def __init__(
        self,
        name: str,
        code: str,
        fragments: Sequence[str],
        gaps: Sequence[Gap],
        figures: Sequence[bytes],
        solution: bytes,
        solution_figures: Sequence[bytes],
    ) -> None:
        """`fragments` are the question's HTML before, between and after its gaps."""
        self.name, self.code, self.gaps, self.solution = name, code, gaps, solution
        self.figures, self.solution_figures = figures, solution_figures
        pieces = [""] * (2 * len(gaps) + 1)
        pieces[::2], pieces[1::2] = fragments, [gap.source for gap in gaps]
        self.source = "".join(pieces)
        """The text as it is imported, with each gap spelt out."""
        self._pieces = xml_texts(BETWEEN.join(pieces))

    @property
    def imported(self) -> bytes:
        return b"".join(self._pieces)

    @property
    def stored(self) -> bytes:
        """The text as Moodle keeps it, with `{#1}`, `{#2}`, ... for the gaps."""
        pieces = self._pieces.copy()
        pieces[1::2] = [b"{#%d}" % number for number in range(1, len(self.gaps) + 1)]
        return b"".join(pieces)

    @property
    def stored_gaps(self) -> list[bytes]:
        return self._pieces[1::2]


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
