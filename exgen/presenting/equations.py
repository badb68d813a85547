"""A step's formula in symbols and in numbers. The LaTeX is laid out once and filled per variant."""

from collections.abc import Mapping
from typing import cast

from exgen.presenting.prose import Shown
from exgen.presenting.tex import Position, Printer, placed, quantity_tex
from grader.quantities.evaluation import evaluate
from grader.quantities.formula import Formula, is_calculated, rewrite, terms_of, walk
from grader.quantities.numerals import SHOWN_FIGURES
from grader.quantities.units import Unit


class Layout:
    """A formula with no `where` left in it."""

    def __init__(self, formula: Formula, symbols: Mapping[str, str], decimal: str) -> None:
        def symbol(name: str, position: Position) -> str:
            tex = symbols[name]
            return f"{{{tex}}}" if position == "base" and ("^" in tex or "'" in tex) else tex

        self.in_symbols = Printer(symbol, decimal).tex(formula)
        slots = Printer(lambda name, position: f"\0{name}\0{position}\0", decimal).tex(formula)
        self._pieces = slots.split("\0")
        self._decimal = decimal
        terms = terms_of(formula)
        self._terms = terms if len(terms) > 1 and any(map(is_calculated, terms)) else []

    def in_numbers(self, values: Mapping[str, Shown]) -> str:
        pieces = self._pieces
        tex = pieces[0]
        for at in range(1, len(pieces), 3):
            tex += placed(values[pieces[at]].tex, cast(Position, pieces[at + 1])) + pieces[at + 2]
        return tex

    def in_terms(self, si: Mapping[str, float], unit: Unit) -> str:
        """A sum with each term worked out; empty if that would say nothing new."""
        tex = ""
        for term in self._terms:
            number = evaluate(term, si) / unit.size
            sign = (" - " if number < 0 else " + ") if tex else ("-" if number < 0 else "")
            tex += sign + quantity_tex(abs(number), unit, SHOWN_FIGURES, self._decimal)
        return tex


class Equation:
    """Students see only the branch of each `where` that their own data take."""

    def __init__(self, formula: Formula, symbols: Mapping[str, str], decimal: str) -> None:
        self._formula, self._symbols, self._decimal = formula, symbols, decimal
        self._forks = [node for node in walk(formula) if node.op == "where"]
        self._layouts: dict[tuple[bool, ...], Layout] = {}

    def layout(self, si: Mapping[str, float]) -> Layout:
        turns = tuple(bool(evaluate(fork.args[0], si)) for fork in self._forks)
        if turns not in self._layouts:
            taken = dict(zip(self._forks, turns, strict=True))

            def branch(node: Formula) -> Formula | None:
                return (
                    rewrite(node.args[1 if taken[node] else 2], branch) if node in taken else None
                )

            formula = rewrite(self._formula, branch)
            self._layouts[turns] = Layout(formula, self._symbols, self._decimal)
        return self._layouts[turns]
