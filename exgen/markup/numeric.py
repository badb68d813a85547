"""Which stretches of a formula are only numbers on one line, and so can be set as text.

Typst lays out a run of text several times faster than the same signs as an equation, and it is the
numbers that differ from student to student.
"""

import re
from collections.abc import Callable, Iterator

from exgen.markup.nodes import (
    Atom,
    Fenced,
    Fraction,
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
from exgen.markup.plain import plain_maths_of

_NO_BREAK = "\u00a0"
_LONGEST = 32  # In signs. Text cannot shrink to fit a line, as an equation can.
_PI = Atom("letter", "π")


def as_text(node: Node) -> str:
    """Empty unless the node is a short run of numbers and units on one line."""
    atoms = list(_atoms(node))
    if len(atoms) > _LONGEST or not _is_numeric(node) or not _is_flat(node):
        return ""
    text = plain_maths_of(node).replace(" ", _NO_BREAK).replace("⋅", "·")
    return text.replace(")(", ")\u2060(")  # A product stays on one line.


def stretches(formula: Node) -> Iterator[str | Node]:
    """The formula in order, as text and as equations. Lines may break only at a plain space."""
    symbolic: list[Node] = []
    sides = list(_split(items_of(formula), lambda items, at: is_kind(items[at], "relation")))
    if not all(side for _, side in sides):
        yield formula
        return
    after_numbers = False
    for relation, side in sides:
        if _is_numeric(Row(side)):
            if symbolic:
                yield Row(tuple(symbolic))
            if relation:
                # A lone symbol stays with its value.
                gap = _NO_BREAK if len(symbolic) == 1 else " "
                yield gap + relation.text + _NO_BREAK
            yield from _terms(side)
            symbolic, after_numbers = [], True
        elif relation and after_numbers:
            yield f" {relation.text}{_NO_BREAK}"
            symbolic, after_numbers = list(side), False
        else:
            symbolic += [relation, *side] if relation else side
    if symbolic:
        yield Row(tuple(symbolic))


def _terms(side: tuple[Node, ...]) -> Iterator[str | Node]:
    def is_operator(items: tuple[Node, ...], at: int) -> bool:
        return items[at] in (Atom("binary", "+"), Atom("binary", "−")) and not is_sign(items, at)

    for operator, term in _split(side, is_operator):
        if operator:
            yield f" {operator.text}{_NO_BREAK}"
        if term:
            yield as_text(Row(term)) or Row(term)


def _split(
    items: tuple[Node, ...], divides: Callable[[tuple[Node, ...], int], bool]
) -> Iterator[tuple[Atom | None, tuple[Node, ...]]]:
    """The runs between the dividing signs that stand outside brackets, each after its sign."""
    sign, start = None, 0
    for at in outside_brackets(items):
        if isinstance(item := items[at], Atom) and divides(items, at):
            yield sign, items[start:at]
            sign, start = item, at + 1
    yield sign, items[start:]


def _is_numeric(node: Node) -> bool:
    atoms = list(_atoms(node))
    return all(map(_is_upright, atoms)) and any(is_kind(atom, "number") for atom in atoms)


def _is_upright(node: Node) -> bool:
    if not isinstance(node, Atom):
        return isinstance(node, Space) and 0 <= node.em < 1
    return node == _PI or not (node.bold or is_kind(node, "letter", "large"))


def _is_flat(node: Node) -> bool:
    match node:
        case Row(items):
            return all(map(_is_flat, items))
        case Fenced(_, body, _):
            return _is_flat(body)
        case Scripts(base, None, above) if above:
            return _is_flat(base) and bool(re.fullmatch("−?[0-9]{1,4}", plain_maths_of(above)))
    return _is_upright(node)


def _atoms(node: Node) -> Iterator[Node]:
    """The leaves. A node that never holds only a number, such as an accent, counts as one."""
    match node:
        case Row(items):
            for item in items:
                yield from _atoms(item)
        case Fraction(above, below):
            yield from _atoms(above)
            yield from _atoms(below)
        case Root(body, _) | Fenced(_, body, _) | Scripts(body, None, _):
            yield from _atoms(body)
        case _:
            yield node
