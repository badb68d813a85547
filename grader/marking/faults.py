"""A fault as a change to the chain, and a table of faults as arrays with a row for each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np

from grader.keys.chain import Mistake
from grader.marking.spelling import signature
from grader.marking.verdicts import Slip
from grader.quantities.evaluation import Numbers, evaluate
from grader.quantities.formula import Constant, Formula

Site: TypeAlias = tuple[str, str]
"""A given or step, and a place: VALUE, USED, a name that it reads, or a `term_place`."""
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
    """Every slip multiplies some sites. A named mistake swaps formulas instead."""

    kind: Slip | None = None
    text: str = ""
    likelihood: float = 0.0
    """Roughly, the share of faulty scripts that have it."""
    factors: Mapping[Site, Factor] = field(default_factory=dict)
    mistake: Mistake | None = None
    follows_through: bool = True
    can_hide_a_term: bool = False


class Table:
    """Row 0 is no fault at all."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        self.faults = (Fault(), *faults)
        self.mistakes = {
            mistake: np.array([[other.mistake is mistake] for other in self.faults])
            for fault in faults
            if (mistake := fault.mistake)
        }
        factors = {Factor(1.0): 0}
        self._indices: dict[Site, Numbers] = {}
        for row, fault in enumerate(self.faults):
            for site, factor in fault.factors.items():
                if site not in self._indices:
                    self._indices[site] = np.zeros(len(self.faults), dtype=np.intp)
                self._indices[site][row] = factors.setdefault(factor, len(factors))
        self.sites = frozenset(self._indices)
        self._numbers = np.array([[factor.number] for factor in factors])
        sides = [[factor.above, factor.below] for factor in factors]
        self._formulas = list(dict.fromkeys(side for pair in sides for side in pair))
        self._sides = np.array([[self._formulas.index(side) for side in p] for p in sides]).T
        self._fixed = {
            site: self._numbers[indices]
            for site, indices in self._indices.items()
            if not self._sides[:, indices].any()
        }

    def factors(self, right: Mapping[str, Numbers], count: int) -> Numbers:
        """What each factor comes to for each of `count` scripts, given the key's values."""
        values = np.empty((len(self._formulas), count))
        for row, formula in enumerate(self._formulas):
            values[row] = evaluate(formula, right)
        return self._numbers * values[self._sides[0]] / values[self._sides[1]]

    def by_row(self, site: Site, factors: Numbers) -> Numbers:
        """The site's multiplier for every fault and script."""
        if site in self._fixed:
            return self._fixed[site]
        return factors.take(self._indices[site], axis=0) if site in self._indices else 1.0

    def by_script(self, site: Site, factors: Numbers, rows: Numbers) -> Numbers:
        """The site's multiplier, where each script has the fault in its own row."""
        if site not in self._indices:
            return 1.0
        return factors[self._indices[site][rows], np.arange(len(rows))]
