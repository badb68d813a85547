"""What slips are derived from: the formulas behind an entry's parts, and what each reads."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from grader.keys.key import Entry
from grader.marking.faults import Factor
from grader.marking.spelling import plain, unsigned
from grader.quantities.formula import Formula, Symbol, names_in, terms_of, walk
from grader.quantities.units import FORCE, LENGTH, STRESS

LOCAL = 0.3
"""The weight of a slip that is made in one step but not in the others."""
RARE = 0.1
_LONGEST_TERM = 24


class Shape:
    """The numbers that the asked parts rest on, and the steps that read each."""

    def __init__(self, entry: Entry) -> None:
        self.chain = chain = entry.chain
        self.letters = {part.name: part.letter for part in entry.parts}
        self.asked = [name for name in self.letters if not chain.steps[name].is_choice]
        needed = chain.needed_for(self.letters)
        self.formulas = {
            name: step.formula
            for name, step in chain.steps.items()
            if name in needed and step.formula is not None
        }
        reads = {step: names_in(formula) for step, formula in self.formulas.items()}
        numbers = [name for name, given in chain.givens.items() if not given.options]
        self.readers = {
            name: steps
            for name in (*numbers, *chain.steps)
            if (steps := [step for step in reads if name in reads[step]])
        }
        self.givens = [name for name in self.readers if name in chain.givens]
        self.symbols = {
            name: Symbol(name, chain.unit_of(name).dimension)
            for name in (*self.readers, *self.asked)
        }

    def instead(self, name: str, other: str) -> Factor:
        return Factor(1.0, self.symbols[other], self.symbols[name])

    def alike(self, names: Sequence[str]) -> Iterator[tuple[str, str]]:
        unit_of = self.chain.unit_of
        return ((a, b) for a, b in combinations(names, 2) if unit_of(a) == unit_of(b))

    def is_bending(self, term: Formula) -> bool:
        """Whether it is a stress that comes from a moment."""
        used = names_in(term).union(*(self.chain.rests_on.get(n, ()) for n in names_in(term)))
        kinds = {self.chain.unit_of(name).dimension for name in used}
        return term.dimension == STRESS and FORCE * LENGTH in kinds

    def wording(self, term: Formula) -> str:
        """A term as a student would know it: P/A rather than σ_0. Empty if that is long."""
        if isinstance(term, Symbol) and term.name in self.formulas:
            formula = unsigned(self.formulas[term.name])
            if formula.op != "+" and len(plain(formula)) <= _LONGEST_TERM:
                return plain(formula)
        return plain(term) if len(plain(term)) <= _LONGEST_TERM else ""

    def is_geometric(self, step: str) -> bool:
        """Whether it is a length or a property of a section, rather than a result of loading."""
        dimension = self.formulas[step].dimension
        return not dimension.force and dimension.length > 0

    def rest_of(self, name: str) -> Formula | None:
        """A whole less this length, such as h − ȳ, if some formula has that."""
        for node in (node for formula in self.formulas.values() for node in walk(formula)):
            others = names_in(node) - {name} if node.op == "+" else set()
            taken = (t.args[0] for t in terms_of(node) if others and t.op == "neg")
            if others <= self.chain.givens.keys() and [name] == [repr(t) for t in taken]:
                return node
        return None


def sums_in(formula: Formula) -> Iterator[list[Formula]]:
    """The unsigned terms of each sum, outside conditions."""
    if not formula.is_condition:
        terms = [unsigned(term) for term in terms_of(formula)] if formula.op == "+" else []
        if terms:
            yield terms
        for inner in terms or formula.args:
            yield from sums_in(inner)
