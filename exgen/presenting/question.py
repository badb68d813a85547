"""One variant, ready for any medium.

Text is Markdown with `$LaTeX$` unless it is said to be plain or LaTeX. Every number in it already
has the course's decimal mark and sign convention.
"""

from dataclasses import dataclass
from typing import TypeAlias

from exgen.drawing.picture import Picture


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
    """Plain. Lettered A, B, ... when shown."""
    hints: tuple[Hint, ...]
    """The steps from the part before up to this one."""


@dataclass(frozen=True)
class Question:
    title: str
    """Plain."""
    code: str
    statement: str
    figure: Picture | None
    prompts: tuple[Prompt, ...]
    solution: tuple[Block, ...]
