"""A step's formula in symbols and in numbers. The LaTeX is laid out once and filled per variant."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import repeat
from typing import cast

from exgen.model.declaring.grids import quantity
from exgen.presenting.batch import Batch, column
from exgen.presenting.consistent_units import substitution
from exgen.presenting.tex import Position, Printer, placed, tex_writer
from grader.keys.chain import Chain
from grader.quantities.evaluation import NOISE, Numbers, evaluate
from grader.quantities.formula import Formula, Symbol, is_calculated, rewrite, terms_of, walk
from grader.quantities.functions import atan, where
from grader.quantities.numerals import EXACT_FIGURES, SHOWN_FIGURES
from grader.quantities.units import Unit

_MOST_EXTRA_FIGURES = 3
_SPEED = ("rpm", "rad/s")
"""A step that only makes this conversion would otherwise read ω = n."""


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
        if isinstance(formula, Symbol) and (str(chain.unit_of(formula.name)), str(unit)) == _SPEED:
            self.in_symbols = rf"\frac{{2\pi\,{self.in_symbols}}}{{60}}"
        slots = Printer(lambda name, at: f"\0{name}\0{at}\0", decimal, self._units.changed)
        self._pieces = slots.tex(formula).split("\0")
        terms = terms_of(formula)
        self._terms = terms if len(terms) > 1 and any(map(is_calculated, terms)) else []
        sums = [node for node in walk(formula) if node.op == "+"]
        inner = {arg for node in sums for arg in node.args}
        self._sums = [terms_of(node) for node in sums if node not in inner]

    def in_numbers(
        self, batch: Batch, rows: Sequence[int], result: str
    ) -> Iterator[tuple[str, ...]]:
        """For these variants, the lines before the step `result`: numbers, terms, a conversion."""

        chosen = slice(None) if len(rows) == len(batch) else rows

        def values_of(formula: Formula) -> Numbers:
            return column(evaluate(formula, batch.si), len(batch))[chosen]

        figures = [SHOWN_FIGURES] * len(rows)
        for terms in self._sums:
            first, *rest = map(values_of, terms)
            totals, sizes = abs(sum(rest, first)), sum(map(abs, rest), abs(first))
            figures = list(map(_enough_figures, figures, totals.tolist(), sizes.tolist()))
        unit, pieces = self._units.result, self._pieces
        columns = [[pieces[0]] * len(rows)]
        for name, position, following in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
            operands = self._operands(name, batch.si[name][chosen], figures)
            at = cast(Position, position)
            columns.append([placed(operand, at) + following for operand in operands])
        lines = [list(map("".join, zip(*columns, strict=True)))]
        write = tex_writer(unit, unit, self._decimal)
        if self._terms:
            sums = [""] * len(rows)
            for term in self._terms:
                numbers = (values_of(term) / unit.size).tolist()
                sums = list(map(_with_term, sums, numbers, map(write, map(abs, numbers), figures)))
            lines.append(sums)
        if unit != self._unit:
            numbers = (batch.si[result][chosen] / unit.size).tolist()
            lines.append([write(number, SHOWN_FIGURES) for number in numbers])
        return zip(*lines, strict=True)

    def _operands(self, name: str, si: Numbers, figures: Sequence[int]) -> Iterator[str]:
        own = self._chain.unit_of(name)
        write = tex_writer(own, self._units.changed.get(own, own), self._decimal)
        is_given = name in self._chain.givens
        return map(write, (si / own.size).tolist(), repeat(EXACT_FIGURES) if is_given else figures)


def _enough_figures(figures: int, total: float, size: float) -> int:
    """More than usual where terms nearly cancel, or their difference would not follow."""
    if not NOISE * size < total < math.inf:
        return figures
    extra = min(int(math.log10(1.5 * size / total)), _MOST_EXTRA_FIGURES)
    return max(figures, SHOWN_FIGURES + extra)


def _with_term(tex: str, term: float, size: str) -> str:
    if not tex:
        return f"-{size}" if term < 0 else size
    return f"{tex} - {size}" if term < 0 else f"{tex} + {size}"


def _as_arctangent(node: Formula) -> Formula | None:
    """atan2 as it is worked by hand: an arctangent, and half a turn where the quadrant needs it."""
    if node.op != "atan2":
        return None
    y, x = (rewrite(arg, _as_arctangent) for arg in node.args)
    half_turn, quarter_turn = quantity("180 deg"), quantity("90 deg")
    acute = atan(y / x)
    backward = where(y < 0, acute - half_turn, acute + half_turn)
    upright = where(y < 0, -quarter_turn, where(y > 0, quarter_turn, 0))
    angle: Formula = where(x > 0, acute, where(x < 0, backward, upright))
    return angle


class Equation:
    """Students see only the branch of each `where` that their own data take."""

    def __init__(
        self, formula: Formula, unit: Unit, chain: Chain, symbols: Mapping[str, str], decimal: str
    ) -> None:
        formula = rewrite(formula, _as_arctangent)
        self._formula, self._context = formula, (unit, chain, symbols, decimal)
        self._forks = [node for node in walk(formula) if node.op == "where"]
        self._layouts: dict[tuple[bool, ...], Layout] = {}

    def layouts(self, batch: Batch) -> list[Layout]:
        """One for each variant."""
        if not self._forks:
            return [self._layout(())] * len(batch)
        taken = (column(evaluate(fork.args[0], batch.si), len(batch)) != 0 for fork in self._forks)
        return list(map(self._layout, zip(*(each.tolist() for each in taken), strict=True)))

    def _layout(self, turns: tuple[bool, ...]) -> Layout:
        if turns not in self._layouts:
            taken = dict(zip(self._forks, turns, strict=True))

            def branch(node: Formula) -> Formula | None:
                return (
                    rewrite(node.args[1 if taken[node] else 2], branch) if node in taken else None
                )

            self._layouts[turns] = Layout(rewrite(self._formula, branch), *self._context)
        return self._layouts[turns]
