"""The ways to an entry's parts as one list of array operations, with sites that faults multiply.

Arrays have a row for each fault and a column for each script.
"""

import operator
from collections.abc import Callable, Collection, Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from grader.keys.chain import Mistake, Route
from grader.marking.finding.ways import Way
from grader.marking.slips.faults import ANYWHERE, USED, VALUE, Site, term_place
from grader.marking.slips.spelling import signature, unsigned
from grader.quantities.evaluation import OPERATIONS, Numbers
from grader.quantities.formula import Constant, Formula, Symbol, is_negated, terms_of

# Every value here is NumPy's, so a plain division by zero raises nothing.
_OPERATIONS = OPERATIONS | {"/": operator.truediv}


class Inputs(NamedTuple):
    """What a program asks for as it runs. Values are in SI."""

    given: Callable[[str], Numbers]
    typed: Callable[[str], Numbers]
    """A part's answer, or NaN where it is to be worked out."""
    applies: Callable[[Route], Numbers]
    factor: Callable[[Site], Numbers] = lambda _: 1.0
    is_made: Callable[[Mistake], Numbers] = lambda _: False


def _typed_or(typed: Numbers, worked_out: Numbers) -> Numbers:
    missing = typed != typed
    return np.where(missing, worked_out, typed) if np.count_nonzero(missing) else typed


class Program:
    """Each value has a numbered slot, and equal expressions share one."""

    def __init__(
        self, ways: Sequence[Way], sites: Collection[Site] = (), mistakes: Collection[Mistake] = ()
    ) -> None:
        self._sites, self._mistakes, self._chain = sites, mistakes, ways[0].entry.chain
        self._asked = {part.name for part in ways[0].entry.parts}
        self._slots: dict[Hashable, int] = {}
        self._steps: dict[Hashable, int] = {}
        self._start: list[Any] = [None] * len(Inputs._fields)
        self._code: list[tuple[Callable[..., Numbers], tuple[int, ...], int]] = []
        self._results = [self._result(way) for way in ways]
        self._reuse_slots()

    def run(self, inputs: Inputs, rows: int, columns: int) -> Numbers:
        """What each way gives, by way, row and column."""
        values: list[Any] = [*inputs, *self._start[len(inputs) :]]
        for function, args, slot in self._code:
            if len(args) == 2:
                values[slot] = function(values[args[0]], values[args[1]])
            else:
                values[slot] = function(*[values[arg] for arg in args])
        results = np.empty((len(self._results), rows, columns))
        for at, slot in enumerate(self._results):
            results[at] = values[slot]
        return results

    def _reuse_slots(self) -> None:
        """An array's slot is taken over after its last use, which keeps the work in the cache."""
        last_use = {arg: at for at, (_, args, _) in enumerate(self._code) for arg in args}
        moved: dict[int, int] = {}
        free: list[int] = []
        for at, (function, args, slot) in enumerate(self._code):
            done = {arg for arg in args if last_use[arg] == at and arg not in self._results}
            free += [moved[arg] for arg in done if arg in moved]
            moved[slot] = free.pop() if free else slot
            self._code[at] = (function, tuple(moved.get(arg, arg) for arg in args), moved[slot])
        self._results = [moved.get(slot, slot) for slot in self._results]

    def _slot(self, key: Hashable, value: object = None) -> int:
        if key not in self._slots:
            self._slots[key] = len(self._start)
            self._start.append(value)
        return self._slots[key]

    def _constant(self, value: Hashable) -> int:
        return self._slot((type(value), value), value)

    def _call(self, function: Callable[..., Numbers], *args: int) -> int:
        if (function, args) not in self._slots:
            self._code.append((function, args, self._slot((function, args))))
        return self._slots[function, args]

    def _input(self, field: str, key: Hashable) -> int:
        return self._call(operator.call, Inputs._fields.index(field), self._constant(key))

    def _scaled(self, slot: int, *sites: Site) -> int:
        for site in filter(self._sites.__contains__, sites):
            slot = self._call(operator.mul, slot, self._input("factor", site))
        return slot

    def _result(self, way: Way) -> int:
        slot = self._step(way.part, way)
        for route in (route for route in way.routes if route.when is not None):
            slot = self._call(np.where, self._input("applies", route), slot, self._constant(np.nan))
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
            return self._input("given", name)
        formula = self._chain.steps[name].formula
        assert formula is not None
        slot = self._formula(formula, name, way)
        for mistake in (mistake for mistake in self._mistakes if name in mistake.swaps):
            wrong = self._formula(mistake.swaps[name], name, way)
            slot = self._call(np.where, self._input("is_made", mistake), wrong, slot)
        return slot

    def _read(self, name: str, way: Way) -> int:
        if name not in self._asked:
            return self._step(name, way)
        slot = self._input("typed", name)
        if name not in way.needs:
            conventions = tuple(route for route in way.routes if not route.is_exact)
            slot = self._call(_typed_or, slot, self._step(name, Way(way.entry, name, conventions)))
        return self._scaled(slot, (name, USED))

    def _formula(self, formula: Formula, step: str, way: Way) -> int:
        if isinstance(formula, Constant):
            return self._constant(np.float64(formula.si))
        if isinstance(formula, Symbol):
            slot = self._read(formula.name, way)
        elif formula.op == "+":
            slot = self._sum(terms_of(formula), step, way)
        else:
            args = [self._formula(arg, step, way) for arg in formula.args]
            slot = (
                args[0] if formula.op == "written" else self._call(_OPERATIONS[formula.op], *args)
            )
        return self._scaled(slot, (step, signature(formula)), (ANYWHERE, signature(formula)))

    def _sum(self, terms: list[Formula], step: str, way: Way) -> int:
        total = None
        for term in terms:
            size = unsigned(term)
            slot = self._scaled(self._formula(size, step, way), (step, term_place(size)))
            if total is None:
                total = self._call(operator.neg, slot) if is_negated(term) else slot
            else:
                total = self._call(operator.sub if is_negated(term) else operator.add, total, slot)
        assert total is not None
        return total
