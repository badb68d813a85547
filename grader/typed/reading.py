"""What a person typed, read as a number with its unit or as a choice. Nothing is evaluated."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from string import ascii_uppercase
from typing import Literal

from grader.errors import InputError
from grader.quantities.numerals import EXACT_FIGURES, number_text, quantity_text
from grader.quantities.units import Unit
from grader.typed.numbers import plain_text, split_number
from grader.typed.unit_spellings import read_unit

__all__ = [
    "MAX_ANSWER_LENGTH",
    "Reading",
    "Sense",
    "Unreadable",
    "read_choice",
    "read_number",
    "read_quantity",
]

MAX_ANSWER_LENGTH = 200

Sense = Literal["tension", "compression"]


@dataclass(frozen=True, slots=True)
class Reading:
    """A number, its unit and its sense, each as typed, and the text that shows them back."""

    number: float
    unit: Unit | None
    sense: Sense | None
    text: str


@dataclass(frozen=True, slots=True)
class Unreadable:
    """An entry that is no answer at all, with the reason in words for the student."""

    reason: str


_TOO_LONG = f"This is longer than {MAX_ANSWER_LENGTH} characters. Give only the final answer."
_PLAIN = re.compile(r"(-?[0-9]{1,15}(?:\.[0-9]{1,20})?)( ?[A-Za-z][\w*/^·-]{0,15})?")
_LABEL = re.compile(r"(?!Err:)(?:[^\W\d]|\||\\)(?:[^\d<>!]|(?<=[\w^{])(?<!\d)\d)*[=≈≃≅:]")
_ROUGHLY = re.compile(r"(?:[=≈≃≅~ ]|about\b|approx(?:imately)?\b\.?|ca\.)*", re.IGNORECASE)
_SENSE_WORD = r"tension|tensile|tens|compression|compressive|compr|comp"
_SENSE_BEFORE = re.compile(rf"\(?({_SENSE_WORD})\b(?: stress| force)?[.):,= ]*", re.IGNORECASE)
_SENSE_WITHIN = re.compile(rf"\b(?:{_SENSE_WORD})\b", re.IGNORECASE)
_SENSE_AFTER = re.compile(
    rf"(?:^|[ ,;(\[])(?P<in>in )?(?P<word>{_SENSE_WORD}|t|c)\.?(?: stress| force)? ?[)\]]?$",
    re.IGNORECASE,
)
_SIXTIETHS = re.compile(r"(-?)(\d{1,3}) ?° ?([0-5]?\d(?:\.\d+)?) ?'(?: ?([0-5]?\d) ?(?:\"|''))?")
_FEET_AND_INCHES = re.compile(r"(-?)(\d{1,3}) ?(?:'|ft)[ -]?(\d[\d./ ]*?) ?(?:\"|''|in)")
_MONTH = (
    r"(?:jan|ene|f[eé][bv]|m[aä]r|mrz|a[pbv]r|ma[yi]|jun|jul|jui|a[ou][gû]|ago|sep|o[ck]t|nov"
    r"|d[eéi][cz])[^\W\d]{0,6}\.?"
)
_DATE = re.compile(
    r"(?:\d{4}-\d\d-\d\d|\d{1,4}([-/.])\d\d?\1\d{2,4}|\d\d?:\d\d(?::\d\d)?)(?:[ T][\d:. APM]+)?"
    rf"|\d\d?[-/. ]+{_MONTH}(?:[-/ ]\d{{2,4}})?|{_MONTH}[-/ ]\d{{1,4}}(?:, \d{{4}})?",
    re.IGNORECASE,
)
_LETTERED = re.compile(
    r"(?:(?:option|choice|answer):? )?[(\[]?([a-z])(?:(?: ?[-)\].:,]+ ?| )(.*))?"
)


def read_number(typed: str, asked: Unit, decimal: str = ".") -> Reading | Unreadable:
    """Read a student's answer. `asked` settles spellings such as `nmm` and `k`.

    `decimal`, the course's decimal mark, settles only numbers such as `36,200`.
    """
    plain = _PLAIN.fullmatch(typed)
    if plain and (tail := _plain_tail(plain[2] or "", asked.factors, asked.power_of_ten)):
        number = float(plain[1]) + 0.0
        return Reading(number, tail[0], None, number_text(number, EXACT_FIGURES, decimal) + tail[1])
    if len(typed) > MAX_ANSWER_LENGTH:
        return Unreadable(_TOO_LONG)
    text = plain_text(typed)
    try:
        number, unit, sense = _answer(text, asked, decimal)
    except InputError as error:
        return Unreadable(_spreadsheet_damage(text) or str(error))
    shown = quantity_text(abs(number) if sense else number, unit or asked, EXACT_FIGURES, decimal)
    return Reading(number, unit, sense, f"{shown} ({sense})" if sense else shown)


def read_quantity(
    text: str, decimal: str = ".", like: Unit | None = None
) -> tuple[float, Unit | None]:
    """Read a value that a lecturer typed, such as `4.5 kN*m` or `1 1/2 in`."""
    if len(text) > MAX_ANSWER_LENGTH:
        raise InputError(f'"{text[:20]}..." is longer than {MAX_ANSWER_LENGTH} characters.')
    try:
        number, rest = _number_and_rest(plain_text(text), decimal)
        return number, read_unit(rest, like, strict=True) if rest else None
    except InputError as error:
        raise InputError(f'Cannot read "{text}". {error}') from None


def read_choice(typed: str, options: Sequence[str]) -> int | Unreadable:
    """The index of the option named by its letter, its text, or both as in `B) text`."""
    if len(typed) > MAX_ANSWER_LENGTH and typed not in options:
        return Unreadable(_TOO_LONG)
    text = plain_text(typed).casefold()
    by_text = [index for index, option in enumerate(options) if option == typed.strip()]
    by_text = by_text or _options_named(text, options)
    letters = ascii_uppercase[: len(options)]
    lettered = _LETTERED.fullmatch(text)
    index = letters.find(lettered[1].upper()) if lettered else -1
    if lettered and index >= 0:
        if not lettered[2]:
            if not by_text or index in by_text:
                return index
            return Unreadable(
                f'"{typed.strip()}" is the letter of one option and the text of another. '
                f'Write both, such as "{letters[by_text[0]]}) {options[by_text[0]]}".'
            )
        if not by_text and index in _options_meant(lettered[2], options):
            return index
    meant = by_text or _options_meant(text, options)
    if len(meant) == 1:
        return meant[0]
    return Unreadable(f"This does not name one option. Write one letter: {', '.join(letters)}.")


@lru_cache(maxsize=1024)
def _plain_tail(
    tail: str, factors: tuple[tuple[str, int], ...], power_of_ten: int
) -> tuple[Unit | None, str] | None:
    """The unit in what follows a plain number and its text, or None if there is more to it.

    The asked unit comes in pieces because they hash several times faster than a `Unit`.
    """
    asked = Unit.of(factors, power_of_ten)
    try:
        number, unit, sense = _answer(plain_text("1" + tail), asked, ".")
    except InputError:
        return None
    return (unit, quantity_text(1, unit or asked)[1:]) if number == 1 and not sense else None


def _answer(text: str, asked: Unit, decimal: str) -> tuple[float, Unit | None, Sense | None]:
    start = 0
    for preamble in (_SENSE_BEFORE, _LABEL, _ROUGHLY):
        if found := preamble.match(text, start):
            start = found.end()
    number, rest = _number_and_rest(text[start:].rstrip(".,; "), decimal)
    rest, sense = _split_sense(rest, asked)
    senses = {_sense(word) for word in _SENSE_WITHIN.findall(text[:start])}
    senses |= {sense} if sense else set()
    if len(senses) > 1:
        raise InputError("This says both tension and compression. Give one.")
    return number, read_unit(rest, asked) if rest else None, next(iter(senses), None)


def _number_and_rest(text: str, decimal: str) -> tuple[float, str]:
    if angle := _SIXTIETHS.fullmatch(text):
        degrees = int(angle[2]) + float(angle[3]) / 60 + int(angle[4] or 0) / 3600
        return -degrees if angle[1] else degrees, "deg"
    if length := _FEET_AND_INCHES.fullmatch(text):
        inches, rest = split_number(length[3], decimal)
        if not rest and inches < 12:
            inches += 12 * int(length[2])
            return -inches if length[1] else inches, "in"
    number, rest = split_number(text, decimal)
    if re.match(r"(?:[-+*/^x,;.:&±()]|or|and|to| )*\d(?! ?/ ?[^\W\d])", rest):
        raise InputError("This holds more than one number. Give only the final value.")
    return number, rest


def _split_sense(rest: str, asked: Unit) -> tuple[str, Sense | None]:
    found = _SENSE_AFTER.search(rest)
    if not found:
        return rest, None
    unit_text = rest[: found.start()].rstrip(" ,;-(")
    if found["word"] in "cC" and asked.dimension.temperature:
        return rest, None
    if found["in"] and _fits(f"{unit_text} in".strip(), asked):
        unit_text = f"{unit_text} in".strip()
    return unit_text, _sense(found["word"])


def _fits(unit_text: str, asked: Unit) -> bool:
    try:
        return read_unit(unit_text, asked).dimension == asked.dimension
    except InputError:
        return False


def _sense(word: str) -> Sense:
    return "tension" if word[0] in "tT" else "compression"


def _spreadsheet_damage(text: str) -> str | None:
    if _DATE.fullmatch(text):
        return "This is a date or a time: a spreadsheet may have turned the number into one."
    if text.startswith(("#", "Err:")):
        return "This is a spreadsheet's error message, not a number."
    return None


def _folded(text: str) -> str:
    text = plain_text(text).casefold().replace("*", "x").replace(",", ".")
    return re.sub(r"[ ()\[\]\"'$]", "", text).rstrip(".")


def _options_named(text: str, options: Sequence[str]) -> list[int]:
    folded = _folded(text)
    return [index for index, option in enumerate(options) if _folded(option) == folded]


def _options_meant(text: str, options: Sequence[str]) -> list[int]:
    """By the whole text, else by its first word (`yes`, `20`) or a word for the same sense."""
    if re.fullmatch(rf"(?:in )?(?:{_SENSE_WORD}|t|c)\.?", text):
        senses = [_SENSE_BEFORE.fullmatch(option) for option in options]
        wanted = _sense(text.removeprefix("in "))
        if same := [i for i, found in enumerate(senses) if found and _sense(found[1]) == wanted]:
            return same
    first_words = [option.strip().partition(" ")[0].rstrip(":;") for option in options]
    return _options_named(text, options) or _options_named(text, first_words)
