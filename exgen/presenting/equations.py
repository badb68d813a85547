"""A step's formula in symbols and in numbers. The LaTeX is laid out once and filled per variant."""

import math
from collections.abc import Mapping
from typing import cast

from exgen.presenting.consistent_units import substitution
from exgen.presenting.tex import Position, Printer, converted_tex, placed, quantity_tex
from grader.keys.chain import Chain
from grader.quantities.evaluation import NOISE, evaluate
from grader.quantities.formula import Formula, is_calculated, rewrite, terms_of, walk
from grader.quantities.numerals import EXACT_FIGURES, SHOWN_FIGURES
from grader.quantities.units import Unit

_MOST_EXTRA_FIGURES = 3


class Layout:
    """A formula with no `where` left in it, whose result is wanted in `unit`."""

    def __init__(
        self, formula: Formula, unit: Unit, chain: Chain, symbols: Mapping[str, str], decimal: str
    ) -> None:
        def symbol(name: str, position: Position) -> str:
            tex = symbols[name]
            return f"{{{tex}}}" if position == "base" and ("^" in tex or "'" in tex) else tex

        self._unit, self._chain, self._decimal = unit, chain, decimal
        self._units = substitution(formula, chain.unit_of, unit)
        self.in_symbols = Printer(symbol, decimal).tex(formula)
        slots = Printer(lambda name, at: f"\0{name}\0{at}\0", decimal, self._units.changed)
        self._pieces = slots.tex(formula).split("\0")
        terms = terms_of(formula)
        self._terms = terms if len(terms) > 1 and any(map(is_calculated, terms)) else []
        sums = [node for node in walk(formula) if node.op == "+"]
        inner = {arg for node in sums for arg in node.args}
        self._sums = [terms_of(node) for node in sums if node not in inner]

    def in_numbers(self, si: Mapping[str, float], result: float) -> list[str]:
        """The lines between the symbols and the result: numbers, terms, and any conversion."""
        figures, unit = self._figures(si), self._units.result
        pieces = self._pieces
        numbers = pieces[0]
        for at in range(1, len(pieces), 3):
            value = self._operand(pieces[at], si, figures)
            numbers += placed(value, cast(Position, pieces[at + 1])) + pieces[at + 2]
        terms = ""
        for term in self._terms:
            number = evaluate(term, si) / unit.size
            sign = (" - " if number < 0 else " + ") if terms else ("-" if number < 0 else "")
            terms += sign + quantity_tex(abs(number), unit, figures, self._decimal)
        if unit == self._unit:
            return [numbers, terms]
        return [
            numbers,
            terms,
            quantity_tex(result / unit.size, unit, SHOWN_FIGURES, self._decimal),
        ]

    def _operand(self, name: str, si: Mapping[str, float], figures: int) -> str:
        own = self._chain.unit_of(name)
        figures = EXACT_FIGURES if name in self._chain.givens else figures
        target = self._units.changed.get(own, own)
        return converted_tex(si[name] / own.size, own, target, figures, self._decimal)

    def _figures(self, si: Mapping[str, float]) -> int:
        """More than usual where terms nearly cancel, or their difference would not follow."""
        extra = 0
        for terms in self._sums:
            values = [evaluate(term, si) for term in terms]
            total, size = abs(sum(values)), sum(map(abs, values))
            if NOISE * size < total < math.inf:
                extra = max(extra, int(math.log10(1.5 * size / total)))
        return SHOWN_FIGURES + min(extra, _MOST_EXTRA_FIGURES)


class Equation:
    """Students see only the branch of each `where` that their own data take."""

    def __init__(
        self, formula: Formula, unit: Unit, chain: Chain, symbols: Mapping[str, str], decimal: str
    ) -> None:
        self._formula, self._context = formula, (unit, chain, symbols, decimal)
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

            self._layouts[turns] = Layout(rewrite(self._formula, branch), *self._context)
        return self._layouts[turns]
