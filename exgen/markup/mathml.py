"""Formulas as MathML Core, which browsers show without a script."""

from html import escape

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
)

_TIGHT = ' lspace="0" rspace="0" stretchy="false"'
_THIN = '<mspace width="0.167em"></mspace>'
_TAGS = {"number": "mn", "letter": "mi", "upright": "mi", "function": "mi", "text": "mtext"}


def mathml_of(node: Node, display: bool) -> str:
    block = ' display="block"' if display else ""
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML"{block}>{_element(node)}</math>'


def _element(node: Node) -> str:
    match node:
        case Atom():
            return _atom(node)
        case Space(em):
            return f'<mspace width="{max(em, 0)}em"></mspace>'
        case Row(items):
            return f"<mrow>{''.join(_item(items, i) for i in range(len(items)))}</mrow>"
        case Fraction(above, below):
            return _tag("mfrac", above, below)
        case Root(body, index):
            return _tag("mroot" if index else "msqrt", body, index)
        case Scripts(base, below, above):
            name = "m" + ("sub" if below else "") + ("sup" if above else "")
            return _tag(name, base, below, above)
        case Accent(body, mark):
            # With accent="true", Chromium draws the mark touching the letter.
            return f"<mover>{_element(body)}<mo>{mark.mathml}</mo></mover>"
        case Fenced(opening, body, closing):
            return f"<mrow>{_fence(opening)}{_element(body)}{_fence(closing)}</mrow>"
        case Grid():
            return _table(node)


def _tag(name: str, *children: Node | None) -> str:
    return f"<{name}>{''.join(_element(child) for child in children if child)}</{name}>"


def _item(items: tuple[Node, ...], index: int) -> str:
    item = items[index]
    if isinstance(item, Atom) and is_sign(items, index):
        return _atom(Atom("ordinary", item.text))
    if not is_kind(item.base if isinstance(item, Scripts) else item, "function"):
        return _element(item)
    # A browser puts no space round the name of a function.
    following = items[index + 1] if index + 1 < len(items) else None
    is_bare = not (following is None or isinstance(following, Fenced) or is_kind(following, "open"))
    is_factor = index > 0 and is_kind(items[index - 1], "number", "letter", "close")
    return _THIN * is_factor + _element(item) + _THIN * is_bare


def _atom(atom: Atom) -> str:
    tag, attributes = _TAGS.get(atom.kind, "mo"), ""
    if atom.kind == "upright" and len(atom.text) == 1:
        attributes = ' mathvariant="normal"'
    elif atom.kind in ("ordinary", "open", "close"):
        attributes = _TIGHT
    text = escape(atom.text).replace(" ", "\u00a0")
    element = f"<{tag}{attributes}>{text}</{tag}>"
    return f'<mrow class="bold">{element}</mrow>' if atom.bold else element


def _fence(bracket: str) -> str:
    return f'<mo stretchy="true" lspace="0" rspace="0">{bracket}</mo>' if bracket else ""


def _table(grid: Grid) -> str:
    def cell(column: int, node: Node) -> str:
        side = ("right", "left")[column % 2] if grid.alignment == "equations" else grid.alignment
        return f'<mtd columnalign="{side}">{_element(node)}</mtd>'

    rows = ("".join(cell(*numbered) for numbered in enumerate(row)) for row in grid.rows)
    style = ' displaystyle="true"' if grid.alignment == "equations" else ""
    return f"<mtable{style}>{''.join(f'<mtr>{row}</mtr>' for row in rows)}</mtable>"
