"""An answer box: what is in it, how that was read, and its mark."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import log10
from string import ascii_uppercase
from typing import NamedTuple, Self

from exgen.translation import Sentence
from grader.keys.key import Variant
from grader.marking.verdicts import Mark, Verdict
from grader.quantities.numerals import EXACT_FIGURES, quantity_text
from grader.typed.conversion import option_text
from grader.typed.reading import Unreadable, read_choice
from grader.typed.signs import read_part


class ShownMark(NamedTuple):
    """What the templates show of a mark."""

    verdict: Verdict
    points: float
    feedback: str
    is_explained: bool
    override: str | None

    @classmethod
    def of(cls, mark: Mark) -> Self:
        return cls(mark.verdict, mark.points, mark.feedback, mark.is_explained, mark.override)


@dataclass(slots=True)
class Box:
    letter: str
    typed: str = ""
    read_as: str = ""
    fault: str = ""
    """Why the entry does not count."""
    finding: ShownMark | None = None
    locked: bool = False

    @property
    def is_wrong(self) -> bool:
        return self.finding is not None and self.finding.verdict in ("wrong", "mistake")

    def show(self, reading: str | Unreadable) -> None:
        if isinstance(reading, Unreadable):
            self.fault = reading.reason
        else:
            self.read_as = reading


def marked_box(letter: str, mark: Mark, is_choice: bool) -> Box:
    if mark.verdict == "unreadable":
        return Box(letter, mark.typed, fault=mark.feedback)
    return Box(letter, mark.typed, "" if is_choice else mark.read_as, finding=ShownMark.of(mark))


def typed_in(form: Mapping[str, str], variant: Variant) -> dict[str, str]:
    """The entries that are not blank, by part name."""
    return {p.name: form[p.letter] for p in variant.entry.parts if form.get(p.letter)}


def read_boxes(variant: Variant, form: Mapping[str, str]) -> list[Box]:
    """The boxes that the form has filled, read but not marked."""
    boxes = {
        p.name: Box(p.letter, form[p.letter]) for p in variant.entry.parts if form.get(p.letter)
    }
    for name, box in boxes.items():
        box.show(blind_reading(variant, name, box.typed))
    return list(boxes.values())


def blind_reading(variant: Variant, part: str, typed: str) -> str | Unreadable:
    """How an entry is read, worked out without the answer.

    A mark's own reading uses the answer to settle whether a multiplier was written out. If that
    were shown without using an attempt, a student could find the answer by bisection.
    """
    if part in variant.answers and (options := variant.answers[part].options):
        index = read_choice(typed, options)
        return index if isinstance(index, Unreadable) else option_text(variant.answers[part], index)
    asked, decimal = variant.entry.chain.unit_of(part), variant.entry.conventions.decimal
    reading = read_part(typed, variant.entry.chain.steps[part], variant.entry.conventions)
    if isinstance(reading, Unreadable):
        return reading
    is_bare = asked.power_of_ten and reading.number and not reading.unit
    if is_bare and log10(abs(reading.number)) / asked.power_of_ten > 0.5:
        written_out = quantity_text(reading.number, asked.bare, EXACT_FIGURES, decimal)
        return Sentence(
            "{one} or {other}, whichever is nearer the answer", one=written_out, other=reading.text
        )
    return reading.text


def lettered(options: tuple[str, ...]) -> tuple[str, ...]:
    """As the form sends them, and as they are read back."""
    return tuple(f"{ascii_uppercase[at]}) {option}" for at, option in enumerate(options))
