"""Dividing an author's text into messages, and telling words from formulas and values."""

import re
from collections.abc import Callable

from grader.errors import InputError
from grader.quantities.units import unit
from grader.sentences import PLACEHOLDER

MATHS = re.compile(r"((?<!\\)\$\$.+?(?<!\\)\$\$|(?<!\\)\$.+?(?<!\\)\$)", re.DOTALL)
TAG = re.compile(r"(\{%.*?%\}|<!--.*?-->)", re.DOTALL)
VALUE = re.compile(r"\{\{.*?\}\}", re.DOTALL)
WORD_IN_MATHS = re.compile(r"(\\(?:mathrm|text)\{ ?)([A-Za-z][a-z]+(?: [a-z]+)*)(?= ?\})")
_AFTER_A_NUMBER = re.compile(r"(?<=[\d⁰¹²³⁴-⁹]\s)\S+")
_LETTERS = re.compile("[A-Za-zµε]+")
_WORD = re.compile(r"[^\W\d_A-Zα-ω]{2}|[A-Z][a-z]\b|[A-Z]\.[A-Z]\.")
_PARAGRAPHS = re.compile(r"(\n[ \t]*\n\s*)")
_WRAPPED_LINE = re.compile(r"[ \t]*\n(?![ \t]*(?:[-*+] |\||\d+\. |\$\$))[ \t]*")
_INTERNATIONAL = {"max", "min"}


def has_words(text: str) -> bool:
    for pattern in (TAG, VALUE, MATHS, PLACEHOLDER):
        text = pattern.sub(" ", text)
    return bool(_WORD.search(text))


def label_has_words(label: str) -> bool:
    """The unit in `$P$ = 100 kN` is no word."""

    def without_units(found: re.Match[str]) -> str:
        return " ".join(map(_unless_unit, _LETTERS.findall(found[0])))

    return has_words(_AFTER_A_NUMBER.sub(without_units, MATHS.sub("X", label)))


def is_word_in_maths(text: str) -> bool:
    """Whether this text of `\\mathrm` or `\\text` is English, and not a unit or a mere letter."""
    is_long = len(text) > 2 or text == "or"
    return is_long and text not in _INTERNATIONAL and bool(_unless_unit(text))


def _unless_unit(word: str) -> str:
    try:
        unit(word)
    except InputError:
        return word
    return ""


def with_messages_replaced(source: str, replacement: Callable[[str], str]) -> str:
    """Each paragraph is a message, and so is each branch of an `{% if %}` with whole sentences.

    Where a tag stands inside a sentence, the whole text is one message, tags and all.
    """

    def replaced(text: str) -> str:
        if not has_words(text):
            return text
        start, end = len(text) - len(text.lstrip()), len(text.rstrip())
        return text[:start] + replacement(_WRAPPED_LINE.sub(" ", text[start:end])) + text[end:]

    runs = TAG.split(source)
    if len(runs) > 1 and not _are_whole(runs[::2], runs[1::2]):
        return replaced(source)
    runs[::2] = ["".join(map(replaced, _PARAGRAPHS.split(run))) for run in runs[::2]]
    return "".join(runs)


def _are_whole(runs: list[str], tags: list[str]) -> bool:
    is_one_choice = not (runs[0] + runs[-1]).strip() and sum("endif" in t for t in tags) == 1
    last_lines = (run.strip().rpartition("\n")[2] for run in runs[:-1])
    return is_one_choice or all(map(_ends_a_sentence, last_lines))


def _ends_a_sentence(line: str) -> bool:
    return not line or line.endswith((".", "?", "!", ":", "$$", "|")) or line.startswith("- ")
