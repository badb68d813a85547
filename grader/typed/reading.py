"""What a person typed, read as a number with its unit or as a choice. Nothing is evaluated."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from grader.errors import InputError
from grader.quantities.directions import OPPOSITE
from grader.quantities.numerals import EXACT_FIGURES, number_text, quantity_text
from grader.quantities.units import FORCE, Unit, converted
from grader.typed.choices import read_choice
from grader.typed.clues import Clues
from grader.typed.labels import value_text
from grader.typed.numbers import number_and_rest, plain_text
from grader.typed.reasons import MAX_ANSWER_LENGTH, Unreadable, reason, refusal
from grader.typed.remarks import read_tail
from grader.typed.unit_reading import read_unit
from grader.typed.words import Sense

__all__ = [
    "MAX_ANSWER_LENGTH",
    "Reading",
    "Sense",
    "Unreadable",
    "read_choice",
    "read_number",
    "read_quantity",
]


class Rival(NamedTuple):
    """Another number that may have been meant, in the same unit and with no sense."""

    number: float
    reason: str


class Direction(NamedTuple):
    """A direction that was typed, such as "down". `grader.typed.signs` gives it a sign."""

    names: tuple[str, ...]
    """One, or several that say the same thing: `hogging, anticlockwise`."""
    role: Literal["remark", "convention", "label"] = "remark"
    """`7 mm down`, `-7 mm (up positive)` or `downward movement = 7 mm`."""


class Reading(NamedTuple):
    """A number, its unit and its sense, each as typed, and the text that shows them back."""

    number: float
    unit: Unit | None
    sense: Sense | None
    text: str
    rival: Rival | None = None
    direction: Direction | None = None


_PLAIN = re.compile(
    r"(?P<head>[^\d=:]{1,20}[=:] ?)?(?P<sign>-?)"
    r"(?P<digits>[0-9]{1,15}(?:\.[0-9]{1,20}|,[0-9]{1,2})?)"
    r"(?P<tail> ?[A-Za-z(][A-Za-z_*/^·() ]{0,23}[2-4²³⁴]?)?"
)
"""Most answers. What stands around the number is read once for the whole class."""
_BRACKETED_MINUS = re.compile(r"\(-\) ?(?=\d)|(?:^|(?<=[=:] ))-\(([\d.,]+)\)")
_TIDYING = tuple(
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        # Accountants write a negative number as (42.5), so brackets need a sign or a unit in them.
        (r"^[(\[]([-+][^()]*|[^()]*\d ?[^\W\d][^()]*)[)\]]", r"\1 "),
        (r"(?<=\d) ?[(\[][*x]? ?(10\^-?\d+ ?[^\W\d][^()\[\]]*)[)\]]", r"*\1"),
    )
)
_TYPED_ARROW = re.compile(r"(?:-+>|<-+)(?=[)\]]?$)")
_STARTS_WITH_VALUE = re.compile(r"[-+]?[.,]?\d[^=≈≃≅:>⇒→⟹∴)]*")
_SPREADSHEET_ERRORS = ("#", "Err:")
_DAY_AND_MONTH = re.compile(r"(-?\d{1,2})/(\d{1,2})")
_MONTH = (
    r"(?:jan|ene|f[eé][bv]|m[aä]r|mrz|a[pbv]r|ma[yi]|jun|jul|jui|a[ou][gû]|ago|sep|o[ck]t|nov"
    r"|d[eéi][cz]|gen|mag|giu|lug|set|ott|out|mei|maj|янв|фев|мар|апр|ма[йя]|ию[нл]|авг|сен|окт"
    r"|ноя|дек)[^\W\d]{0,6}\.?"
)
_DATE = re.compile(
    r"(?:\d{4}-\d\d-\d\d|\d{1,4}([-/.])\d\d?\1\d{2,4}|\d\d?:\d\d(?::\d\d)?)(?:[ T][\d:. APM]+)?"
    rf"|\d\d?[-/. ]+{_MONTH}(?:[-/ ]\d{{2,4}})?|{_MONTH}[-/ ]\d{{1,4}}(?:, \d{{4}})?"
    r"|\d\d?[-/]0\d|0\d[-/]\d{1,4}|\d\d?/(?:19|20)\d[1-9]|\d\d?月\d\d?日",
    re.IGNORECASE,
)


def read_number(
    typed: str, asked: Unit, decimal: str = ".", prompt: str = ""
) -> Reading | Unreadable:
    """Read a student's answer. `asked` settles spellings such as `nmm` and `k`.

    `decimal`, the course's decimal mark, settles only numbers such as `36,200`. `prompt`, the
    part's wording, settles only whether the `C` of `σ(C)` is a point.
    """
    if plain := _PLAIN.fullmatch(typed):
        head, sign, digits, tail = plain.groups("")
        frame = _frame(head + sign, tail, asked.factors, asked.power_of_ten, head and prompt)
        if frame:
            number, (unit, sense, ending) = float(sign + digits.replace(",", ".")) + 0.0, frame
            shown = number_text(abs(number) if sense else number, EXACT_FIGURES, decimal)
            return Reading(number, unit, sense, shown + ending)
    if len(typed) > MAX_ANSWER_LENGTH:
        return Unreadable(reason("too-long"))
    text = re.sub(r'^(\*\*|")(.+)\1$', r"\2", plain_text(typed))
    if text.startswith(_SPREADSHEET_ERRORS):
        return Unreadable(reason("spreadsheet-error"))
    try:
        if "/" in text and _DATE.fullmatch(text):
            raise refusal("date")
        return _reading(text, Clues(asked, decimal, prompt))
    except InputError as error:
        return Unreadable(reason("date") if _DATE.fullmatch(text) else error.args[0])


def read_quantity(
    text: str, decimal: str = ".", like: Unit | None = None
) -> tuple[float, Unit | None]:
    """Read a value that a lecturer typed, such as `4.5 kN*m` or `1 1/2 in`."""
    if len(text) > MAX_ANSWER_LENGTH:
        raise InputError(f'"{text[:20]}..." is longer than {MAX_ANSWER_LENGTH} characters.')
    try:
        number, rest = number_and_rest(plain_text(text), decimal, like)
        return number, read_unit(rest, like, strict=True) if rest else None
    except InputError as error:
        raise InputError(f'Cannot read "{text}". {error}') from None


@lru_cache(maxsize=4096)
def _frame(
    head: str, tail: str, factors: tuple[tuple[str, int], ...], power_of_ten: int, prompt: str
) -> tuple[Unit | None, Sense | None, str] | None:
    """The unit, sense and shown ending that these give a number; None if there is more to them.

    The asked unit comes in pieces because they hash several times faster than a `Unit`.
    """
    text = plain_text(f"{head}1{tail}")
    try:
        read = _reading(text, Clues(Unit.of(factors, power_of_ten), ".", prompt))
    except InputError:
        return None
    is_same = read.number == (-1 if head.endswith("-") else 1)
    if not is_same or read.rival or read.direction or text.startswith(_SPREADSHEET_ERRORS):
        return None
    return read.unit, read.sense, read.text.removeprefix("−")[1:]


def _reading(text: str, clues: Clues) -> Reading:
    asked, decimal = clues.asked, clues.decimal
    text = _TYPED_ARROW.sub(lambda found: "←" if "<" in found[0] else "→", text)
    if "(" in text:
        text = _BRACKETED_MINUS.sub(r"-\1", text)
    value = text if _STARTS_WITH_VALUE.fullmatch(text) else value_text(text, clues)
    value = value.rstrip(".,; ")
    if "(" in value or "[" in value:
        for pattern, replacement in _TIDYING:
            value = pattern.sub(replacement, value).strip()
    number, rest = number_and_rest(value, decimal, asked)
    unit = read_tail(number, rest, clues) if rest else None
    if unit and clues.label_unit:
        is_worked = len(re.findall("[=≈]", text)) > 1
        if unit.size != clues.label_unit.bare.size and not is_worked:
            raise refusal("two-units")
        unit = unit if is_worked else clues.label_unit
    if not unit and clues.needs_unit and asked.factors:
        raise refusal("two-numbers")
    if len(clues.senses) > 1:
        raise refusal("both-senses")
    unit, sense = unit or clues.label_unit, next(iter(clues.senses), None)
    shown = quantity_text(abs(number) if sense else number, unit or asked, EXACT_FIGURES, decimal)
    rival = _rival(number, value, rest, clues)
    shown = f"{shown} ({sense})" if sense else shown
    return Reading(number, unit, sense, shown, rival, _direction(clues))


def _direction(clues: Clues) -> Direction | None:
    names = tuple(sorted(clues.directions))
    if any(OPPOSITE[name] in names for name in names):
        raise refusal("two-directions")
    if names:
        return Direction(names, "convention" if clues.is_convention else "remark")
    return Direction((clues.label_direction,), "label") if clues.label_direction else None


def _rival(number: float, value: str, rest: str, clues: Clues) -> Rival | None:
    if clues.is_sense_unsure:
        return Rival(number, reason("sense-unclear"))
    if clues.sign_doubt and not (clues.senses or (clues.directions and not clues.is_convention)):
        return Rival(-number, reason(clues.sign_doubt))
    if rest in ("t", "T") and clues.asked.dimension == FORCE:
        tonnes = converted(number, Unit.of((("tf", 1),)), clues.asked)
        return Rival(tonnes, reason("unit-needed"))
    if date := _DAY_AND_MONTH.fullmatch(value):
        return Rival(float(f"{date[1]}.{date[2]}"), reason("slash", decimal=clues.decimal))
    return None
