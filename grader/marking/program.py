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

_Instruction = tuple[Callable[..., Numbers], int, int, tuple[int, ...], int]
"""A function; its two arguments, or else all of them; and the slot for its result."""


class Feed(NamedTuple):
    """What a program asks for as it runs. Values are in SI."""

    given: Callable[[str], Numbers]
    typed: Callable[[int], Numbers]
    """A part's answer, or NaN where it is not carried."""
    applies: Callable[[Route], Numbers]
    factor: Callable[[Site], Numbers]
    making: Callable[[Mistake], Numbers]


# Every value here is NumPy's, so a plain division by zero raises nothing.
_OPERATIONS = OPERATIONS | {"/": operator.truediv}


def _own_or(typed: Numbers, worked_out: Numbers) -> Numbers:
    missing = typed != typed
    return np.where(missing, worked_out, typed) if np.count_nonzero(missing) else typed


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
        self._instructions = self._in_few_slots()

    def run(self, feed: Feed, rows: int, columns: int) -> Numbers:
        """What each way gives, by way, row and column."""
        values: list[Any] = [*feed, *self._start[len(feed) :]]
        for function, first, second, args, slot in self._instructions:
            if args:
                values[slot] = function(*[values[arg] for arg in args])
            else:
                values[slot] = function(values[first], values[second])
        results = np.empty((len(self._results), rows, columns))
        for at, slot in enumerate(self._results):
            results[at] = values[slot]
        return results

    def _in_few_slots(self) -> list[_Instruction]:
        """An array's slot is taken over after its last use, which keeps the work in the cache."""
        last_use = {arg: at for at, (_, args, _) in enumerate(self._code) for arg in args}
        moved: dict[int, int] = {}
        free: list[int] = []
        instructions = []
        for at, (function, args, slot) in enumerate(self._code):
            own = tuple(moved.get(arg, arg) for arg in args)
            done = {arg for arg in args if last_use[arg] == at and arg not in self._results}
            free += [moved[arg] for arg in done if arg in moved]
            moved[slot] = free.pop() if free else slot
            instructions.append((function, own[0], own[-1], own * (len(own) != 2), moved[slot]))
        self._results = [moved.get(slot, slot) for slot in self._results]
        return instructions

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
        args, last = [self._formula(arg, step, way) for arg in formula.args], formula.args[-1]
        if formula.op == "written":
            return args[0]
        if formula.op == "^" and isinstance(last, Constant) and last.si in (2, 3, 4):
            return self._power(args[0], int(last.si))
        slot = self._call(_OPERATIONS[formula.op], *args)
        return self._scaled(slot, (ANYWHERE, term_place(formula))) if is_half(formula) else slot

    def _power(self, base: int, exponent: int) -> int:
        square = self._call(operator.mul, base, base)
        if exponent == 2:
            return square
        return self._call(operator.mul, square, base if exponent == 3 else square)

    def _added(self, total: int, term: Formula, step: str, way: Way) -> int:
        size = unsigned(term)
        slot = self._scaled(self._formula(size, step, way), (step, term_place(size)))
        if total < 0:
            return self._call(operator.neg, slot) if is_negated(term) else slot
        return self._call(operator.sub if is_negated(term) else operator.add, total, slot)
