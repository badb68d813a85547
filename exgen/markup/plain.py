"""Markdown and formulas as plain Unicode text."""

import re
import textwrap
import unicodedata

from markdown_it.tree import SyntaxTreeNode

from exgen.markup.latex import parse
from exgen.markup.markdown import rows_of, tree_of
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
    is_kind,
    is_sign,
    items_of,
    outside_brackets,
)

_SIGNS = "+−±∓"
_RAISED = str.maketrans("0123456789+−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")
_LOWERED = str.maketrans("0123456789+−", "₀₁₂₃₄₅₆₇₈₉₊₋")


def plain_of(markdown: str) -> str:
    return _text(tree_of(markdown))


def _text(node: SyntaxTreeNode) -> str:
    match node.type:
        case "text" | "code_inline" | "fence" | "code_block":
            return node.content.rstrip("\n")
        case "softbreak":
            return " "
        case "hardbreak":
            return "\n"
        case "math_inline" | "math_inline_double" | "math_block":
            return plain_maths_of(parse(node.content))
        case "bullet_list" | "ordered_list":
            return _list(node)
        case "table":
            return "\n".join(" | ".join(map(_text, row)) for row in rows_of(node))
    separator = {"root": "\n\n", "blockquote": "\n\n", "list_item": "\n"}.get(node.type, "")
    return separator.join(map(_text, node.children))


def _list(node: SyntaxTreeNode) -> str:
    items = []
    for number, item in enumerate(node.children, int(node.attrs.get("start", 1))):
        marker = f"{number}. " if node.type == "ordered_list" else "- "
        items.append(marker + textwrap.indent(_text(item), " " * len(marker)).lstrip())
    return "\n".join(items)


def plain_maths_of(node: Node) -> str:
    match node:
        case Atom():
            return node.text
        case Space(em):
            return " " if em > 0 else ""
        case Row(items):
            text = "".join(_item(items, index) for index in range(len(items)))
            return re.sub(" +", " ", text).strip()
        case Fraction(above, below):
            top = _bracketed(above) if _has_terms(above) else plain_maths_of(above)
            return f"{top}/{_single(below)}"
        case Root(body, index):
            return (_script("^", index) if index else "") + "√" + _bracketed(body)
        case Scripts(base, below, above):
            raised = _script("^", above)
            power = raised.lstrip("′")
            return _single(base) + raised.removesuffix(power) + _script("_", below) + power
        case Accent(body, mark):
            marked = "".join(letter + mark.combining for letter in plain_maths_of(body))
            return unicodedata.normalize("NFC", marked)
        case Fenced(opening, body, closing):
            return opening + plain_maths_of(body) + closing
        case Grid(rows, alignment):
            gap = ", " if alignment == "center" else " "
            return "; ".join(gap.join(map(plain_maths_of, row)) for row in rows)


def _item(items: tuple[Node, ...], index: int) -> str:
    item, text = items[index], plain_maths_of(items[index])
    before = items[index - 1] if index else None
    after = items[index + 1] if index + 1 < len(items) else None
    if is_kind(item, "relation", "binary") and not is_sign(items, index):
        return f" {text} "
    if isinstance(item, Fraction):
        has_two_signs = isinstance(before, Atom) and before.text in _SIGNS and text[:1] in _SIGNS
        is_clear = _ends_term(before) and _ends_term(after) and not has_two_signs
        return text if is_clear else f"({text})"
    if is_kind(item.base if isinstance(item, Scripts) else item, "function", "large"):
        is_bracketed = isinstance(after, Fenced) or is_kind(after, "open")
        return " " * (not _ends_term(before)) + text + " " * (not is_bracketed)
    if isinstance(item, Space) and is_kind(before, "close") and is_kind(after, "open"):
        return ""
    runs_on = "_" in text and isinstance(item, Scripts) and is_kind(after, "letter", "number")
    return text + " " * (runs_on or is_kind(item, "punctuation"))


def _ends_term(node: Node | None) -> bool:
    if isinstance(node, Atom):
        return node.text in _SIGNS or is_kind(node, "relation", "open", "close", "punctuation")
    return node is None or (isinstance(node, Space) and node.em >= 1)


def _outside_brackets(node: Node) -> list[Node]:
    items = items_of(node)
    return [items[at] for at in outside_brackets(items)]


def _has_terms(node: Node) -> bool:
    items = _outside_brackets(node)
    return isinstance(node, Fraction) or any(
        isinstance(item, Atom) and item.text in _SIGNS for item in items[1:]
    )


def _single(node: Node) -> str:
    """In brackets, unless it is one thing already."""
    is_single = len(_outside_brackets(node)) <= 1 and not isinstance(node, Fraction)
    return plain_maths_of(node) if is_single else _bracketed(node)


def _bracketed(node: Node) -> str:
    return f"({plain_maths_of(node)})"


def _script(sign: str, node: Node | None) -> str:
    if node is None:
        return ""
    text = plain_maths_of(node).replace(", ", ",")
    if re.fullmatch("′*∗?[+−]?[0-9]{0,4}", text):
        return text.translate(_RAISED if sign == "^" else _LOWERED)
    is_name = re.fullmatch(r"[\w,.]+", text) and (sign == "_" or not isinstance(node, Row))
    return sign + (text if is_name else f"({text})")
