"""English text that remembers the message and the arguments that it was made from."""

import re
from collections.abc import Iterable, Mapping
from typing import Self

PLACEHOLDER = re.compile(r"\{(\w+)\}")


def fill(text: str, /, **values: object) -> str:
    """Replaces each `{name}`. Unlike `str.format`, it leaves other braces alone and reads no
    attributes, so it is safe for a translator's text."""
    if not values:
        return text
    return PLACEHOLDER.sub(lambda found: str(values.get(found[1], found[0])), text)


class Sentence(str):
    """It reads as the English text, and a translator can make it again in another language.

    An argument that is a `Sentence` is translated too. Any other argument is shown as it is.
    """

    template: str
    arguments: Mapping[str, str]

    def __new__(cls, template: str, /, **arguments: str) -> Self:
        sentence = super().__new__(cls, fill(template, **arguments))
        sentence.template, sentence.arguments = str(template), arguments
        return sentence


class Symbols(str):
    """An argument such as `σ_tip`, in which only the words of subscripts are translated."""


class Title(str):
    """An argument that is a step's title. It is shown without the dollar signs of its maths."""

    source: str

    def __new__(cls, source: str) -> Self:
        title = super().__new__(cls, source.replace("$", ""))
        title.source = source
        return title


def translatable(text: str) -> Sentence:
    """Marks a text that is translated later. Literals in this call join the core catalogue."""
    return text if isinstance(text, Sentence) else Sentence(text)


def joined(sentences: Iterable[str]) -> Sentence:
    """Whole sentences, one after another."""
    numbered = {f"s{n}": translatable(text) for n, text in enumerate(sentences)}
    return Sentence(" ".join(f"{{{name}}}" for name in numbered), **numbered)
