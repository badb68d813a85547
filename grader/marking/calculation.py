"""A working as it is done on a calculator: one operation at a time, some results written down."""

from functools import reduce
from math import floor, log10
from typing import NamedTuple, TypeVar

from grader.keys.bands import written_size
from grader.keys.chain import Chain, Step
from grader.quantities.formula import Constant, Formula, Symbol, is_calculated, terms_of
from grader.quantities.units import LENGTH, US_UNITS, Dimension

_NO_NEW_FIGURES = ("neg", "abs", "min", "max", "where", "ceil", "floor")
_Key = TypeVar("_Key")


class Operation(NamedTuple):
    """The op `written` rounds what the bands expect to be: a step, a calculated term, a total."""

    op: str
    args: tuple[int, ...]
    sizes: tuple[float, ...] = ()
    """The units, in SI, in which the result may be rounded. The first is that of the bands."""
    place: int = 0


class Calculation:
    """Of a chain's last step. A value that is needed twice is worked out, and rounded, once.

    Each value has a place in a list, which starts as `constants`.
    """

    def __init__(self, chain: Chain, is_us: bool) -> None:
        self.constants: list[float] = []
        self.inputs: dict[str, int] = {}
        self._places: dict[Operation, int] = {}
        self.input_sizes = {name: chain.unit_of(name).size for name in chain.input_names}
        self._is_us = is_us
        self.lengths = {
            name: self._distinct([2 * given.unit.size, *self._plain_sizes(LENGTH)])
            for name, given in chain.givens.items()
            if given.unit.dimension == LENGTH
        }
        """The units in which a given length may be rounded: once it is halved, or converted."""
        self._numbers: dict[float, int] = {}
        self._steps: dict[str, int] = {}
        for name, step in chain.steps.items():
            own = Symbol(name, step.unit.dimension)
            place = self._value(own if step.formula is None else step.formula, step)
            self.result = self._steps[name] = (
                place if name in chain.counts else self._written(place, own, step)
            )
        # A result that is written down next is not rounded twice.
        written = {each.args[0] for each in self._places if each.op == "written"}
        self.operations = [
            Operation(op, args, sizes if op == "written" or place not in written else (), place)
            for (op, args, sizes, _), place in self._places.items()
        ]

    def _value(self, formula: Formula, step: Step) -> int:
        if isinstance(formula, Constant):
            return self._place(self._numbers, formula.si, formula.si)
        if isinstance(formula, Symbol):
            name = formula.name
            return self._steps[name] if name in self._steps else self._place(self.inputs, name)
        if formula.op == "+":
            return self._sum(formula, step)
        args = tuple(self._value(arg, step) for arg in formula.args)
        if formula.op == "written":
            return self._written(args[0], formula, step)
        is_new = not (formula.is_condition or formula.op in _NO_NEW_FIGURES)
        sizes = self._sizes(formula.dimension, step) if is_new else ()
        return self._place(self._places, Operation(formula.op, args, sizes))

    def _sum(self, formula: Formula, step: Step) -> int:
        def term(each: Formula) -> int:
            place = self._value(each, step)
            return self._written(place, each, step) if is_calculated(each) else place

        def added(total: int, place: int) -> int:
            sizes = self._sizes(formula.dimension, step)
            return self._place(self._places, Operation("+", (total, place), sizes))

        terms = terms_of(formula)
        total = reduce(added, map(term, terms))
        return self._written(total, formula, step) if any(map(is_calculated, terms)) else total

    def _written(self, place: int, formula: Formula, step: Step) -> int:
        operation = Operation("written", (place,), self._sizes(formula.dimension, step))
        last, last_place = next(reversed(self._places.items()), (None, None))
        if last_place == place and last and (last.op, last.sizes) == ("written", operation.sizes):
            return place
        return self._place(self._places, operation)

    def _sizes(self, kind: Dimension, step: Step) -> tuple[float, ...]:
        own = written_size(kind, step.unit, self._is_us)
        return self._distinct([own, *self._plain_sizes(kind)])

    def _plain_sizes(self, kind: Dimension) -> list[float]:
        if not self._is_us:
            return [1.0]
        force = US_UNITS["lb"].size ** float(kind.force)
        return [force * US_UNITS[name].size ** float(kind.length) for name in ("in", "ft")]

    @staticmethod
    def _distinct(sizes: list[float]) -> tuple[float, ...]:
        """Units that are a power of ten apart round alike."""
        distinct: dict[int, float] = {}
        for size in sizes:
            distinct.setdefault(round(1e6 * log10(size)) % 10**6, size)
        return tuple(distinct.values())

    def _place(self, known: dict[_Key, int], key: _Key, constant: float = 0.0) -> int:
        if key not in known:
            known[key] = len(self.constants)
            self.constants.append(constant)
        return known[key]


def last_unit(value: float, size: float, figures: int) -> float:
    """What the last figure is worth in SI, if the value is written in a unit of this size."""
    return size * 10.0 ** (floor(log10(abs(value) / size) + 1e-9) + 1 - figures)
