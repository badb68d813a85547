"""A formula as it is written, whatever the medium."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

Kind: TypeAlias = Literal[
    "number",
    "letter",
    "upright",
    "text",
    "function",
    "ordinary",
    "binary",
    "relation",
    "large",
    "punctuation",
    "open",
    "close",
]
Font: TypeAlias = Literal["upright", "italic", "bold"]


@dataclass(frozen=True)
class Atom:
    kind: Kind
    text: str
    bold: bool = False


@dataclass(frozen=True)
class Space:
    em: float


@dataclass(frozen=True)
class Row:
    items: tuple["Node", ...]


@dataclass(frozen=True)
class Fraction:
    above: "Node"
    below: "Node"


@dataclass(frozen=True)
class Root:
    body: "Node"
    index: "Node | None"


@dataclass(frozen=True)
class Scripts:
    base: "Node"
    below: "Node | None"
    above: "Node | None"


@dataclass(frozen=True)
class Mark:
    """An accent, as each medium writes it."""

    combining: str
    mathml: str
    typst: str


@dataclass(frozen=True)
class Accent:
    body: "Node"
    mark: Mark


@dataclass(frozen=True)
class Fenced:
    """Brackets that grow with their contents. Either may be empty."""

    opening: str
    body: "Node"
    closing: str


@dataclass(frozen=True)
class Grid:
    rows: tuple[tuple["Node", ...], ...]
    alignment: Literal["equations", "left", "center"]


Node: TypeAlias = Atom | Space | Row | Fraction | Root | Scripts | Accent | Fenced | Grid


def is_kind(node: Node | None, *kinds: Kind) -> bool:
    return isinstance(node, Atom) and node.kind in kinds


def is_sign(items: tuple[Node, ...], index: int) -> bool:
    """Whether this is the plus or minus of one value, rather than an operator between two."""
    before = next((n for n in reversed(items[:index]) if not isinstance(n, Space)), None)
    leads = before is None or is_kind(before, "binary", "relation", "open", "punctuation")
    return leads and is_kind(items[index], "binary")


def items_of(node: Node) -> tuple[Node, ...]:
    return node.items if isinstance(node, Row) else (node,)


def outside_brackets(items: tuple[Node, ...]) -> Iterator[int]:
    """The places of the items that stand in no bracket. A closing one stands for its group."""
    depth = 0
    for at, item in enumerate(items):
        depth += is_kind(item, "open")
        depth -= is_kind(item.base if isinstance(item, Scripts) else item, "close")
        if not depth:
            yield at
