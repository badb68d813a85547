"""The slips that a chain allows. No author lists them, so they serve every problem and key."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, permutations

from grader.keys.key import Entry
from grader.marking.doublings import doublings
from grader.marking.faults import USED, VALUE, Factor, Fault, Site, term_place
from grader.marking.feedback import of_parts, say
from grader.marking.shape import LOCAL, RARE, Shape, sums_in
from grader.marking.spelling import plain_name, signature, unsigned
from grader.marking.unit_slips import unit_slips
from grader.marking.verdicts import Slip
from grader.quantities.formula import (
    Constant,
    Formula,
    Symbol,
    apply,
    names_in,
    terms_of,
    walk,
)
from grader.quantities.units import LENGTH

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
_INVERSES = ("asin", "acos", "atan", "atan2")


def slips_of(entry: Entry) -> list[Fault]:
    shape = Shape(entry)
    families = (
        unit_slips(entry.chain, shape.asked, shape.readers),
        doublings(shape),
        _inversions(shape),
        _exchanged_givens(shape),
        _other_faces(shape),
        _overall_lengths(shape),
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


def _inversions(shape: Shape) -> Iterator[Fault]:
    """Ratios, such as factors of safety, upside down."""
    ratios = {
        (name, VALUE): Factor(1.0, below=shape.symbols[name] ** 2)
        for name in shape.asked
        if not shape.chain.unit_of(name).factors and name not in shape.chain.counts
    }
    if ratios:
        yield Fault("exchange", say("exchange-inverted"), 2.0, ratios)


def _other_faces(shape: Shape) -> Iterator[Fault]:
    for name in (*shape.asked, *shape.givens):
        symbol = shape.symbols[name]
        if symbol.dimension == LENGTH and (rest := shape.rest_of(name)) is not None:
            weight = 1.0 if name in shape.asked else RARE
            yield Fault("face", say("face"), weight, {(name, VALUE): Factor(1.0, rest, symbol)})


def _overall_lengths(shape: Shape) -> Iterator[Fault]:
    """Of two lengths that are laid end to end, one is read as the whole."""
    sums = (terms_of(node) for formula in shape.formulas.values() for node in walk(formula))
    lengths = {name for name in shape.givens if shape.symbols[name].dimension == LENGTH}
    added = (
        [t.name for t in terms if isinstance(t, Symbol) and t.name in lengths] for terms in sums
    )
    for a, b in dict.fromkeys(pair for names in added for pair in permutations(names, 2)):
        rest = shape.symbols[a] - shape.symbols[b]
        text = say("face-overall", name=plain_name(a), other=plain_name(b))
        yield Fault("face", text, LOCAL, {(a, VALUE): Factor(1.0, rest, shape.symbols[a])})


def _exchanged_givens(shape: Shape) -> Iterator[Fault]:
    for a, b in shape.alike(shape.givens):
        text = say("exchange-both", name=plain_name(a), other=plain_name(b))
        to_b, to_a = shape.instead(a, b), shape.instead(b, a)
        shared = [step for step in shape.readers[a] if step in shape.readers[b]]
        yield Fault(
            "exchange", text, 1.0 if shared else LOCAL, {(a, VALUE): to_b, (b, VALUE): to_a}
        )
        for step in shared:
            yield Fault("exchange", text, LOCAL, {(step, a): to_b, (step, b): to_a})
        # In two like steps, such as the stresses in two bars, and nowhere else.
        readers = {*shape.readers[a], *shape.readers[b]}
        for pair in shape.alike([step for step in shape.formulas if step in readers]):
            sites = {
                (step, name): factor
                for name, factor in ((a, to_b), (b, to_a))
                for step in pair
                if step in shape.readers[name]
            }
            is_twin = len({signature(unsigned(shape.formulas[s]), names=False) for s in pair}) == 1
            if is_twin and len(readers) > 2 and {name for _, name in sites} == {a, b}:
                yield Fault("exchange", text, LOCAL, sites)


def _exchanged_steps(shape: Shape) -> Iterator[Fault]:
    """Twins such as I_x and I_y, and the distances from a centroid to its two faces."""
    order = [name for name in shape.formulas if name in shape.symbols]
    for a, b in shape.alike(order):
        first, second = shape.formulas[a], shape.formulas[b]
        is_twin = signature(first, names=False) == signature(second, names=False)
        is_rest = f"neg({a})" in map(signature, terms_of(second)) and not (
            shape.formulas.keys() & names_in(second) - {a}
        )
        if is_rest:
            steps = [step for step in shape.formulas if not shape.is_geometric(step)]
        elif is_twin or (a in shape.asked and b in shape.asked):
            steps = list(shape.formulas)[list(shape.formulas).index(b) + 1 :]
        else:
            continue
        reading = {
            (name, other): {
                (step, name): shape.instead(name, other)
                for step in shape.readers.get(name, ())
                if step in steps
            }
            for name, other in ((a, b), (b, a))
        }
        if is_rest and first.dimension == LENGTH:
            both = shape.symbols[a] + shape.symbols[b]
            sites = {
                s: Factor(0.5, both, shape.symbols[s[1]]) for s in reading[a, b] | reading[b, a]
            }
            yield Fault("face", say("face-half"), 1.0, sites)
        for (name, other), sites in reading.items():
            if sites:
                text = say("exchange-one", name=plain_name(name), other=plain_name(other))
                yield Fault("exchange", text, LOCAL, sites)
        text = say("exchange-both", name=plain_name(a), other=plain_name(b))
        if all(reading.values()):
            yield Fault("exchange", text, 2.0, reading[a, b] | reading[b, a])
        if is_twin and (a in shape.asked or b in shape.asked):
            sites = {(a, VALUE): shape.instead(a, b), (b, VALUE): shape.instead(b, a)}
            yield Fault("exchange", text, 2.0, sites)


def _terms(shape: Shape, kind: Slip, factor: float) -> Iterator[Fault]:
    """One term in one sum; all terms of its shape there; and that term wherever it is."""

    def fault(term: Formula, sites: Sequence[Site], weight: float, id: str = "") -> Fault:
        words = shape.wording(term)
        text = say((id or f"{kind}-term") if words else kind, term=words)
        return Fault(kind, text, weight, dict.fromkeys(sites, Factor(factor)))

    places: dict[str, tuple[Formula, dict[Site, None]]] = {}
    twins: dict[tuple[str, int, int], list[tuple[Formula, Site]]] = {}
    for step, formula in shape.formulas.items():
        for number, terms in enumerate(sums_in(formula)):
            for position, term in enumerate(terms):
                place = (signature(formula, names=False), number, position)
                if step in shape.asked:
                    twins.setdefault(place, []).append((term, (step, term_place(term))))
                places.setdefault(term_place(term), (term, {}))[1][step, term_place(term)] = None
            shapes = [signature(term, names=False) for term in terms]
            for form, count in Counter(shapes).items():
                if 1 < count < len(terms) and not factor:
                    alike = [term for term, own in zip(terms, shapes, strict=True) if own == form]
                    yield fault(
                        alike[0], [(step, term_place(t)) for t in alike], 2, "omitted-terms"
                    )
    over: dict[str, list[tuple[Formula, Site]]] = {}
    for term, sites in places.values():
        spelt = unsigned(shape.formulas.get(repr(term), term))
        if spelt.op == "/" and isinstance(spelt.args[1], Symbol):
            over.setdefault(spelt.args[1].name, []).extend((term, site) for site in sites)
    for group in (*over.values(), *twins.values()):  # 1/A in one step is P/A in another.
        if len({site[1] for _, site in group}) > 1 < len({site[0] for _, site in group}):
            yield fault(group[-1][0], [site for _, site in group], 3.0)
    for term, sites in places.values():
        # P/A or a load is forgotten far more often than the bending, or a part of a dimension.
        weight = (
            3.0
            if term.dimension.force and not shape.is_bending(term)
            else 0.5
            if not factor
            else 0.1
        )
        yield fault(term, list(sites), weight * min(len(sites), 2))
        for site in sites if len(sites) > 1 else ():
            yield fault(term, [site], weight * LOCAL)


def _signs(shape: Shape) -> Iterator[Fault]:
    reverse = Factor(-1.0)
    for name, symbol in shape.symbols.items():
        # A reversed limit would only come out as the least, and so be mistaken for a wrong pick.
        signed = (shape.formulas[s].op not in ("min", "max") for s in shape.readers.get(name, ()))
        if symbol.dimension.force and any(signed):
            site = (name, USED if name in shape.asked else VALUE)
            text = say("term-sign-term", term=shape.wording(symbol) or plain_name(name))
            yield Fault("term-sign", text, 1.0, {site: reverse})
    stresses = [name for name in shape.asked if shape.chain.steps[name].is_signed_stress]
    if len(stresses) > 1:
        sites = [(name, place) for name in stresses for place in (VALUE, USED)]
        yield Fault("convention", say("convention"), _LEAST_DIVISOR, dict.fromkeys(sites, reverse))


def _angles(shape: Shape) -> Iterator[Fault]:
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
            # Asked for magnitudes, a student drops the signs that a radian sine or cosine gives.
            acute = Factor(1.0, apply("atan", abs(apply("tan", symbol / unit.size))), symbol)
            yield Fault("angle", say("angle-mode"), 1.0, {(name, VALUE): acute})
        elif name in shape.asked:
            own = {(name, VALUE): Factor(unit.size), (name, USED): Factor(1 / unit.size)}
            in_radians |= own
            if any(node.op in _INVERSES for node in walk(shape.formulas.get(name, symbol))):
                yield Fault("angle", say("angle-mode"), 1.0, own)
            else:
                yield Fault("unit", say("unit-answer", working="rad", unit=unit.pretty), 3.0, own)
    if givens := {site: factor for site, factor in in_radians.items() if site[0] in shape.givens}:
        yield Fault("angle", say("angle-mode"), 1.0, givens)
        yield Fault("angle", say("angle-mode"), 1.0, in_radians)


def _boxes(shape: Shape) -> Iterator[Fault]:
    for a, b in shape.alike(shape.asked):
        to_b, to_a = shape.instead(a, b), shape.instead(b, a)
        text = of_parts("boxes-both", [shape.letters[a], shape.letters[b]])
        sites = {(a, VALUE): to_b, (a, USED): to_a, (b, VALUE): to_a, (b, USED): to_b}
        yield Fault("boxes", text, 1.0, sites)
