"""Markdown with LaTeX maths, converted to HTML, plain text and Typst.

The Markdown is CommonMark with tables, `$inline$` and `$$display$$` maths. Raw HTML stays text, and
images are refused. LaTeX that not every medium can show raises `InputError`.
"""

from typing import Literal

from exgen.markup.html import html_of
from exgen.markup.latex import parse
from exgen.markup.mathml import mathml_of
from exgen.markup.plain import plain_maths_of, plain_of
from exgen.markup.skeletons import convert
from exgen.markup.typst import typst_calculation_of, typst_maths_of, typst_of

__all__ = [
    "calculation_to_typst",
    "maths_to_mathml",
    "maths_to_plain",
    "maths_to_typst",
    "to_html",
    "to_plain",
    "to_typst",
]


def to_html(
    markdown: str, *, maths: Literal["mathml", "tex"] = "mathml", inline: bool = False
) -> str:
    r"""With `maths="tex"`, formulas are left to MathJax, between `\( \)` or `\[ \]`.

    `inline` is for a title or a cell: it makes no paragraphs, lists or tables.
    """
    return convert(html_of, markdown, maths, inline)


def to_plain(markdown: str) -> str:
    """A line for each paragraph, with a blank line between them."""
    return convert(plain_of, markdown)


def to_typst(markdown: str, *, inline: bool = False) -> str:
    """Markup in which all text is quoted. It calls the functions of templates/pdf/prose.typ."""
    return convert(typst_of, markdown, inline)


def maths_to_mathml(latex: str, display: bool = False) -> str:
    return convert(_mathml, latex, display)


def maths_to_plain(latex: str) -> str:
    return convert(_plain, latex)


def maths_to_typst(latex: str) -> str:
    """What stands between the dollar signs of a Typst equation."""
    return convert(_typst, latex)


def calculation_to_typst(latex: str) -> str:
    """Markup for a chain of equalities, whose lines may break before each sign."""
    return convert(_calculation, latex)


def _calculation(latex: str) -> str:
    return typst_calculation_of(parse(latex))


def _mathml(latex: str, display: bool) -> str:
    return mathml_of(parse(latex), display)


def _plain(latex: str) -> str:
    return plain_maths_of(parse(latex))


def _typst(latex: str) -> str:
    return typst_maths_of(parse(latex))
