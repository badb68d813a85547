"""The recogniser's text as a student would type it."""

import re
from functools import lru_cache

from grader.errors import InputError
from grader.typed.unit_reading import read_unit

_AS_DIGITS = str.maketrans("lLIi/\\()[]JSsZzgqbGBDUQCcT", "11111111111552299668000007")
_NUMBER = re.compile(
    r"(?P<digits>[-+]?(?:\d+(?:[.,]\d+)?|[.,]\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?))\.?"
    r"(?:(?P<times>x10\^?|[eE])(?P<exponent>[-+]?\d{1,2}))?"
)
_SHORT_TAILS = ("N", "m", "C", "T", "J", "W", "k", "%", "(C)", "(T)")
"""Any other single letter is more likely a digit than a unit."""


@lru_cache(maxsize=4096)
def tidied(text: str) -> str | None:
    """None unless it is a number, perhaps with a unit. Letters that look like digits are digits."""
    for split in range(1, len(text) + 1):
        found, tail = _NUMBER.fullmatch(text[:split].translate(_AS_DIGITS)), text[split:]
        if found and (not tail or _is_unit(tail)):
            power = ("e" if found["times"] in ("e", "E") else "x10^") if found["times"] else ""
            return f"{found['digits']}{power}{found['exponent'] or ''} {tail}".strip()
    return None


def _is_unit(text: str) -> bool:
    if text in _SHORT_TAILS:
        return True
    if len(text) < 2 or not text[0].isalpha() or not re.fullmatch(r"[^\W\d]{2}.*|[mN].+", text):
        return False
    try:
        read_unit(text, None)
    except InputError:
        return False
    return True
