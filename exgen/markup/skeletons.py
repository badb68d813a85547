"""Variants differ only in their numbers, so a text is converted once and then refilled."""

import re
from collections.abc import Callable, Hashable
from functools import lru_cache

from grader.errors import InputError

# Digits that shape the result stay in the skeleton: those of a name, a script or an entity,
# and the 10 of a power. The first digit leads the pattern, which lets `re` skip to the next one.
_NUMBER = re.compile(
    r"([0-9](?<![\w^#.%].)(?<![_^]\{.)(?<![_^]\{[-+].)(?!(?<=1)0\s*[_^])[0-9]*(?:\.[0-9]+|))"
    r"(?!\.?[0-9])"
)
_LIST = re.compile(r"^[ \t>*+-]*[0-9]+[.)]\s", re.MULTILINE)
# A stand-in is itself a number, so that every parser treats it as it would the real one.
_STAND_IN = "90817"
_STAND_INS = re.compile(_STAND_IN + "([0-9]{4})")


def convert(converter: Callable[..., str], text: str, *options: Hashable) -> str:
    """The same as `converter(text, *options)`."""
    pieces = _NUMBER.split(text)
    template = _template(converter, tuple(pieces[::2]), options)
    return converter(text, *options) if template is None else template.format(*pieces[1::2])


@lru_cache(maxsize=8192)
def _template(
    converter: Callable[..., str], skeleton: tuple[str, ...], options: tuple[Hashable, ...]
) -> str | None:
    """None if the real numbers are needed."""
    count = len(skeleton) - 1
    text = "".join(f"{piece}{_STAND_IN}{i:04}" for i, piece in enumerate(skeleton[:-1]))
    text += skeleton[-1]
    if text.count(_STAND_IN) != count or (count and _LIST.search(text)):
        return None
    try:
        converted = converter(text, *options)
    except InputError:
        return None
    found = _STAND_INS.findall(converted)
    # A command without braces takes single digits, which breaks a stand-in apart.
    if len(set(found)) != count or converted.count(_STAND_IN[2:]) != len(found):
        return None
    return _STAND_INS.sub(r"{\1}", converted.replace("{", "{{").replace("}", "}}"))
