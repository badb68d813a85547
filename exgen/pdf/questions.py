"""A question as the data that templates/pdf/question.typ lays out."""

from string import ascii_uppercase
from typing import Any, TypeAlias

from exgen.drawing.picture import Picture
from exgen.markup import maths_to_plain, maths_to_typst, to_typst
from exgen.presenting.question import Block, Paragraph, Prompt, Question, Table, Working

Data: TypeAlias = dict[str, Any]

# In points. These fit the narrower and the shorter of A4 and Letter.
_WIDEST_FIGURE = 480
_TALLEST_FIGURE = 520
_SURELY_ONE_PAGE = 620
_SURELY_NARROW_CHARACTERS = 70


def picture_data(picture: Picture) -> Data:
    scale = min(1, _WIDEST_FIGURE / picture.width, _TALLEST_FIGURE / picture.height)
    alt = picture.alt.strip() or "Figure"
    return {"kind": "picture", "svg": picture.svg, "alt": alt, "width": picture.width * scale}


def prompt_data(prompt: Prompt, points: str) -> Data:
    return {
        "letter": f"({prompt.letter})",
        "text": to_typst(prompt.text, inline=True),
        "points": f"({points})".replace(" ", "\u00a0"),
        "symbol": _maths(f"{prompt.symbol} ="),
        "unit": prompt.unit,
        "options": list(zip(ascii_uppercase, prompt.options, strict=False)),
    }


def may_be_tall(question: Question) -> bool:
    """A generous estimate, which spares Typst from measuring every question."""
    texts = [*question.statement.split("\n"), *(prompt.text for prompt in question.prompts)]
    texts += [option for prompt in question.prompts for option in prompt.options]
    lines = sum(1 + len(text) // 100 + 2 * text.count("$$") + ("|" in text) for text in texts)
    figure = question.figure.height if question.figure else 0
    return 15 * lines + 15 * len(question.prompts) + figure > _SURELY_ONE_PAGE


def block_data(block: Block) -> Data:
    match block:
        case Picture():
            return picture_data(block)
        case Paragraph():
            return {"kind": "paragraph", "text": to_typst(block.text)}
        case Table():
            return _table(block)
        case Working():
            return _working(block)


def _maths(latex: str) -> Data:
    return {"alt": maths_to_plain(latex), "maths": maths_to_typst(latex)}


def _captioned(kind: str, block: Working | Table, letter: str = "") -> Data:
    return {
        "kind": kind,
        "letter": f"({letter})" if letter else "",
        "title": to_typst(block.title, inline=True),
        "note": to_typst(block.note),
    }


def _working(step: Working) -> Data:
    if not step.symbol:
        sides = [rf"\Rightarrow {line}" if i else line for i, line in enumerate(step.lines)]
    else:
        *before, result = step.lines
        sides = [f"= {line}" if i else f"{step.symbol} = {line}" for i, line in enumerate(before)]
        if step.letter and before:
            sides[-1] += " ="
            sides.append(result)
        else:
            sides.append(f"= {result}" if before else f"{step.symbol} = {result}")
    details = {"sides": list(map(_maths, sides)), "conclusion": step.conclusion}
    return _captioned("working", step, step.letter) | details


def _table(table: Table) -> Data:
    columns = zip(table.header, *table.rows, strict=True)
    width = sum(max(map(len, column)) * 0.6 + 3 for column in columns)
    return _captioned("table", table) | {
        "header": [to_typst(cell, inline=True) for cell in table.header],
        "rows": [[to_typst(cell, inline=True) for cell in row] for row in table.rows],
        "may-be-wide": width > _SURELY_NARROW_CHARACTERS,
    }
