"""Showing a solution's figures and notes without the values that a student has yet to find."""

import re
from collections.abc import Collection
from dataclasses import replace

from exgen.drawing.picture import Picture
from grader.keys.key import Variant
from grader.quantities.numerals import EXACT_FIGURES, SHOWN_FIGURES, digits_and_power

_NUMBER = re.compile(r"−?(?<![\w/.,#])(?<!×\s)(\d+(?:[.,]\d+)?)(?![\w/]|[.,]\d)")
_SENTENCE_END = re.compile(r"(?<=[.!?])\s+(?=[A-Z$])")
_LABEL = re.compile(r"(<text\b[^>]*>)(.*?)(?=</text>)", re.DOTALL)
_MARKUP = re.compile(r"(<tspan[^>]*font-size[^>]*>.*?</tspan>|<[^>]*>)")
_DESCRIPTION = re.compile(r'(aria-label=")([^"]*)')
_PLAIN_ANGLES = ("45°", "90°")


class Mask:
    """It works on the finished text, so on stored homework too."""

    def __init__(self, variant: Variant, known: Collection[str]) -> None:
        """`known` are the steps whose values may be shown."""
        chain = variant.entry.chain
        self._values = {
            name: float(value) / chain.unit_of(name).size
            for name, value in chain.evaluate(variant.si_inputs).items()
        }
        self._values |= {name: each.value for name, each in variant.answers.items()}
        numbers = [name for name, step in chain.steps.items() if not step.is_choice]
        self._shown = {"0", *(self.digits(name, EXACT_FIGURES) for name in chain.givens)}
        self._shown |= {self.digits(name) for name in numbers if name in known}
        self._hidden = set(map(self.digits, numbers)) - self._shown

    def digits(self, name: str, figures: int = SHOWN_FIGURES) -> str:
        """As they are printed, without a sign and with a decimal point."""
        return digits_and_power(abs(self._values[name]), figures)[0]

    def picture(self, picture: Picture) -> Picture:
        """Each number that is not known becomes a question mark."""
        svg = _LABEL.sub(lambda label: label[1] + self._label(label[2]), picture.svg)
        svg = _DESCRIPTION.sub(lambda text: text[1] + self._text(text[2]), svg)
        return replace(picture, svg=svg, alt=self._text(picture.alt))

    def note(self, markdown: str) -> str:
        """Without the sentences that print a hidden value."""

        def is_safe(sentence: str) -> bool:
            printed = (number for number in numbers_in(sentence) if len(number) > 1)
            return self._hidden.isdisjoint(printed)

        return " ".join(filter(is_safe, _SENTENCE_END.split(markdown)))

    def _label(self, markup: str) -> str:
        """Subscripts stay, and so does a factor before a symbol, as in 2θ."""
        pieces = _MARKUP.split(markup)
        for at in range(0, len(pieces), 2):
            is_factor = pieces[at][-1:].isdigit() and "italic" in "".join(pieces[at + 1 : at + 2])
            pieces[at] = pieces[at] if is_factor else self._text(pieces[at])
        return "".join(pieces)

    def _text(self, text: str) -> str:
        def replacement(number: re.Match[str]) -> str:
            digits = number[1].replace(",", ".")
            is_plain = len(digits) == 1 or text.startswith(_PLAIN_ANGLES, number.start(1))
            is_kept = digits in self._shown or (is_plain and digits not in self._hidden)
            return number[0] if is_kept else "?"

        return _NUMBER.sub(replacement, text)


def labels_of(picture: Picture) -> list[str]:
    """As plain text, in which a subscript is not set apart."""
    return [re.sub("<[^>]*>", "", label[2]) for label in _LABEL.finditer(picture.svg)]


def numbers_in(text: str) -> set[str]:
    """The digits of each, with a decimal point."""
    return {digits.replace(",", ".") for digits in _NUMBER.findall(text.replace("{,}", ","))}
