"""Markdown and formulas as Typst. Text is always quoted or escaped, so it can never be code."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from markdown_it.tree import SyntaxTreeNode

from exgen.markup.latex import parse
from exgen.markup.markdown import DISPLAY_MATHS, alignment_of, rows_of, tree_of
from exgen.markup.nodes import (
    Accent,
    Atom,
    Fenced,
    Fraction,
    Grid,
    Node,
    Root,
    Row,
    Scripts,
    Space,
)
from exgen.markup.numeric import as_text, stretches
from exgen.markup.plain import plain_maths_of

_WRAPPERS = {
    "em": "emph",
    "strong": "strong",
    "heading": "subheading",
    "blockquote": "quotation",
}
_APOSTROPHE = re.compile(r"(?<=[^\W\d])'|^'(?=s\b)")
_SPACES = {0.167: "thin", 0.222: "med", 0.278: "thick", 1: "quad", 2: "wide"}


def typst_of(markdown: str, inline: bool) -> str:
    return _markup(tree_of(markdown, inline))


def quoted(text: str) -> str:
    """A Typst string literal."""
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return f'"{escaped}"'


class _Text(str):
    """Plain text among pieces of markup. It is quoted once it is joined to its neighbours."""


def typst_calculation_of(formula: Node) -> str:
    return _run(_formula(formula, "side"))


def _run(pieces: Iterable[str]) -> str:
    runs = groupby(filter(None, pieces), lambda piece: isinstance(piece, _Text))
    return "".join(f"#{quoted(''.join(run))}" if text else "".join(run) for text, run in runs)


def _formula(formula: Node, function: str) -> Iterator[str]:
    for stretch in stretches(formula):
        yield _Text(stretch) if isinstance(stretch, str) else _equation(stretch, function)


def _equation(formula: Node, function: str) -> str:
    return f"#{function}({quoted(plain_maths_of(formula))}, ${typst_maths_of(formula)}$)"


def _pieces(node: SyntaxTreeNode) -> Iterator[str]:
    if node.type == "text":
        yield _Text(_APOSTROPHE.sub("’", node.content))
    elif node.type == "softbreak":
        yield _Text(" ")
    elif node.type in DISPLAY_MATHS:
        yield _equation(parse(node.content), "displayed")
    elif node.type in ("math_inline", "math_inline_double"):
        yield from _formula(parse(node.content), "maths")
    else:
        yield _markup(node)


def _markup(node: SyntaxTreeNode) -> str:
    match node.type:
        case "hardbreak":
            return "#linebreak()"
        case "hr":
            return "#line(length: 100%)"
        case "code_inline":
            return f"#raw({quoted(node.content)})"
        case "fence" | "code_block":
            return f"#raw(block: true, {quoted(node.content.rstrip())})"
        case "bullet_list":
            return f"#list({_arguments(node.children)})"
        case "ordered_list":
            return f"#enum(start: {int(node.attrs.get('start', 1))}, {_arguments(node.children)})"
        case "table":
            header, *rows = rows_of(node)
            sides = "".join(f"{alignment_of(cell)}," for cell in header)
            cells = _arguments([cell for row in rows for cell in row])
            return f"#ruled(({sides}), ({_arguments(header)}), ({cells}))"
    if node.type in ("root", "blockquote", "list_item"):
        inside = "\n\n".join(_run(_pieces(child)) for child in node.children)
    else:
        inside = _run(piece for child in node.children for piece in _pieces(child))
    if node.type == "link" and node.attrs["href"] and inside:
        return f"#link({quoted(str(node.attrs['href']))})[{inside}]"
    return f"#{_WRAPPERS[node.type]}[{inside}]" if node.type in _WRAPPERS else inside


def _arguments(nodes: list[SyntaxTreeNode]) -> str:
    return "".join(f"[{_markup(node)}]," for node in nodes)


def typst_maths_of(node: Node) -> str:
    match node:
        case Atom():
            return f"bold({_atom(node)})" if node.bold else _atom(node)
        case Space(em):
            return _SPACES.get(em, f"#h({em}em);")
        case Row(items) if len(items) > 1 and (text := as_text(node)):
            return f"#numbers({quoted(text)});"
        case Row(items):
            return _joined(list(map(_item, items, [*items[1:], None]))) or '""'
        case Fraction(above, below):
            return f"frac({typst_maths_of(above)}, {typst_maths_of(below)})"
        case Root(body, None):
            return f"sqrt({typst_maths_of(body)})"
        case Root(body, index) if index:
            return f"root({typst_maths_of(index)}, {typst_maths_of(body)})"
        case Scripts(base, below, above):
            scripts = (("b", below), ("t", above))
            named = "".join(f", {at}: {typst_maths_of(script)}" for at, script in scripts if script)
            return f"attach({typst_maths_of(base)}{named})"
        case Accent(body, mark):
            return f"{mark.typst}({typst_maths_of(body)})"
        case Fenced(opening, body, closing):
            return f"lr({_joined([_escaped(opening), typst_maths_of(body), _escaped(closing)])})"
    assert isinstance(node, Grid)
    return _grid(node)


def _item(item: Node, following: Node | None) -> str:
    """A line may break after an operator, but not inside 5 × 10⁶."""
    is_power = isinstance(following, Scripts) and following.base == Atom("number", "10")
    if is_power and item == Atom("binary", "×"):
        return 'med class("normal", times) med'
    return typst_maths_of(item)


def _joined(pieces: list[str]) -> str:
    """Typst would print a space that stands beside a string or a bar."""
    text = ""
    for piece in filter(None, pieces):
        touches = text[-1:] in '"|‖' or piece.startswith(('"', "\\|", "\\‖"))
        text += piece if touches else " " + piece
    return text


def _escaped(text: str) -> str:
    return " ".join(c if c.isalnum() else f"\\{c}" for c in text)


def _atom(atom: Atom) -> str:
    match atom.kind:
        case "number":
            return atom.text.replace(",", r' class("normal", \,) ')
        case "upright" if len(atom.text) == 1:
            return f"upright({_escaped(atom.text)})"
        case "text" | "upright":
            return quoted(atom.text)
        case "function":
            return f"op({quoted(atom.text)})"
        case "ordinary":
            return f'class("normal", {_escaped(atom.text)})'
    return _escaped(atom.text)


def _grid(grid: Grid) -> str:
    rows = [[typst_maths_of(cell) for cell in row] for row in grid.rows]
    if grid.alignment == "equations":
        lines = (f"display({' & '.join(row)})" for row in rows)
        return f"vec(delim: #none, gap: #0.7em, {', '.join(lines)})"
    cells = "; ".join(", ".join(row) for row in rows)
    return f"mat(delim: #none, align: #{grid.alignment}, column-gap: #1em, {cells})"
