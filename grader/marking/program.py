"""The ways to an entry's parts as one list of array operations, with sites that faults multiply.

Arrays have a row for each fault and a column for each script.
"""

import operator
from collections.abc import Callable, Collection, Hashable, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from grader.keys.chain import Mistake, Route
from grader.marking.faults import ANYWHERE, USED, VALUE, Site, term_place
from grader.marking.spelling import is_half, unsigned
from grader.marking.ways import Way
from grader.quantities.evaluation import OPERATIONS, Numbers
from grader.quantities.formula import Constant, Formula, Symbol, is_negated, terms_of


class Feed(NamedTuple):
    """What a program asks for as it runs. Values are in SI."""

    given: Callable[[str], Numbers]
    typed: Callable[[int], Numbers]
    """A part's answer, or NaN where it is not carried."""
    applies: Callable[[Route], Numbers]
    factor: Callable[[Site], Numbers]
    making: Callable[[Mistake], Numbers]


def _own_or(typed: Numbers, worked_out: Numbers) -> Numbers:
    missing = np.isnan(typed)
    return np.where(missing, worked_out, typed) if missing.any() else typed


class Program:
    def __init__(
        self, ways: Sequence[Way], sites: Collection[Site], mistakes: Collection[Mistake] = ()
    ) -> None:
        self.ways, self._sites, self._mistakes = ways, sites, mistakes
        self._chain = ways[0].entry.chain
        self._asked = {part.name: at for at, part in enumerate(ways[0].entry.parts)}
        self._slots: dict[Hashable, int] = {}
        self._steps: dict[tuple[str, tuple[Route, ...], int], int] = {}
        self._start: list[Any] = [None] * len(Feed._fields)
        self._code: list[tuple[Callable[..., Numbers], tuple[int, ...], int]] = []
        self._results = [self._result(way) for way in ways]
        self._instructions = self._with_releases()

    def run(self, feed: Feed, rows: int, columns: int) -> Numbers:
        """What each way gives, by way, row and column."""
        values: list[Any] = [*feed, *self._start[len(feed) :]]
        for function, args, slot, released in self._instructions:
            if len(args) == 2:
                values[slot] = function(values[args[0]], values[args[1]])
            else:
                values[slot] = function(*[values[arg] for arg in args])
            for done in released:
                values[done] = None
        results = np.empty((len(self._results), rows, columns))
        for at, slot in enumerate(self._results):
            results[at] = values[slot]
        return results

    def _with_releases(
        self,
    ) -> list[tuple[Callable[..., Numbers], tuple[int, ...], int, list[int]]]:
        """An array is dropped after its last use, which keeps the work in the processor's cache."""
        unneeded = {slot for _, _, slot in self._code} - set(self._results)
        instructions = []
        for function, args, slot in reversed(self._code):
            instructions.append((function, args, slot, list(unneeded.intersection(args))))
            unneeded.difference_update(args)
        return instructions[::-1]

    def _constant(self, value: Hashable) -> int:
        key = (type(value), value)
        if key not in self._slots:
            self._slots[key] = len(self._start)
            self._start.append(value)
        return self._slots[key]

    def _call(self, function: Callable[..., Numbers], *args: int) -> int:
        if (function, args) not in self._slots:
            slot = self._slots[function, args] = len(self._start)
            self._start.append(None)
            self._code.append((function, args, slot))
        return self._slots[function, args]

    def _fed(self, field: str, key: Hashable) -> int:
        return self._call(operator.call, Feed._fields.index(field), self._constant(key))

    def _scaled(self, slot: int, site: Site) -> int:
        if site not in self._sites:
            return slot
        return self._call(operator.mul, slot, self._fed("factor", site))

    def _result(self, way: Way) -> int:
        slot = self._step(way.name, way)
        for route in way.routes:
            if route.when is not None:
                slot = self._call(
                    np.where, self._fed("applies", route), slot, self._constant(np.nan)
                )
        return slot

    def _step(self, name: str, way: Way) -> int:
        key = (name, way.routes, way.needs)
        if key not in self._steps:
            self._steps[key] = self._scaled(self._worked_out(name, way), (name, VALUE))
        return self._steps[key]

    def _worked_out(self, name: str, way: Way) -> int:
        if name in way.formulas:
            return self._formula(way.formulas[name], "", way)
        if name in self._chain.input_names:
            return self._fed("given", name)
        formula = self._chain.steps[name].formula
        assert formula is not None
        slot = self._formula(formula, name, way)
        for mistake in self._mistakes:
            if name in mistake.swaps:
                wrong = self._formula(mistake.swaps[name], name, way)
                slot = self._call(np.where, self._fed("making", mistake), wrong, slot)
        return slot

    def _read(self, name: str, way: Way) -> int:
        if name not in self._asked:
            return self._step(name, way)
        at = self._asked[name]
        slot = self._fed("typed", at)
        if not way.needs >> at & 1:
            conventions = tuple(route for route in way.routes if not route.is_exact)
            slot = self._call(_own_or, slot, self._step(name, Way(way.entry, at, conventions)))
        return self._scaled(slot, (name, USED))

    def _formula(self, formula: Formula, step: str, way: Way) -> int:
        if isinstance(formula, Constant):
            return self._constant(np.float64(formula.si))
        if isinstance(formula, Symbol):
            return self._scaled(self._read(formula.name, way), (step, formula.name))
        if formula.op == "+":
            return reduce(
                lambda total, term: self._added(total, term, step, way), terms_of(formula), -1
            )
        args = (self._formula(arg, step, way) for arg in formula.args)
        slot = self._call(OPERATIONS[formula.op], *args)
        return self._scaled(slot, (ANYWHERE, term_place(formula))) if is_half(formula) else slot

    def _added(self, total: int, term: Formula, step: str, way: Way) -> int:
        size = unsigned(term)
        slot = self._scaled(self._formula(size, step, way), (step, term_place(size)))
        if total < 0:
            return self._call(operator.neg, slot) if is_negated(term) else slot
        return self._call(operator.sub if is_negated(term) else operator.add, total, slot)
