"""A cloze question, and the spelling of its gaps in Moodle's embedded-answer syntax."""

import html
from collections.abc import Iterable, Sequence
from functools import lru_cache

from exgen.moodle.emoticons import hidden_by_span
from exgen.moodle.templates import BETWEEN, xml_texts

Response = tuple[float, str]
"""The credit for an answer, and the feedback in HTML."""
Alternative = tuple[str, Response]
"""An answer that a gap knows: `number:tolerance`, or an option in HTML."""


class Gap:
    """Moodle takes the first alternative that matches, not the best."""

    def __init__(self, weight: int, is_choice: bool, alternatives: Iterable[Alternative]) -> None:
        self.weight, self.is_choice = weight, is_choice
        self.answers: tuple[str, ...]
        self.responses: tuple[Response, ...]
        self.answers, self.responses = zip(*alternatives, strict=True)

    @property
    def source(self) -> str:
        answers = tuple(map(_quoted, self.answers)) if self.is_choice else self.answers
        return _spelling(self.weight, self.is_choice, self.responses) % answers


class Cloze:
    """Its bytes are escaped for XML, once for both the backup and the files to import."""

    def __init__(
        self,
        name: str,
        code: str,
        pieces: Sequence[str],
        gaps: Sequence[Gap],
        figures: Sequence[bytes],
        solution: bytes,
        solution_figures: Sequence[bytes],
    ) -> None:
        """`pieces` are the question's HTML and the sources of its gaps, in turn."""
        self.name, self.code, self.gaps, self.solution = name, code, gaps, solution
        self.figures, self.solution_figures = figures, solution_figures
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
def _spelling(weight: int, is_choice: bool, responses: tuple[Response, ...]) -> str:
    """A gap's source, with %s for each answer."""
    alternatives = (
        ("=%s" if credit == 1 else f"%%{credit * 100:g}%%%s")
        + (feedback and "#" + _quoted(feedback).replace("%", "%%"))
        for credit, feedback in responses
    )
    return f"{{{weight}:{'MULTICHOICE' if is_choice else 'NUMERICAL'}:{'~'.join(alternatives)}}}"


def _quoted(markup: str) -> str:
    """Moodle decodes a gap's entities once as it reads it."""
    return markup.replace("&", "&amp;").replace("}", r"\}").replace("#", r"\#")
