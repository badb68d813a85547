"""A worked solution as Moodle's HTML. What variants share is laid out once, and then filled."""

from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape
from itertools import count

from exgen.drawing.picture import Picture
from exgen.markup import to_html
from exgen.moodle.emoticons import hidden_by_entities
from exgen.moodle.line_breaks import wrapping_formula
from exgen.moodle.templates import (
    BETWEEN,
    Form,
    embedded_form,
    html_form,
    rendered,
    slot,
    xml_texts,
)
from exgen.presenting.question import Block, Paragraph, Table, Working

_Outline = tuple[object, ...]
"""The kind of a block, and what else solution.html needs to lay it out."""


def solution_xml(heading: str, blocks: Sequence[Block]) -> bytes:
    """Its HTML, escaped for XML."""
    outlines: list[_Outline] = []
    fillings: list[str] = []
    pictures = 0
    for block in blocks:
        if isinstance(block, Working):
            shape = block.letter, block.symbol, len(block.lines), block.conclusion
            outlines.append(("working", bool(block.note), *shape))
            fillings += inline(block.title), inline(block.note), *_lines(block)
        elif isinstance(block, Table):
            outlines.append(("table", bool(block.note), len(block.header), len(block.rows)))
            fillings += inline(block.title), inline(block.note), *map(inline, block.header)
            for title, *cells in block.rows:
                fillings += inline(title), *map(_cell, cells)
        elif isinstance(block, Paragraph):
            outlines.append(("paragraph",))
            fillings.append(paragraphs(block.text))
        else:
            pictures += 1
            outlines.append(("picture",))
            fillings.append(figure_html(block, pictures))
    hidden = xml_texts(hidden_by_entities(BETWEEN.join(fillings)))
    return _form(heading, tuple(outlines)).filled(hidden)


@lru_cache(maxsize=4096)
def inline(markdown: str) -> str:
    return to_html(markdown, maths="tex", inline=True)


@lru_cache(maxsize=256)
def paragraphs(markdown: str) -> str:
    return to_html(markdown, maths="tex")


def figure_html(picture: Picture, number: int) -> str:
    return _picture_form("figure.html").filled(_image(picture, number))


def option_html(picture: Picture, number: int, name: str) -> str:
    """One picture of a choice, under the name that it has in the drop-down list."""
    return _picture_form("option.html").filled((*_image(picture, number), escape(name)))


def _image(picture: Picture, number: int) -> tuple[str, ...]:
    # At 1.5 pixels to the point, labels are as large as Moodle's text.
    width, height = round(1.5 * picture.width), round(1.5 * picture.height)
    return str(number), escape(picture.alt), str(width), str(height)


@cache
def _picture_form(template: str) -> Form[str]:
    return html_form(rendered(template))


@lru_cache(maxsize=512)
def _form(heading: str, outlines: tuple[_Outline, ...]) -> Form[bytes]:
    slots = map(slot, count())
    text = rendered("solution.html", heading=heading, blocks=outlines, next_slot=slots.__next__)
    return embedded_form(hidden_by_entities(text))


def _cell(markdown: str) -> str:
    """`$formula = value$` as two formulas can wrap, so that a phone shows every column."""
    return inline("$ $= ".join(markdown.rsplit(" = ", 1)))


def _lines(step: Working) -> list[str]:
    if not step.symbol:
        return list(map(wrapping_formula, step.lines))
    if not (step.letter and step.lines):
        return [wrapping_formula(f"= {line}") for line in step.lines]
    *working, answer = step.lines
    return [*[wrapping_formula(f"= {line}") for line in working], escape(rf"\({answer}\)")]
