"""Reading Markdown."""

from functools import cache

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from grader.errors import InputError

DISPLAY_MATHS = ("math_block", "math_inline_double")


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    # Without digits beside the signs, "$5 or $10" is no formula.
    return parser.use(dollarmath_plugin, allow_labels=False, allow_digits=False, double_inline=True)


def tree_of(markdown: str, inline: bool = False) -> SyntaxTreeNode:
    tokens = _parser().parseInline(markdown) if inline else _parser().parse(markdown)
    tree = SyntaxTreeNode(tokens)
    for node in tree.walk():
        if node.type == "image":
            raise InputError(
                f"The image {node.attrs['src']} cannot be shown in text. "
                "Draw it as one of the problem's figures."
            )
    return tree


def rows_of(table: SyntaxTreeNode) -> list[list[SyntaxTreeNode]]:
    """The cells, starting with the header's."""
    return [row.children for section in table.children for row in section.children]


def alignment_of(cell: SyntaxTreeNode) -> str:
    return str(cell.attrs.get("style", "left")).removeprefix("text-align:")
