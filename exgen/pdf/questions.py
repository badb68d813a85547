"""A question as the data that templates/pdf/question.typ lays out."""

from collections.abc import Iterator
from typing import Any, TypeAlias

from exgen.drawing.picture import Picture
from exgen.markup import calculation_to_typst, maths_to_plain, maths_to_typst, to_typst
from exgen.pdf.pictures import picture_data
from exgen.presenting.question import Block, Diagram, Paragraph, Prompt, Question, Table, Working
from grader.keys.key import Variant
from grader.quantities.numerals import number_text

Data: TypeAlias = dict[str, Any]

# In points. This fits the shorter of A4 and Letter.
_SURELY_ONE_PAGE = 620
_SURELY_NARROW_CHARACTERS = 70


def prompt_data(number: int, prompt: Prompt, points: str) -> Data:
    return {
        "part": f"{number}{prompt.letter}",
        "letter": f"({prompt.letter})",
        "text": to_typst(prompt.text, inline=True),
        "points": _in_brackets(points),
        "symbol": _maths(f"{prompt.symbol} ="),
        "unit": prompt.unit,
        "options": list(zip(prompt.option_letters, prompt.options, strict=True)),
        "pictures": list(map(picture_data, prompt.pictures)),
    }


def diagram_data(diagram: Diagram, points: str) -> Data:
    """Only the whole has its points printed. Those of a box would show which values are zero."""
    return {
        "title": diagram.title,
        "points": _in_brackets(points),
        "notes": " ".join(diagram.notes),
        "headings": diagram.headings,
        "segments": [segment for segment, _ in diagram.table],
    }


def _in_brackets(points: str) -> str:
    return points and f"({points})".replace(" ", "\u00a0")


def answer_texts(variant: Variant, question: Question) -> Iterator[str]:
    """Each answer with its band."""
    entry, decimal = variant.entry, variant.entry.conventions.decimal
    for part, prompt in zip(entry.parts, question.prompts, strict=True):
        answer, unit = variant.answers[part.name], entry.chain.unit_of(part.name)
        if answer.options:
            index = int(answer.value)
            shown = filter(None, (prompt.option_letters[index], prompt.options[index]))
            yield f"({part.letter}) {': '.join(shown)}"
            continue
        value, band = (
            number_text(answer.value, decimal=decimal),
            number_text(answer.tolerance, 3, decimal),
        )
        if "×" in band:  # After a plain value, its power of ten would seem to be that of both.
            band = f"({band})"
        banded = f"{value} ± {band}"
        banded = f"({banded}) ×" if unit.power_of_ten else banded
        yield f"({part.letter}) {banded} {unit.pretty}".replace(" °", "°").strip()


def may_be_tall(question: Question) -> bool:
    """A generous estimate, which spares Typst from measuring every question."""
    prompts = [p for diagram, prompts in question.groups if not diagram for p in prompts]
    texts = [*question.statement.split("\n"), *(prompt.text for prompt in prompts)]
    texts += [option for prompt in prompts for option in prompt.options]
    lines = sum(1 + len(text) // 100 + 2 * text.count("$$") + ("|" in text) for text in texts)
    figure = question.figure.height if question.figure else 0
    figure += sum(picture.height for prompt in prompts for picture in prompt.pictures)
    return 15 * lines + 15 * len(prompts) + figure > _SURELY_ONE_PAGE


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
    caption = {
        "letter": f"({letter})" if letter else "",
        "title": to_typst(block.title, inline=True),
        "note": to_typst(block.note),
    }
    return {"kind": kind, "caption": caption}


def _working(step: Working) -> Data:
    """The answer to a part is kept apart from its working, to be boxed."""
    sides = [step.symbol, *step.lines] if step.symbol else list(step.lines)
    is_boxed = bool(step.letter and step.symbol)
    answer = calculation_to_typst(sides.pop()) if is_boxed else ""
    relation = " = " if step.symbol else r" \Rightarrow "
    return _captioned("working", step, step.letter) | {
        "calculation": calculation_to_typst(relation.join(sides)) if sides else "",
        "answer": answer,
        "conclusion": step.conclusion,
    }


def _table(table: Table) -> Data:
    columns = zip(table.header, *table.rows, strict=True)
    width = sum(max(map(len, column)) * 0.6 + 3 for column in columns)
    return _captioned("table", table) | {
        "header": [to_typst(cell, inline=True) for cell in table.header],
        "rows": [[to_typst(cell, inline=True) for cell in row] for row in table.rows],
        "may-be-wide": width > _SURELY_NARROW_CHARACTERS,
    }
