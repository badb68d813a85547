"""The plot of a diagram that a student draws: its geometry, in the units of its SVG.

templates/site/diagram.js redraws the student's curve by the same rules, as they type.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from exgen.presenting.diagrams import round_above
from exgen.presenting.question import Diagram
from exgen.site.web.boxes import Box
from grader.keys.key import Variant
from grader.quantities.numerals import number_text
from grader.quantities.units import converted
from grader.typed.reading import Unreadable, read_choice
from grader.typed.signs import read_part

LEFT, RIGHT, AXIS, REACH = 46, 326, 168, 84
_MEMBER = 34
_CONSTANT, _LINEAR, _TO_POSITIVE = range(3)
_BULGE, _LEAST_BULGE = 0.45, 14
_LARGEST = 1e15

Numbers = Mapping[str, float]
"""By letter: a value in the asked unit, or the index of a shape."""


class Handle(NamedTuple):
    letter: str
    x: float
    lean: int
    """1 at the start of a segment, -1 at its end, and 0 in its middle."""


@dataclass(frozen=True)
class Plot:
    diagram: Diagram
    own: Numbers
    right: Numbers
    """Empty unless the answer may be seen."""
    decimal: str

    @cached_property
    def scale(self) -> float:
        letters = [letter for row in self.diagram.rows for letter in row[:2]]
        letters += self.diagram.peak[1:]
        sizes = (abs(each.get(letter, 0)) for each in (self.own, self.right) for letter in letters)
        return round_above(max(self.diagram.scale, *sizes))

    @cached_property
    def xs(self) -> list[float]:
        return [self._x(place) for place in self.diagram.places]

    @property
    def ticks(self) -> list[tuple[float, str]]:
        """The height and the text of each."""
        values = (fraction * self.scale for fraction in (1, 0.5, 0, -0.5, -1))
        return [(self._y(v), "+" * (v > 0) + number_text(v, decimal=self.decimal)) for v in values]

    @property
    def handles(self) -> Iterator[Handle]:
        for row, (start, end) in zip(self.diagram.rows, pairwise(self.xs), strict=True):
            if len(row) == 1:
                yield Handle(row[0], (start + end) / 2, 0)
            else:
                yield from (Handle(row[0], start, 1), Handle(row[1], end, -1))

    @property
    def member(self) -> str:
        """A path of the member's supports and loads."""
        return "".join(_symbol(kind, self.xs[a], self.xs[b]) for kind, a, b in self.diagram.sketch)

    def path(self, numbers: Numbers) -> str:
        """A closed outline for each segment that has its values."""
        ends = pairwise(self.xs)
        return "".join(self._outline(row, *next(ends), numbers) for row in self.diagram.rows)

    def _outline(self, row: tuple[str, ...], x0: float, x1: float, numbers: Numbers) -> str:
        first, last = row[0], row[:2][-1]
        if first not in numbers or last not in numbers:
            return ""
        y0, y1 = self._y(numbers[first]), self._y(numbers[last])
        shape = numbers.get(row[-1], _LINEAR) if len(row) > 1 else _CONSTANT
        peak = [numbers[letter] for letter in self.diagram.peak if letter in numbers]
        is_straight = shape in (_CONSTANT, _LINEAR)
        if len(peak) == 2 and x0 < (x := self._x(peak[0])) < x1:
            y = self._y(peak[1])
            curve = _path("L", x, y, x1, y1)
            if not is_straight:
                curve = _path("Q", (x0 + x) / 2, y, x, y, (x + x1) / 2, y, x1, y1)
        elif is_straight:
            curve = _path("L", x1, y1)
        else:
            upward = 1 if (shape == _TO_POSITIVE) != self.diagram.is_downward else -1
            bulge = upward * max(_BULGE * abs(y1 - y0), _LEAST_BULGE)
            curve = _path("Q", (x0 + x1) / 2, (y0 + y1) / 2 - bulge, x1, y1)
        return _path("M", x0, AXIS, x0, y0) + curve + _path("L", x1, AXIS)

    def _x(self, place: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * place / self.diagram.places[-1], 1)

    def _y(self, value: float) -> float:
        return AXIS + (REACH if self.diagram.is_downward else -REACH) * value / self.scale


def plot_of(diagram: Diagram, variant: Variant, boxes: Iterable[Box], is_solved: bool) -> Plot:
    """Unless it `is_solved`, nothing in the plot depends on the answers."""
    names = {p.letter: p.name for p in variant.entry.parts if p.letter in diagram.letters}
    typed = ((box.letter, box.typed) for box in boxes if box.letter in names and box.typed)
    read = ((letter, _number(variant, names[letter], text)) for letter, text in typed)
    own = {letter: number for letter, number in read if number is not None}
    right = {letter: variant.answers[name].value for letter, name in names.items() if is_solved}
    return Plot(diagram, own, right, variant.entry.conventions.decimal)


def _number(variant: Variant, name: str, typed: str) -> float | None:
    if options := variant.answers[name].options:
        index = read_choice(typed, options)
        return None if isinstance(index, Unreadable) else index
    step = variant.entry.chain.steps[name]
    reading = read_part(typed, step, variant.entry.conventions)
    if isinstance(reading, Unreadable) or not (reading.unit or step.unit).measures_as(step.unit):
        return None
    number = converted(reading.number, reading.unit or step.unit, step.unit)
    return number if abs(number) < _LARGEST else None


def _path(command: str, *numbers: float) -> str:
    return command + " ".join(f"{round(number, 1):g}" for number in numbers)


def _symbol(kind: str, x: float, end: float) -> str:
    top, bottom = _MEMBER - 2, _MEMBER + 2
    if kind in ("uniform", "rising", "falling"):
        first, last = top - 12 * (kind != "rising"), top - 12 * (kind != "falling")
        count = max(2, round((end - x) / 14))
        tails = (
            (x + (end - x) * n / count, first + (last - first) * n / count)
            for n in range(count + 1)
        )
        arrows = (_path("M", *t) + f"V{top}m-2-4 2 4 2-4" for t in tails if top - t[1] > 4)
        return _path("M", x, first, end, last) + "".join(arrows)
    shapes = {
        "pin": f" {bottom}l-6 10h12zm-10 10h20",
        "roller": f" {bottom}l-6 10h12zm-10 13h20",
        "fixed": f" {_MEMBER - 14}v28"
        + f"m0-4h{-5 if x == LEFT else 5}h{5 if x == LEFT else -5}" * 6,
        "down": f" {top - 28}v28m-4-8 4 8 4-8",
        "up": f" {bottom + 16}v-16m-4 8 4-8 4 8",
        "clockwise": f" {_MEMBER}m-12 7a14 14 0 1 1 24 0m0-8v8l7-4",
        "anticlockwise": f" {_MEMBER}m12 7a14 14 0 1 0-24 0m0-8v8l-7-4",
    }
    return f"M{x:g}{shapes[kind]}"
