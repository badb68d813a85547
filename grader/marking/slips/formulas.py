"""Slips in a formula: a factor of two, a wrong factor or power, a term left out or reversed."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from grader.marking.feedback import say
from grader.marking.slips.faults import ANYWHERE, USED, VALUE, Factor, Fault, Site, term_place
from grader.marking.slips.outline import LOCAL, RARE, Outline
from grader.marking.slips.spelling import signature, unsigned
from grader.marking.verdicts import Slip
from grader.quantities.formula import (
    Constant,
    Formula,
    Symbol,
    equals,
    names_in,
    rewrite,
    terms_of,
    walk,
)
from grader.quantities.working_units import WorkingUnits


def _doubled_lengths(outline: Outline) -> Iterator[Fault]:
    """A diameter for a radius or a whole depth for half: of one length, or of every diameter."""
    raised = {(s, n) for s, node in outline.nodes() if node.op == "^" for n in names_in(node)}
    halved = {(s, n) for s, node in outline.nodes() if _is_half(node) for n in names_in(node)}
    for name in (name for name in outline.lengths if name in outline.givens):
        uses = [(step, name) for step in outline.readers[name]]
        powers = [site for site in uses if site in raised]
        places: list[tuple[list[Site], float]] = [([(name, VALUE)], 1.0 if powers else RARE)]
        places += [([s], LOCAL if s in raised | halved else RARE) for s in uses if len(uses) > 1]
        places += [(powers, LOCAL)] * (1 < len(powers) < len(uses))
        for sites, weight in places:
            for id, factor in (("double-twice", 2.0), ("double-half", 0.5)):
                id += "-plain" * (weight == RARE)
                yield outline.slip(
                    "double", id, weight * factor, dict.fromkeys(sites, Factor(factor)), name=name
                )
    circles = {step for step, node in outline.nodes() if equals(node, math.pi)}
    in_circles = sorted(s for s in raised if s[0] in circles and s[1] in outline.lengths)
    if len(diameters := {name for _, name in in_circles}) > 1:
        behind = diameters.union(*(outline.chain.rests_on.get(name, ()) for name in diameters))
        givens = [(n, VALUE) for n in outline.givens if n in behind and n in outline.lengths]
        for sites in (in_circles, givens):
            for factor in (2.0, 0.5):
                yield Fault("double", say("double"), factor, dict.fromkeys(sites, Factor(factor)))


def _halves(outline: Outline) -> Iterator[Fault]:
    """A half forgotten, as in (σ_x − σ_y)/2. Halves of one length are among the lengths."""
    halves = {signature(n): n for _, n in outline.nodes() if _is_half(n) and n.args[0].args}
    for place, node in halves.items():
        if outline.words(node.args[0]):
            weight, sites = 2.0 if node.dimension.force else LOCAL, {(ANYWHERE, place): Factor(2.0)}
            yield outline.slip("double", "double-unhalved", weight, sites, name=node.args[0])


def _is_half(formula: Formula) -> bool:
    return formula.op == "/" and equals(formula.args[1], 2)


def _factors_and_powers(outline: Outline) -> Iterator[Fault]:
    """Most of these leave a formula's units unbalanced, so they depend on the units worked in."""
    usual = WorkingUnits.suiting(map(outline.chain.unit_of, outline.symbols))
    groups: dict[tuple[str, str, float], dict[Site, Factor]] = defaultdict(dict)
    for step, node in outline.nodes():
        site, last = (step, signature(node)), node.args[-1] if node.args else node
        for arg in node.args if node.op in ("*", "/") else ():
            if isinstance(arg, Symbol) and (
                arg.name in outline.givens or arg.name in outline.asked
            ):
                for size in {usual.size_of(arg.dimension), outline.chain.unit_of(arg.name).size}:
                    groups["formula-factor", arg.name, size][step, arg.name] = Factor(
                        size, below=arg
                    )
                if not arg.dimension.length and not arg.dimension.force:
                    id = (
                        "formula-divided"
                        if node.op == "/" and arg is last
                        else "formula-multiplied"
                    )
                    groups[id, arg.name, 1][step, arg.name] = Factor(1.0, below=arg * arg)
        power = last.number if node.op == "^" and isinstance(last, Constant) else 0
        if node.op == "sqrt" or 0 < power < 1:
            size, base = usual.size_of(node.dimension), node.args[0]
            for wrong in {1, 1 / 2, 1 / 3} - {power or 1 / 2}:
                factor = Factor(size / usual.size_of(base.dimension) ** wrong, base**wrong, node)
                yield Fault(
                    "formula", say("formula-root"), 1.0 if wrong == 1 else LOCAL, {site: factor}
                )
        elif power > 1 and isinstance(base := node.args[0], Symbol):
            size = usual.size_of(base.dimension)
            groups["formula-power", base.name, -1][site] = Factor(size, below=base)
            groups["formula-power", base.name, 1][site] = Factor(1 / size, base)
        elif node.op == "+":
            yield from _difference_first(outline, step, node)
    for (id, name, _), sites in groups.items():
        yield outline.slip("formula", id, 1.0, sites, name=name)
        for site in sites if len(sites) > 1 else ():
            yield outline.slip("formula", id, LOCAL, {site: sites[site]}, name=name)


def _difference_first(outline: Outline, step: str, node: Formula) -> Iterator[Fault]:
    """(D − d)⁴ for D⁴ − d⁴, whatever multiplies both."""
    first, *others = terms_of(node)
    if len(others) == 1 and signature(-others[0], names=False) == signature(first, names=False):
        own, other = names_in(first) - names_in(others[0]), names_in(others[0]) - names_in(first)
        if len(own) == len(other) == 1 and any(each.op == "^" for each in walk(first)):
            a, b = (outline.symbols[name] for name in (*own, *other))
            if a.dimension == b.dimension:
                wrong = rewrite(first, lambda each: a - b if repr(each) == a.name else None)
                sites = {(step, signature(node)): Factor(1.0, wrong, node)}
                yield outline.slip("formula", "formula-difference", 3, sites, name=a, other=b)


def _terms(outline: Outline) -> Iterator[Fault]:
    """One term in one sum; that term wherever it is; and the terms of its shape or its place."""
    same: dict[str, list[tuple[Formula, Site]]] = defaultdict(list)
    like: dict[object, list[tuple[Formula, Site]]] = defaultdict(list)
    for step, formula in outline.formulas.items():
        for number, terms in enumerate(_sums_in(formula)):
            shapes = Counter(signature(term, names=False) for term in terms)
            for position, term in enumerate(terms):
                own, shape = (term, (step, term_place(term))), signature(term, names=False)
                same[term_place(term)].append(own)
                place = (signature(formula, names=False), formula.dimension, number, position)
                like[place].append(own)  # Such as the first terms of two like stresses.
                if 1 < shapes[shape] < len(terms):  # Such as every A·d².
                    like[step, number, shape].append(own)
                spelt = unsigned(outline.formulas.get(repr(term), term))
                if spelt.op == "/" and isinstance(spelt.args[1], Symbol):  # 1/A and P/A.
                    like[spelt.args[1].name].append(own)
    for group in like.values():
        if len({site[1] for _, site in group}) > 1:
            is_one_sum = len({site[0] for _, site in group}) == 1
            yield from _term_slips(outline, group[-1][0], [s for _, s in group], 3.0, is_one_sum)
    for group in same.values():
        term, sites = group[0][0], list(dict.fromkeys(site for _, site in group))
        # P/A or a load is forgotten far more often than a part of a dimension.
        weight = 3.0 if term.dimension.force else 0.5
        yield from _term_slips(outline, term, sites, weight * min(len(sites), 2))
        for site in sites if len(sites) > 1 else ():
            yield from _term_slips(outline, term, [site], weight * LOCAL)


def _term_slips(
    outline: Outline, term: Formula, sites: Sequence[Site], weight: float, is_many: bool = False
) -> Iterator[Fault]:
    kinds: dict[Slip, float] = {"omitted": 0.0} if is_many else {"omitted": 0.0, "term-sign": -1.0}
    for kind, factor in kinds.items():
        own = weight * (1 if term.dimension.force or not factor else LOCAL)
        id = f"{kind}-terms" if is_many else f"{kind}-term"
        yield outline.slip(kind, id, own, dict.fromkeys(sites, Factor(factor)), name=term)


def _sums_in(formula: Formula) -> Iterator[list[Formula]]:
    """The unsigned terms of each sum, outside conditions."""
    if not formula.is_condition:
        terms = [unsigned(term) for term in terms_of(formula)] if formula.op == "+" else []
        if terms:
            yield terms
        for inner in terms or formula.args:
            yield from _sums_in(inner)


def _signs(outline: Outline) -> Iterator[Fault]:
    reverse = Factor(-1.0)
    for name, steps in outline.readers.items():
        # A reversed limit would only come out as the least, and so be mistaken for a wrong pick.
        is_signed = any(outline.formulas[step].op not in ("min", "max") for step in steps)
        unit = outline.chain.unit_of(name)
        if is_signed and (unit.dimension.force or unit.is_angle):
            yield outline.slip(
                "term-sign", "term-sign-term", 1, {outline.where_read(name): reverse}, name=name
            )
    stresses = [name for name in outline.asked if outline.chain.steps[name].is_signed_stress]
    if len(stresses) > 1:
        sites = [(name, place) for name in stresses for place in (VALUE, USED)]
        yield Fault("convention", say("convention"), 3, dict.fromkeys(sites, reverse))


FAMILIES = (_doubled_lengths, _halves, _factors_and_powers, _terms, _signs)
