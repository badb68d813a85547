"""Which part a heading such as `1a [mm]` or `1.y_bar` names, and what its unit does to a cell."""

import re
from dataclasses import dataclass
from functools import lru_cache
from math import isclose

from grader.errors import InputError
from grader.keys.key import Entry, Part
from grader.quantities.units import Unit
from grader.typed.reading import Reading, read_number

_LABEL = re.compile(
    r"(?:(?:q|question|problem|part)\.? ?)?(?P<number>\d{1,3})"
    r"(?:(?P<joint>[.\-_ ]{0,2}\(?)(?P<word>[^\W\d]\w*)\)?)?(?P<rest>[.:\s\[(].*)?",
    re.IGNORECASE | re.DOTALL,
)
_FORM_EXTRAS = ("[Score]", "[Feedback]")
_REMARK = re.compile(r"[0-9., ]+%?")
_BRACKETED = re.compile(r"\[([^\[\]]*)\]\W*$|\(([^()]*)\)\W*$")


@dataclass(frozen=True, slots=True)
class Label:
    text: str
    number: int
    word: str
    """A part's letter or name. Empty for a question of one part."""
    is_dotted: bool
    unit: str
    """What stands in the last brackets or, with none, after the part."""
    unit_is_certain: bool
    """Square brackets hold a unit; anything else may be a remark."""

    def part_of(self, entry: Entry) -> Part | None:
        if not self.word:
            return entry.parts[0] if len(entry.parts) == 1 else None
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
    found = _LABEL.fullmatch(text[:1000])
    if not found or text.endswith(_FORM_EXTRAS):
        return None
    brackets = _BRACKETED.search(found["rest"] or "")
    square, other = brackets.groups() if brackets else (None, found["rest"])
    unit = (square or other or "").strip(" .:").removeprefix("/ ")
    word = found["word"] or ""
    return Label(text, int(found["number"]), word, found["joint"] == ".", unit, bool(square))


@dataclass(frozen=True, slots=True)
class OtherUnit:
    """A unit that a table declares for its bare numbers, unlike the one that the sheet asked."""

    multiplier: float
    unit: Unit
    asked: Unit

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


def other_unit(text: str, is_certain: bool, entry: Entry, part: Part) -> OtherUnit | None:
    """None if `text` declares no unit, or the one that the sheet asked for."""
    step = entry.chain.steps[part.name]
    if step.is_choice or text in ("", "-", "–", "1", str(step.unit)):
        return None
    spelling = text.removeprefix("in ").lstrip("×x* ")
    declared = read_number(spelling if spelling[:1] == "1" else f"1 {spelling}", step.unit)
    if isinstance(declared, Reading) and not declared.sense and not _REMARK.fullmatch(text):
        unit = declared.unit or Unit.of(())
        if unit.dimension == step.unit.dimension:
            multiplier = declared.number * 10.0**unit.power_of_ten
            is_same = isclose(declared.number * unit.size, step.unit.size)
            return None if is_same else OtherUnit(multiplier, unit.bare, step.unit)
    if not is_certain:
        return None
    raise InputError(
        f'the unit is given as "{text[:40]}", but the sheet asks for {step.unit.kind} in '
        f'"{step.unit.pretty}". Correct the unit, or check that the file is for this assignment.'
    )
