"""Whether a translation keeps its original's placeholders and formulas, and adds no code."""

import re

from exgen.translation.segments import MATHS, TAG, VALUE
from grader.sentences import PLACEHOLDER

_MARKUP = re.compile(
    r"\{\{|\{%|<!--|\]\(|\\[A-Za-z(\[]+|(?<!\\)\$|[\x00-\x08\x0b-\x1f\ue000\ue001]"
)
_LONGEST_ADDITION = 2000


def fault_in(original: str, translation: str, may_omit: str = "") -> str:
    """Empty if there is none. A plural's forms may leave out the placeholder `may_omit`."""
    if len(translation) > len(original) + _LONGEST_ADDITION:
        return "it is much too long"
    if _squeezed(TAG.findall(original)) != _squeezed(TAG.findall(translation)):
        return "it must have the same {% ... %} tags as the English, in the same order"
    for pattern in (MATHS, VALUE, PLACEHOLDER):
        wanted, found = (_found(pattern, text) for text in (original, translation))
        for key in sorted(wanted.keys() - found.keys() - {may_omit}):
            return f"it lacks {wanted[key]}"
        for key in sorted(found.keys() - wanted.keys()):
            return f"it has {found[key]}, which the English lacks"
    if added := _markup(translation) - _markup(original):
        return f"it has {min(added)!r}, which the English lacks"
    return ""


def _found(pattern: re.Pattern[str], text: str) -> dict[str, str]:
    """Each match as written, by its text without spaces."""
    if pattern is PLACEHOLDER:
        text = MATHS.sub(" ", VALUE.sub(" ", text))
    matches = [found[0] for found in pattern.finditer(text)]
    return dict(zip(_squeezed(matches), matches, strict=True))


def _squeezed(texts: list[str]) -> list[str]:
    return ["".join(text.split()) for text in texts]


def _markup(text: str) -> set[str]:
    for pattern in (TAG, VALUE, MATHS):
        text = pattern.sub(" ", text)
    return set(_MARKUP.findall(text))
