"""A fault as a change to the steps, and a table of faults as arrays with a row for each."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple, TypeAlias

import numpy as np

from grader.keys.chain import Mistake
from grader.marking.feedback import Message
from grader.marking.slips.spelling import signature
from grader.marking.verdicts import Slip
from grader.quantities.evaluation import Numbers, evaluate
from grader.quantities.formula import Constant, Formula

Site: TypeAlias = tuple[str, str]
"""A given or step, and a place: VALUE, USED, a `term_place`, or the signature of any formula that
is within it. A name is its own signature."""
VALUE = "="
"""What a given or a step comes to."""
USED = ">"
"""An asked step as later steps read it, whatever was typed for it."""
ANYWHERE = "*"
"""In place of a step: every formula and route."""

_ONE = Constant(1.0)


def term_place(unsigned_term: Formula) -> str:
    return "+" + signature(unsigned_term)


class Factor(NamedTuple):
    """`number`, times a ratio of the key's values."""

    number: float
    above: Formula = _ONE
    below: Formula = _ONE


@dataclass(frozen=True, eq=False)
class Fault:
    """A general slip multiplies some sites. A named mistake swaps formulas instead."""

    kind: Slip | None = None
    message: Message | None = None
    frequency: float = 0.0
    """Roughly, the fraction of faulty scripts that have it."""
    factors: Mapping[Site, Factor] = field(default_factory=dict)
    mistake: Mistake | None = None
    follows_through: bool = True
    can_hide_a_term: bool = False
    pair: tuple["Fault", ...] = ()
    """If it stands for two faults that are made together."""

    @property
    def mistakes(self) -> list[Mistake]:
        return [each.mistake for each in (self, *self.pair) if each.mistake]


def pairs_of(faults: Sequence[Fault]) -> list[Fault]:
    """Every two that can be made together, since they do not change the same thing."""
    changed = {f: {*f.factors, *(f.mistake.swaps if f.mistake else ())} for f in faults}
    return [
        Fault(frequency=a.frequency * b.frequency, factors={**a.factors, **b.factors}, pair=(a, b))
        for a, b in combinations(faults, 2)
        if changed[a].isdisjoint(changed[b])
    ]


class FaultTable:
    """Row 0 is no fault at all."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        self.faults = (Fault(), *faults)
        self.mistakes: dict[Mistake, Numbers] = defaultdict(
            lambda: np.zeros((len(self.faults), 1), dtype=bool)
        )
        """Whether each row makes the mistake."""
        factors = {Factor(1.0): 0}
        self._indices: dict[Site, Numbers] = {}
        for row, fault in enumerate(self.faults):
            for mistake in fault.mistakes:
                self.mistakes[mistake][row] = True
            for site, factor in fault.factors.items():
                if site not in self._indices:
                    self._indices[site] = np.zeros(len(self.faults), dtype=np.intp)
                self._indices[site][row] = factors.setdefault(factor, len(factors))
        self.sites = frozenset(self._indices)
        self._numbers = np.array([[factor.number] for factor in factors])
        self._formulas: dict[Formula, int] = {}
        sides = [
            [self._formulas.setdefault(s, len(self._formulas)) for s in f[1:]] for f in factors
        ]
        self._above, self._below = np.array(sides).T

    def factors(self, right: Mapping[str, Numbers], count: int) -> Numbers:
        """What each distinct factor comes to for each of `count` scripts, from the key's values."""
        values = np.empty((len(self._formulas), count))
        for row, formula in enumerate(self._formulas):
            values[row] = evaluate(formula, right)
        return self._numbers * values[self._above] / values[self._below]

    def by_row(self, factors: Numbers) -> Callable[[Site], Numbers]:
        """Each site's multiplier, for every fault and script."""
        indices = self._indices
        return lambda site: factors.take(indices[site], axis=0) if site in indices else 1.0

    def by_script(self, factors: Numbers, rows: Numbers) -> Callable[[Site], Numbers]:
        """Each site's multiplier, where each script has the fault in its own row."""
        indices, columns = self._indices, np.arange(len(rows))
        return lambda site: factors[indices[site][rows], columns] if site in indices else 1.0
