"""What slips are derived from: the formulas behind an entry's parts, and what each reads."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from grader.keys.key import Entry
from grader.marking.feedback import say
from grader.marking.slips.faults import USED, VALUE, Factor, Fault, Site
from grader.marking.slips.spelling import plain, plain_name, unsigned
from grader.marking.verdicts import Slip
from grader.quantities.formula import Formula, Symbol, names_in, rewrite, walk
from grader.quantities.units import LENGTH
from grader.sentences import Sentence, Symbols, Title

LOCAL = 0.3
"""The weight of a slip that is made in one step but not in the others. The usual weight is 1."""
RARE = 0.1
_LONGEST_FORMULA = 24

_POINT = re.compile(r"\$([A-Z]+|[xyz])\$")


class Outline:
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
        self.lengths = [name for name in self.symbols if self.symbols[name].dimension == LENGTH]
        self._on_the_sheet = {
            name: entry.symbols.get(name) or plain_name(name)
            for name in (*chain.givens, *self.letters)
            if entry.symbols.get(name) != ""
        }
        self._words: dict[Formula, str] = {}

    def nodes(self) -> Iterator[tuple[str, Formula]]:
        """Every formula within each step, other than a choice."""
        for step, formula in self.formulas.items():
            if not self.chain.steps[step].is_choice:
                yield from ((step, node) for node in walk(formula))

    def where_read(self, name: str) -> Site:
        return (name, USED if name in self.asked else VALUE)

    def instead(self, name: str, other: str) -> Factor:
        return Factor(1.0, self.symbols[other], self.symbols[name])

    def alike(self, names: Sequence[str]) -> Iterator[tuple[str, str]]:
        unit_of = self.chain.unit_of
        return ((a, b) for a, b in combinations(names, 2) if unit_of(a) == unit_of(b))

    def slip(
        self,
        kind: Slip,
        id: str,
        weight: float,
        factors: Mapping[Site, Factor],
        **named: Formula | str,
    ) -> Fault:
        """`named` are the sentence's formulas and names. If the sheet has no words for one of them,
        the sentence gives only the kind of slip."""
        words = {
            key: self.words(self.symbols[x] if isinstance(x, str) else x)
            for key, x in named.items()
        }
        return Fault(kind, say(id, **words) if all(words.values()) else say(kind), weight, factors)

    def words(self, formula: Formula) -> str:
        """In the sheet's own symbols if that is short, such as P/(b·h); or else a step's title."""
        if formula not in self._words:
            spelt = unsigned(self._in_sheet_symbols(formula))
            is_spelt = names_in(spelt) <= self._on_the_sheet.keys()
            text: str = Symbols(plain(spelt, self._on_the_sheet) if is_spelt else "")
            if not 0 < len(text) <= _LONGEST_FORMULA:
                text = self._title(formula.name) if isinstance(formula, Symbol) else ""
            self._words[formula] = text
        return self._words[formula]

    def _in_sheet_symbols(self, formula: Formula) -> Formula:
        def spelt_out(node: Formula) -> Formula | None:
            name = node.name if isinstance(node, Symbol) else ""
            if name in self._on_the_sheet or name not in self.formulas:
                return None
            is_short = len(self.chain.rests_on[name] - self._on_the_sheet.keys()) < 4
            return self._in_sheet_symbols(self.formulas[name]) if is_short else None

        return rewrite(formula, spelt_out)

    def _title(self, name: str) -> str:
        """A title's maths may name points and axes, as in $AC$ or $x$, but no other symbols."""
        step = self.chain.steps.get(name)
        rest = _POINT.sub("", step.title) if step else ""
        if not step or not rest or "$" in rest or "{" in rest:
            return ""
        return Sentence("“{title}”", title=Title(step.title))
