"""Reading LaTeX maths."""

import re
from collections.abc import Callable
from dataclasses import replace
from difflib import get_close_matches

from exgen.markup import vocabulary
from exgen.markup.nodes import (
    Accent,
    Atom,
    Fenced,
    Font,
    Fraction,
    Grid,
    Kind,
    Node,
    Root,
    Row,
    Scripts,
    is_kind,
)
from grader.errors import InputError

_TOKEN = re.compile(r"\s*(\\[A-Za-z]+|\\.|[0-9]+(?:(?:\.|\{,\})[0-9]+)?|\S|$)", re.DOTALL)
_DEEPEST = 40
_CLOSERS = {"}": "{", r"\right": r"\left", r"\end": r"\begin", "&": r"\begin{aligned}"}
_DELIMITERS = {".": "", "|": "|", "<": "⟨", ">": "⟩", r"\|": "‖", r"\vert": "|"}
_SCRIPTS = ("_", "^", "'")
_DEGREE = Atom("ordinary", "°")


def parse(latex: str) -> Node:
    return _Parser(latex).row("")


class _Parser:
    def __init__(self, latex: str) -> None:
        self._latex, self._at, self._depth = latex, 0, 0
        self._font: Font = "italic"

    def row(self, *ends: str) -> Node:
        """Reads up to one of `ends`, and leaves that to the caller."""
        items: list[Node] = []
        while (token := self._peek()) not in ends:
            if not token:
                raise self._error(f"{ends[0]} is missing. Add it.")
            if token in vocabulary.IGNORED:
                self._take()
            elif token in _SCRIPTS:
                items += self._scripted(items.pop() if items else Row(()))
            else:
                items.append(self._node(self._take()))
        items = _joined(items)
        return items[0] if len(items) == 1 else Row(tuple(items))

    def _match(self) -> re.Match[str]:
        found = _TOKEN.match(self._latex, self._at)
        assert found is not None
        return found

    def _peek(self) -> str:
        return self._match()[1]

    def _take(self) -> str:
        found = self._match()
        self._at = found.end()
        return found[1]

    def _error(self, fault: str) -> InputError:
        latex = " ".join(self._latex.split())
        shown = latex if len(latex) <= 80 else latex[:77] + "..."
        return InputError(f"In the formula ${shown}$: {fault}")

    def _group(self, end: str) -> Node:
        body = self.row(end)
        self._take()
        return body

    def _argument(self, command: str) -> Node:
        token = self._take()
        if token in ("", "_", "^", *_CLOSERS):
            raise self._error(f"{command} lacks an argument. Give it one in braces.")
        if token[0].isdigit():
            # Without braces, TeX takes one digit.
            self._at -= len(token) - 1
            token = token[0]
        return self._group("}") if token == "{" else self._node(token)

    def _scripted(self, base: Node) -> list[Node]:
        scripts: dict[str, Node] = {}
        primes = ""
        while self._peek() in _SCRIPTS:
            if (sign := self._take()) == "'":
                primes += "′"
            elif sign in scripts:
                raise self._error(f"{sign} is used twice on one symbol. Add braces.")
            else:
                scripts[sign] = self._deeper(self._argument, sign)
        if primes:
            mark = Atom("ordinary", primes)
            scripts["^"] = Row((mark, scripts["^"])) if "^" in scripts else mark
        if scripts == {"^": vocabulary.SYMBOLS[r"\circ"]}:
            return [_DEGREE] if base == Row(()) else [base, _DEGREE]
        return [Scripts(base, scripts.get("_"), scripts.get("^"))]

    def _deeper(self, read: Callable[[str], Node], token: str) -> Node:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise self._error(f"it is nested more than {_DEEPEST} deep. Split it into steps.")
        node = read(token)
        self._depth -= 1
        return node

    def _node(self, token: str) -> Node:
        if token == "{" or (token[0] == "\\" and token not in vocabulary.SYMBOLS):
            return self._deeper(self._construct, token)
        if token in _CLOSERS or token in ("%", "#", "$"):
            raise self._unknown(token)
        if token in vocabulary.SYMBOLS:
            symbol = vocabulary.SYMBOLS[token]
            return self._styled(symbol) if isinstance(symbol, Atom) else symbol
        if token[0] in "0123456789":
            return self._styled(Atom("number", token.replace("{,}", ",")))
        return self._styled(Atom("letter" if token.isalpha() else "ordinary", token))

    def _styled(self, atom: Atom) -> Atom:
        if self._font == "bold":
            return replace(atom, bold=True)
        is_upright = self._font == "upright" and atom.kind == "letter"
        return Atom("upright", atom.text) if is_upright else atom

    def _construct(self, token: str) -> Node:
        if token == "{":
            body = self._group("}")
            # Braces take away the space round an operator.
            if isinstance(body, Atom) and is_kind(body, "binary", "relation", "punctuation"):
                return Atom("ordinary", body.text)
            return body
        if token in vocabulary.FRACTIONS:
            return Fraction(self._argument(token), self._argument(token))
        if token in vocabulary.MARKS:
            return Accent(self._argument(token), vocabulary.MARKS[token])
        if token in vocabulary.FONTS:
            outer, self._font = self._font, vocabulary.FONTS[token]
            body, self._font = self._argument(token), outer
            return body
        if token in vocabulary.TEXTS:
            kind: Kind = "function" if token == r"\operatorname" else "text"
            return Atom(kind, self._text(token), bold=token == r"\textbf")
        if token == r"\sqrt":
            index = self._group("]") if self._peek() == "[" and self._take() else None
            return Root(self._argument(token), index)
        if token == r"\left":
            return Fenced(
                self._delimiter(token), self._group(r"\right"), self._delimiter(r"\right")
            )
        if token == r"\begin":
            return self._environment(self._text(token))
        raise self._unknown(token)

    def _unknown(self, token: str) -> InputError:
        if token in _CLOSERS:
            return self._error(f"{token} has no {_CLOSERS[token]} before it. Add one.")
        if token[0] != "\\":
            return self._error(f"{token} has a special meaning in LaTeX. Write \\{token}.")
        near = get_close_matches(token[:40], vocabulary.COMMANDS, n=1, cutoff=0.75)
        cure = f"Did you mean {near[0]}?" if near else r"Type the symbol itself, or use \text{...}."
        cure = vocabulary.CURES.get(token, cure)
        return self._error(f"the command {token} is not supported. {cure}")

    def _text(self, command: str) -> str:
        if self._take() != "{":
            raise self._error(f"{command} lacks an argument. Give it one in braces.")
        text, depth = "", 1
        for found in re.finditer(r"\\[A-Za-z]+|\\.|.", self._latex[self._at :], re.DOTALL):
            piece = found[0]
            depth += (piece == "{") - (piece == "}")
            if not depth:
                self._at += found.end()
                return re.sub(r"[\s~]+", " ", text)
            if piece[1:].isalpha():
                raise self._error(f"{piece} cannot stand inside {command}. Move it outside.")
            if piece not in "{}":
                text += " " if piece in (r"\,", r"\;") else piece[-1]
        raise self._error("} is missing. Add it.")

    def _delimiter(self, command: str) -> str:
        token = self._take()
        symbol = vocabulary.SYMBOLS.get(token)
        if isinstance(symbol, Atom) and is_kind(symbol, "open", "close"):
            return symbol.text
        if token not in _DELIMITERS:
            raise self._error(f"{command} needs a bracket after it, or a full stop for none.")
        return _DELIMITERS[token]

    def _environment(self, name: str) -> Node:
        if name not in vocabulary.ENVIRONMENTS:
            known = ", ".join(vocabulary.ENVIRONMENTS)
            raise self._error(f"the environment {name} is not supported. Use one of {known}.")
        rows: list[list[Node]] = [[]]
        while True:
            rows[-1].append(self.row(r"\end", "&", r"\\"))
            if (separator := self._take()) == r"\end":
                break
            if separator != "&":
                rows.append([])
        if self._text(r"\end") != name:
            raise self._error(f"\\begin{{{name}}} must be closed by \\end{{{name}}}.")
        opening, alignment, closing = vocabulary.ENVIRONMENTS[name]
        grid = Grid(tuple(tuple(row) for row in rows if row != [Row(())]), alignment)
        return Fenced(opening, grid, closing) if opening else grid


def _joined(items: list[Node]) -> list[Node]:
    """Upright letters in a row are one name, such as a unit."""
    joined: list[Node] = []
    for item in items:
        last = joined[-1] if joined else None
        if (
            isinstance(last, Atom)
            and isinstance(item, Atom)
            and last.kind == item.kind == "upright"
        ):
            joined[-1] = Atom("upright", last.text + item.text)
        else:
            joined.append(item)
    return joined
