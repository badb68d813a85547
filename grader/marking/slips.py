"""The slips that a chain allows. No author lists them, so they serve every problem and key."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice

from grader.keys.key import Entry
from grader.marking.faults import USED, VALUE, Factor, Fault, Site, term_place
from grader.marking.feedback import of_parts, say
from grader.marking.spelling import plain, plain_name, signature, unsigned
from grader.marking.unit_slips import unit_slips
from grader.marking.verdicts import Slip
from grader.quantities.formula import Constant, Formula, Symbol, names_in, terms_of, walk
from grader.quantities.units import FORCE, LENGTH, STRESS

_SHARES: dict[Slip | None, float] = {
    "unit": 0.25,
    "omitted": 0.12,
    "double": 0.1,
    "exchange": 0.1,
    "term-sign": 0.08,
    "angle": 0.1,
    "convention": 0.06,
    "face": 0.06,
    "boxes": 0.04,
}
"""How common each kind is taken to be. Its slips divide that share by their weights."""
_LEAST_DIVISOR = 3
_MOST_OF_A_KIND = 300
_LONGEST_TERM = 24
_LOCAL = 0.3  # The weight of a slip that is made in one step but not in the others.


def slips_of(entry: Entry) -> list[Fault]:
    shape = _Shape(entry)
    families = (
        unit_slips(entry.chain, shape.asked, shape.readers),
        _doublings(shape),
        _exchanged_givens(shape),
        _exchanged_steps(shape),
        _terms(shape, "omitted", 0.0),
        _terms(shape, "term-sign", -1.0),
        _signs(shape),
        _angles(shape),
        _boxes(shape),
    )
    slips = [slip for family in families for slip in islice(family, _MOST_OF_A_KIND)]
    weights: dict[Slip | None, float] = dict.fromkeys(_SHARES, 0.0)
    for slip in slips:
        weights[slip.kind] += slip.likelihood
    share = {kind: _SHARES[kind] / max(total, _LEAST_DIVISOR) for kind, total in weights.items()}
    return [replace(slip, likelihood=slip.likelihood * share[slip.kind]) for slip in slips]


class _Shape:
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


def _doublings(shape: _Shape) -> Iterator[Fault]:
    for name in (name for name in shape.givens if shape.symbols[name].dimension == LENGTH):
        steps = shape.readers[name]
        raising = [
            step
            for step in steps
            if any(n.op == "^" and name in names_in(n) for n in walk(shape.formulas[step]))
        ]
        places: list[tuple[list[Site], float]] = [([(name, VALUE)], 1.0 if raising else _LOCAL)]
        places += [([(step, name)], _LOCAL) for step in steps if len(steps) > 1]
        if 1 < len(raising) < len(steps):
            places.append(([(step, name) for step in raising], _LOCAL))
        for sites, weight in places:
            for id, factor in (("double-twice", 2.0), ("double-half", 0.5)):
                text = say(id, name=plain_name(name))
                yield Fault("double", text, weight * factor, dict.fromkeys(sites, Factor(factor)))


def _exchanged_givens(shape: _Shape) -> Iterator[Fault]:
    for a, b in shape.alike(shape.givens):
        text = say("exchange-both", name=plain_name(a), other=plain_name(b))
        to_b, to_a = shape.instead(a, b), shape.instead(b, a)
        shared = [step for step in shape.readers[a] if step in shape.readers[b]]
        yield Fault(
            "exchange", text, 1.0 if shared else _LOCAL, {(a, VALUE): to_b, (b, VALUE): to_a}
        )
        for step in shared:
            yield Fault("exchange", text, _LOCAL, {(step, a): to_b, (step, b): to_a})


def _exchanged_steps(shape: _Shape) -> Iterator[Fault]:
    """Twins such as I_x and I_y, and the distances from a centroid to its two faces."""
    order = [name for name in shape.formulas if name in shape.symbols]
    for a, b in shape.alike(order):
        first, second = shape.formulas[a], shape.formulas[b]
        is_twin = signature(first, names=False) == signature(second, names=False)
        is_rest = f"neg({a})" in map(signature, terms_of(second)) and not (
            shape.formulas.keys() & names_in(second) - {a}
        )
        if not (is_twin or is_rest):
            continue
        if is_rest and a in shape.asked and first.dimension == LENGTH:
            yield Fault("face", say("face"), 1.0, {(a, VALUE): shape.instead(a, b)})
        later = list(shape.formulas)[list(shape.formulas).index(b) + 1 :]
        reading = {
            (name, other): {
                (step, name): shape.instead(name, other)
                for step in shape.readers.get(name, ())
                if step in later
            }
            for name, other in ((a, b), (b, a))
        }
        for (name, other), sites in reading.items():
            if sites:
                text = say("exchange-one", name=plain_name(name), other=plain_name(other))
                yield Fault("exchange", text, _LOCAL, sites)
        text = say("exchange-both", name=plain_name(a), other=plain_name(b))
        if all(reading.values()):
            yield Fault("exchange", text, 2.0, reading[a, b] | reading[b, a])
        if is_twin and (a in shape.asked or b in shape.asked):
            both = {(a, VALUE): shape.instead(a, b), (b, VALUE): shape.instead(b, a)}
            yield Fault("exchange", text, 2.0, both)


def _sums(formula: Formula) -> Iterator[list[Formula]]:
    """The unsigned terms of each sum, outside conditions."""
    if not formula.is_condition:
        terms = [unsigned(term) for term in terms_of(formula)] if formula.op == "+" else []
        if terms:
            yield terms
        for inner in terms or formula.args:
            yield from _sums(inner)


def _terms(shape: _Shape, kind: Slip, factor: float) -> Iterator[Fault]:
    """One term in one sum; all terms of its shape there; and that term wherever it is."""

    def fault(term: Formula, sites: Sequence[Site], weight: float, id: str = "") -> Fault:
        words = shape.wording(term)
        text = say((id or f"{kind}-term") if words else kind, term=words)
        return Fault(kind, text, weight, dict.fromkeys(sites, Factor(factor)))

    places: dict[str, tuple[Formula, dict[Site, None]]] = {}
    for step, formula in shape.formulas.items():
        for terms in _sums(formula):
            for term in terms:
                places.setdefault(term_place(term), (term, {}))[1][step, term_place(term)] = None
            shapes = [signature(term, names=False) for term in terms]
            for form, count in Counter(shapes).items():
                if 1 < count < len(terms) and not factor:
                    alike = [term for term, own in zip(terms, shapes, strict=True) if own == form]
                    yield fault(
                        alike[0], [(step, term_place(t)) for t in alike], 2, "omitted-terms"
                    )
    for term, sites in places.values():
        # P/A or a load is forgotten far more often than the bending, or a part of a dimension.
        weight = 3.0 if term.dimension.force and not shape.is_bending(term) else 0.5
        yield fault(term, list(sites), weight * min(len(sites), 2))
        for site in sites if len(sites) > 1 else ():
            yield fault(term, [site], weight * _LOCAL)


def _signs(shape: _Shape) -> Iterator[Fault]:
    reverse = Factor(-1.0)
    for name, symbol in shape.symbols.items():
        if symbol.dimension.force and name in shape.readers:
            site = (name, USED if name in shape.asked else VALUE)
            text = say("term-sign-term", term=shape.wording(symbol) or plain_name(name))
            yield Fault("term-sign", text, 1.0, {site: reverse})
    stresses = [name for name in shape.asked if shape.chain.steps[name].is_signed_stress]
    if len(stresses) > 1:
        sites = [(name, place) for name in stresses for place in (VALUE, USED)]
        yield Fault("convention", say("convention"), _LEAST_DIVISOR, dict.fromkeys(sites, reverse))


def _angles(shape: _Shape) -> Iterator[Fault]:
    in_radians: dict[Site, Factor] = {}
    for name, symbol in shape.symbols.items():
        unit = shape.chain.unit_of(name)
        if not unit.is_angle:
            continue
        id = "angle-sine" if name in shape.givens else "angle-axis"
        rest = Factor(1.0, Constant(math.pi / 2) - abs(symbol), abs(symbol))
        yield Fault("angle", say(id, name=plain_name(name)), 1.0, {(name, VALUE): rest})
        if name in shape.givens:
            in_radians[name, VALUE] = Factor(1 / unit.size)
        elif name in shape.asked:
            own = {(name, VALUE): Factor(unit.size), (name, USED): Factor(1 / unit.size)}
            yield Fault("angle", say("angle-mode"), 1.0, own)
            in_radians |= own
    if givens := {site: factor for site, factor in in_radians.items() if site[0] in shape.givens}:
        yield Fault("angle", say("angle-mode"), 1.0, givens)
        yield Fault("angle", say("angle-mode"), 1.0, in_radians)


def _boxes(shape: _Shape) -> Iterator[Fault]:
    for a, b in shape.alike(shape.asked):
        to_b, to_a = shape.instead(a, b), shape.instead(b, a)
        text = of_parts("boxes-both", [shape.letters[a], shape.letters[b]])
        sites = {(a, VALUE): to_b, (a, USED): to_a, (b, VALUE): to_a, (b, USED): to_b}
        yield Fault("boxes", text, 1.0, sites)
