"""Which part a heading such as `1a [mm]` or `1.y_bar` names, and what its unit does to a cell."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from math import isclose

from grader.errors import InputError
from grader.intake.tables.headings import meanings
from grader.keys.key import Entry, Part
from grader.quantities.units import Unit
from grader.typed.reading import Reading, read_number

_LABEL = re.compile(
    r"(?:\d{4,12}: )?(?:(?P<lead>[^\W\d_]{1,20})[.:_#\-– ]{0,3})?\(?(?P<number>\d{1,3})"
    r"(?:[题題問]|,? (?:part|teil|partie|parte|apartado)(?= \(?[a-z]\b))?"
    r"(?:(?P<joint>[.\-_ ]{0,2}[(\[]?)(?P<word>[^\W\d]\w*|(?<=\.)\d\d?)[)\]]?)?"
    r"(?P<rest>[-–—.,;:：=/?*\s\[()].*)?",
    re.IGNORECASE | re.DOTALL,
)
_INNER_LABEL = re.compile(r"(?<![\dA-Za-z.,])(\d\d?)(?: ?\()?([a-z])(?![^\W_])\)?")
_REMARK = re.compile(r"[0-9., ]+%?")
_BRACKETED = re.compile(r"\[([^\[\]]*)\]\W*$|\(([^()]*)\)\W*$")
_UNIT_PLACES = re.compile(
    r"(?=[\[(]([^\[\]()]{1,30})[\])]|(?:\b(?:in|en|em)|[,/]) ([^\[\](),;?]{1,30}))", re.IGNORECASE
)
_UNIT_START = re.compile(r"[^\d+\-−.,]|10[\^*⁻⁰¹²³⁴-⁹]|1[eE/]|10{3,} ?[^\d.,]")
_LONGEST_UNIT_WORDS = 4


@dataclass(frozen=True, slots=True)
class Label:
    text: str
    number: int
    word: str
    """A part's letter, name or place from 1. Empty for a question of one part."""
    is_dotted: bool
    unit: str
    """What stands in the last brackets or, with none, after the part."""
    unit_is_certain: bool
    """Square brackets hold a unit; anything else may be a remark."""
    mentions: tuple[str, ...] = ()
    """Other words of the heading that may be its unit, as in `stress in kPa (tension positive)`."""

    def part_of(self, entry: Entry) -> Part | None:
        if not self.word:
            return entry.parts[0] if len(entry.parts) == 1 else None
        if self.word.isdecimal():
            placed = (p for p in entry.parts if ord(p.letter[0]) - ord("a") + 1 == int(self.word))
            return next(placed, None)
        word = self.word.casefold()
        exact = [part for part in entry.parts if part.name == self.word]
        named = exact or [part for part in entry.parts if part.name.casefold() == word]
        lettered = [part for part in entry.parts if part.letter == word]
        if self.is_dotted:
            parts = exact or list(dict.fromkeys(named + lettered))
        else:
            parts = lettered or named
        if len(parts) > 1:
            choices = " or ".join(f'"{self.number}{part.letter}"' for part in parts)
            raise InputError(f'"{self.text}" fits more than one part. Write {choices}.')
        return parts[0] if parts else None


@lru_cache(maxsize=4096)
def read_label(text: str) -> Label | None:
    """At the start of the text or, as in `Your answer to 1a`, the only one within it."""
    if label := _leading_label(text):
        return label
    inner = list(_INNER_LABEL.finditer(text[:1000]))
    if len(inner) != 1 or is_form_extra(text):
        return None
    words = text[: inner[0].start()].split()
    if any(meanings(word) & {"form_extra", "other"} for word in words):
        return None
    label = _leading_label(f"{inner[0][1]}{inner[0][2]} {text[inner[0].end() :]}")
    return label and replace(label, text=text)


def _leading_label(text: str) -> Label | None:
    found = _LABEL.fullmatch(text[:1000])
    if not found or is_form_extra(text):
        return None
    word, rest = found["word"] or "", found["rest"] or ""
    # "Opgave 1a" is a part in any language, but "Group 1" is not.
    lead = meanings(found["lead"] or "")
    if found["lead"] and "question" not in lead and (len(word) != 1 or "other" in lead):
        return None
    brackets = _BRACKETED.search(rest)
    square, other = brackets.groups() if brackets else (None, rest)
    unit = (square or other or "").strip(" .:,-–—").removeprefix("/ ")
    is_dotted = found["joint"] == "."
    return Label(text, int(found["number"]), word, is_dotted, unit, bool(square), _mentions(rest))


def is_form_extra(text: str) -> bool:
    """Whether a form added it beside a part: `1a [Score]`, `Points - 1a`, `Question 1.1 Weight`."""
    found = _LABEL.fullmatch(text[:1000])
    beside = (found["lead"], found["rest"], text.rpartition("[")[2]) if found else ()
    return any("form_extra" in meanings(words or "") for words in beside)


def _mentions(rest: str) -> tuple[str, ...]:
    """The last first, and each also without the words that may trail it."""
    places = [(found[1] or found[2]).split() for found in _UNIT_PLACES.finditer(rest)]
    return tuple(
        " ".join(words[:count]).strip(".:*")
        for words in reversed(places)
        for count in range(min(len(words), _LONGEST_UNIT_WORDS), 0, -1)
        if words[:count] != ["in"] or len(words) == 1
    )


@dataclass(frozen=True, slots=True)
class OtherUnit:
    """A unit that a table declares for its bare numbers, unlike the one that the sheet asked."""

    multiplier: float
    unit: Unit
    asked: Unit
    spelling: str

    def spelled_out(self, typed: str, decimal: str) -> str:
        reading = read_number(typed, self.asked, decimal)
        if not isinstance(reading, Reading) or reading.unit is not None:
            return typed
        number = reading.number * self.multiplier
        if self.unit.factors:
            text = f"{number:.12g} {self.unit}"
        else:
            text = f"{number / self.asked.size:.12g}"
        return f"{text} ({reading.sense})" if reading.sense else text


def other_unit(label: Label, entry: Entry, part: Part) -> OtherUnit | None:
    """None if the label declares no unit, or the one that the sheet asked for."""
    step = entry.chain.steps[part.name]
    if step.is_choice or label.unit in ("", "-", "–", "1", str(step.unit)):
        return None
    for text in (label.unit, *(() if label.unit_is_certain else label.mentions)):
        if declared := declared_unit(text, step.unit):
            is_same = isclose(declared.multiplier * declared.unit.size, step.unit.size)
            return None if is_same else declared
    if not label.unit_is_certain:
        return None
    raise InputError(
        f'the unit is given as "{label.unit[:40]}", but the sheet asks for {step.unit.kind} in '
        f'"{step.unit.pretty}". Correct the unit, or check that the file is for this assignment.'
    )


def declared_unit(text: str, asked: Unit) -> OtherUnit | None:
    """`text` as a unit of the same kind as `asked`, if that is all it is."""
    spelling = text.strip("[]()").removeprefix("in ").lstrip("×x* ")
    if not spelling or _REMARK.fullmatch(text) or not _UNIT_START.match(spelling):
        return None
    declared = read_number(spelling if spelling[0] == "1" else f"1 {spelling}", asked)
    if not isinstance(declared, Reading) or declared.sense:
        return None
    unit = declared.unit or Unit.of(())
    if unit.dimension != asked.dimension or (declared.unit is None and declared.number == 1):
        return None
    return OtherUnit(declared.number * 10.0**unit.power_of_ten, unit.bare, asked, text)
