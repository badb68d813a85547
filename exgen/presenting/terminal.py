"""A question and its worked solution as plain text."""

import textwrap
from collections.abc import Iterator

from exgen.markup import maths_to_plain, to_plain
from exgen.presenting.question import Block, Paragraph, Prompt, Question, Table, Working
from exgen.presenting.words import Words
from grader.keys.key import Variant
from grader.quantities.numerals import quantity_text

_WIDTH = 88


def statement_text(question: Question, variant: Variant, words: Words | None = None) -> str:
    convention = (words or Words()).convention(variant.entry)
    return f"{question.title}\n\n{_wrapped(question.statement)}\n{convention}".rstrip()


def prompt_text(prompt: Prompt) -> str:
    texts = [picture.alt for picture in prompt.pictures] or prompt.options
    options = zip(prompt.option_letters, texts, strict=True)
    return f"({prompt.letter}) {to_plain(prompt.text)}" + "".join(
        f"\n    {letter}. {option}" if letter else f"\n    {option}" for letter, option in options
    )


def solution_text(question: Question) -> str:
    blocks = ("\n".join(_lines(block)) for block in question.solution)
    return "\n\n".join(block for block in blocks if block)


def solved_text(question: Question, variant: Variant) -> str:
    """The statement, the solution, and the answers with their bands."""
    answers = "\n".join(_answer(prompt, variant) for prompt in question.prompts)
    return f"{statement_text(question, variant)}\n\n{solution_text(question)}\n\nAnswers\n{answers}"


def _answer(prompt: Prompt, variant: Variant) -> str:
    answer, entry = variant.answers[prompt.name], variant.entry
    if answer.options:
        return f"  ({prompt.letter}) {prompt.name}: {answer.options[int(answer.value)]}"
    unit, decimal = entry.chain.unit_of(prompt.name), entry.conventions.decimal
    value = quantity_text(answer.value, unit, decimal=decimal)
    band = quantity_text(answer.tolerance, unit, 3, decimal)
    return f"  ({prompt.letter}) {prompt.name} = {value} ± {band}"


def _wrapped(markdown: str) -> str:
    return "\n".join(textwrap.fill(line, _WIDTH) for line in to_plain(markdown).split("\n"))


def _lines(block: Block) -> Iterator[str]:
    if isinstance(block, Paragraph):
        yield _wrapped(block.text)
    if isinstance(block, Working | Table):
        letter = f"({block.letter}) " if isinstance(block, Working) and block.letter else ""
        yield letter + to_plain(block.title)
        if block.note:
            yield textwrap.indent(_wrapped(block.note), "  ")
        yield from _equation(block) if isinstance(block, Working) else _grid(block)


def _equation(working: Working) -> Iterator[str]:
    symbol = maths_to_plain(working.symbol) if working.symbol else ""
    for line in working.lines:
        yield f"  {symbol} = {maths_to_plain(line)}" if symbol else f"  {maths_to_plain(line)}"
        symbol = " " * len(symbol)
    if working.conclusion:
        yield f"  {working.conclusion}"


def _grid(table: Table) -> Iterator[str]:
    rows = [[to_plain(cell) for cell in row] for row in (table.header, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  " + "   ".join(map(str.ljust, row, widths)).rstrip()
