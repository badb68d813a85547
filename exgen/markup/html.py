"""Markdown as HTML."""

from html import escape

from markdown_it.tree import SyntaxTreeNode

from exgen.markup.latex import parse
from exgen.markup.markdown import DISPLAY_MATHS, tree_of
from exgen.markup.mathml import mathml_of


def html_of(markdown: str, maths: str, inline: bool) -> str:
    return _html(tree_of(markdown, inline), maths)


def _html(node: SyntaxTreeNode, maths: str) -> str:
    match node.type:
        case "text":
            return escape(node.content, quote=False)
        case "softbreak":
            return " "
        case "hardbreak" | "hr":
            return f"<{node.tag}>"
        case "code_inline":
            return f"<code>{escape(node.content)}</code>"
        case "fence" | "code_block":
            return f"<pre><code>{escape(node.content)}</code></pre>"
        case "math_block":
            return f"<p>{_formula(node, maths)}</p>"
        case "math_inline" | "math_inline_double":
            return _formula(node, maths)
    inside = "".join(_html(child, maths) for child in node.children)
    if node.type in ("root", "inline") or node.hidden:
        return inside
    attributes = "".join(f' {name}="{escape(str(value))}"' for name, value in node.attrs.items())
    return f"<{node.tag}{attributes}>{inside}</{node.tag}>"


def _formula(node: SyntaxTreeNode, maths: str) -> str:
    # It is parsed even for MathJax, so that a text that works in one medium works in all.
    formula, display = parse(node.content), node.type in DISPLAY_MATHS
    if maths == "mathml":
        return mathml_of(formula, display)
    latex = escape(node.content.strip("\n").replace("\n", " "), quote=False)
    return rf"\[{latex}\]" if display else rf"\({latex}\)"
