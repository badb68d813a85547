"""A worked solution as Moodle's HTML. What variants share is laid out once, and then filled."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain

from markupsafe import Markup, escape

from exgen.drawing.picture import Picture
from exgen.markup import to_html
from exgen.moodle.emoticons import hidden_by_entities
from exgen.moodle.line_breaks import wrapping_formula
from exgen.moodle.templates import template
from exgen.presenting.question import Block, Paragraph, Table, Working

_SLOT = "<slot>"
"""Where solution.html leaves room for a variant's own. Escaping keeps it out of users' text."""


def solution_html(heading: str, blocks: Sequence[Block]) -> str:
    frame = _frame(heading, tuple(map(_emptied, blocks)))
    pieces = zip(frame, chain(_fillings(blocks), [""]), strict=True)
    return hidden_by_entities("".join(chain.from_iterable(pieces)))


@lru_cache(maxsize=4096)
def inline(markdown: str) -> Markup:
    return Markup(to_html(markdown, maths="tex", inline=True))


def _emptied(block: Block) -> tuple[str, Block | None]:
    match block:
        case Working():
            return "working", replace(block, lines=("",) * len(block.lines))
        case Table():
            rows = tuple((row[0], *[""] * len(row[1:])) for row in block.rows)
            return "table", replace(block, rows=rows)
        case Paragraph():
            return "paragraph", None
    return "picture", None


@lru_cache(maxsize=512)
def _frame(heading: str, blocks: tuple[tuple[str, Block | None], ...]) -> list[str]:
    text = template("solution.html").render(heading=heading, blocks=blocks, inline=inline)
    return text.split(_SLOT)


def _fillings(blocks: Sequence[Block]) -> Iterator[str]:
    pictures = 0
    for block in blocks:
        match block:
            case Working():
                yield from _lines(block)
            case Table():
                # "$formula = value$" as two formulas can wrap, so that a phone shows every column.
                cells = (cell for row in block.rows for cell in row[1:])
                yield from (inline("$ $= ".join(cell.rsplit(" = ", 1))) for cell in cells)
            case Paragraph():
                yield to_html(block.text, maths="tex")
            case Picture():
                pictures += 1
                yield template("figure.html").render(figure=block, number=pictures)


def _lines(step: Working) -> Iterator[str]:
    for number, line in enumerate(step.lines, 1):
        if number == len(step.lines) and step.letter and step.symbol:
            yield escape(rf"\({line}\)")
        else:
            yield wrapping_formula(f"= {line}" if step.symbol else line)
