"""One variant, ready for any medium.

Text is Markdown with `$LaTeX$` unless it is said to be plain or LaTeX. Every number in it already
has the course's decimal mark and sign convention.
"""

import re
from dataclasses import dataclass
from itertools import groupby
from string import ascii_uppercase
from typing import NamedTuple, TypeAlias

from exgen.drawing.picture import Picture

_NAMES_POINTS = re.compile("[A-Z]{2}")


@dataclass(frozen=True)
class Working:
    """A step of the worked solution."""

    name: str
    letter: str
    """The part that it answers, if any."""
    title: str
    note: str
    symbol: str
    """LaTeX. Empty for a choice, whose lines are conditions rather than sides of an equation."""
    lines: tuple[str, ...]
    """LaTeX, each equal to the symbol: the formula, the numbers, the terms, the result."""
    conclusion: str = ""
    """A choice's right option, as plain text."""


@dataclass(frozen=True)
class Table:
    title: str
    note: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Paragraph:
    text: str


Block: TypeAlias = Working | Table | Paragraph | Picture


@dataclass(frozen=True)
class Hint:
    title: str
    formula: str
    """LaTeX: a step in symbols alone."""


@dataclass(frozen=True)
class Prompt:
    name: str
    letter: str
    text: str
    symbol: str
    """LaTeX. Empty for a choice."""
    unit: str
    """Plain, and ready to follow a box: `MPa`, `× 10⁶ mm⁴`."""
    options: tuple[str, ...]
    """Plain. Shown with `option_letters`."""
    hints: tuple[Hint, ...]
    """The steps from the part before up to this one."""
    pictures: tuple[Picture, ...] = ()
    """One for each option, if the choice is between pictures."""

    @property
    def option_letters(self) -> tuple[str, ...]:
        """Empty ones where the options name points, since `A AB` and `B BC` would confuse."""
        if all(_NAMES_POINTS.fullmatch(option) for option in self.options):
            return ("",) * len(self.options)
        return tuple(ascii_uppercase[: len(self.options)])


@dataclass(frozen=True)
class Diagram:
    """Parts that together describe a diagram along a member. Its text is plain.

    It holds nothing that depends on the answers.
    """

    title: str
    notes: tuple[str, ...]
    headings: tuple[str, ...]
    """Of its table: the segment, and then each box of a row."""
    symbol: str
    stations: str
    places: tuple[float, ...]
    """Of the stations, in the unit in which the place of the peak is asked."""
    rows: tuple[tuple[str, ...], ...]
    """Each segment's letters: of its one value, or of its left end, its right end and its shape."""
    peak: tuple[str, ...]
    """The letters of the peak's place and value, or none."""
    scale: float
    """How far an empty plot reaches on each side of its axis."""
    is_downward: bool
    """Whether positive values are drawn below the axis."""
    sketch: tuple[tuple[str, int, int], ...]
    """The member's supports and loads: each one's kind, and its first and last stations."""

    @property
    def letters(self) -> list[str]:
        return sorted(letter for row in (*self.rows, self.peak) for letter in row)

    @property
    def table(self) -> list[tuple[str, tuple[str, ...]]]:
        """Each segment's name and row, in the order in which they are asked."""
        named = ((self.stations[at : at + 2], row) for at, row in enumerate(self.rows))
        return sorted(named, key=lambda segment: segment[1])


class PromptGroup(NamedTuple):
    """The parts of one diagram, or a run of parts that belong to none."""

    diagram: Diagram | None
    prompts: list[Prompt]


@dataclass(frozen=True)
class Question:
    title: str
    """Plain."""
    code: str
    statement: str
    figure: Picture | None
    prompts: tuple[Prompt, ...]
    solution: tuple[Block, ...]
    diagrams: tuple[Diagram, ...] = ()

    @property
    def groups(self) -> list[PromptGroup]:
        """All the prompts, in order."""
        diagram_of = {letter: each for each in self.diagrams for letter in each.letters}
        runs = groupby(self.prompts, lambda prompt: diagram_of.get(prompt.letter))
        return [PromptGroup(diagram, list(prompts)) for diagram, prompts in runs]

    @property
    def tasks(self) -> list[tuple[Prompt, ...]]:
        """Each part by itself, except that the parts of a diagram stay together."""
        return [
            task
            for diagram, prompts in self.groups
            for task in ([tuple(prompts)] if diagram else [(each,) for each in prompts])
        ]
