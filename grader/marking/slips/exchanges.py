"""One quantity in the place of another."""

from collections.abc import Iterator
from itertools import permutations

from grader.marking.feedback import of_parts, say
from grader.marking.slips.faults import USED, VALUE, Factor, Fault, Site
from grader.marking.slips.outline import LOCAL, RARE, Outline
from grader.marking.slips.spelling import signature, unsigned
from grader.quantities.formula import Formula, Symbol, names_in, terms_of


def _one_for_another(outline: Outline) -> Iterator[Fault]:
    """A step reads a like quantity that was known by then. An answer is a like unasked step."""
    order = {name: at for at, name in enumerate((*outline.givens, *outline.chain.steps))}
    for a, b in outline.alike(list(outline.symbols)):
        for name, other in ((a, b), (b, a)):
            steps = [s for s in outline.readers.get(name, ()) if order[other] < order[s]]
            # Any two lengths are alike, but few are confused.
            weight = RARE if name in outline.lengths else LOCAL
            places: list[tuple[list[Site], float]] = (
                [([(s, name) for s in steps], weight)] if steps else []
            )
            places += [([(step, name)], weight * LOCAL) for step in steps if 1 < len(steps) < 4]
            if name in outline.asked and other not in outline.asked and other not in outline.givens:
                places.append(([(name, VALUE)], weight))
            for sites, own in places:
                factors = dict.fromkeys(sites, outline.instead(name, other))
                yield outline.slip("exchange", "exchange-one", own, factors, name=name, other=other)


def _both_ways(outline: Outline) -> Iterator[Fault]:
    """Two givens, or two steps of one shape such as I_x and I_y: everywhere, or in some steps."""
    steps = [name for name in outline.formulas if name in outline.symbols]
    twins = [(a, b) for a, b in outline.alike(steps) if _shape(outline, a) == _shape(outline, b)]
    pairs = [*outline.alike(outline.givens), *twins, *outline.alike(outline.asked)]
    for a, b in dict.fromkeys(pairs):
        uses = {
            (step, name): outline.instead(name, other)
            for name, other in ((a, b), (b, a))
            for step in outline.readers.get(name, ())
            if step != b
        }
        shared = [step for step, name in uses if name == a and (step, b) in uses]
        groups = [[step] for step in shared]
        groups += [list(pair) for pair in twins if {n for s, n in uses if s in pair} == {a, b}]
        places = [
            ({site: f for site, f in uses.items() if site[0] in group}, LOCAL) for group in groups
        ]
        if a in outline.givens or (a, b) in twins:
            whole = {(a, VALUE): outline.instead(a, b), (b, VALUE): outline.instead(b, a)}
            places.append((whole, 1.0 if shared or (a, b) in twins else LOCAL))
        if (a in outline.asked or b in outline.asked) and {name for _, name in uses} == {a, b}:
            places.append((uses, 2.0))
        for factors, weight in places:
            yield outline.slip("exchange", "exchange-both", weight, factors, name=a, other=b)


def _shape(outline: Outline, step: str) -> str:
    return signature(unsigned(outline.formulas[step]), names=False)


def _boxes(outline: Outline) -> Iterator[Fault]:
    for a, b in outline.alike(outline.asked):
        to_b, to_a = outline.instead(a, b), outline.instead(b, a)
        sites = {(a, VALUE): to_b, (a, USED): to_a, (b, VALUE): to_a, (b, USED): to_b}
        yield Fault(
            "boxes", of_parts("boxes-both", [outline.letters[a], outline.letters[b]]), 1, sites
        )


def _inversions(outline: Outline) -> Iterator[Fault]:
    """An answer upside down, or all those in its unit; and the least for the greatest."""
    by_unit: dict[object, dict[Site, Factor]] = {}
    for name in (name for name in outline.asked if name not in outline.chain.counts):
        symbol, unit = outline.symbols[name], outline.chain.unit_of(name)
        own = {(name, VALUE): Factor(unit.size**2, below=symbol * symbol)}
        by_unit.setdefault(unit, {}).update(
            own | {(name, USED): Factor(unit.size**-2, symbol * symbol)}
        )
        yield Fault("exchange", say("exchange-inverted"), LOCAL if unit.factors else 2, own)
    for sites in (sites for sites in by_unit.values() if len(sites) > 2):
        yield Fault("exchange", say("exchange-inverted"), 1, sites)
    for step, node in outline.nodes():
        for arg in node.args if node.op in ("min", "max") else ():
            yield Fault(
                "exchange",
                say("exchange-extreme"),
                1,
                {(step, signature(node)): Factor(1.0, arg, node)},
            )


def _faces(outline: Outline) -> Iterator[Fault]:
    """Lengths that add up to a whole: ȳ and h − ȳ, or a web and a flange."""
    symbols, seen = outline.symbols, set[object]()
    for step, node in ((step, node) for step, node in outline.nodes() if node.op == "+"):
        terms = terms_of(node)
        added = [t.name for t in terms if isinstance(t, Symbol) and t.name in outline.givens]
        for a, b in permutations([name for name in added if name in outline.lengths], 2):
            if (a, b) not in seen:
                seen.add((a, b))
                sites = {(a, VALUE): Factor(1.0, symbols[a] - symbols[b], symbols[a])}
                yield outline.slip("face", "face-overall", LOCAL, sites, name=a, other=b)
        for name in (repr(t.args[0]) for t in terms if t.op == "neg"):
            if name in outline.lengths and names_in(node) - {name} <= set(outline.givens):
                if name not in seen:
                    seen.add(name)
                    weight = 1.0 if name in outline.asked else RARE
                    yield Fault(
                        "face",
                        say("face"),
                        weight,
                        {(name, VALUE): Factor(1.0, node, symbols[name])},
                    )
                if (
                    node is outline.formulas[step]
                    and step in outline.readers
                    and name in outline.formulas
                ):
                    yield from _two_faces(outline, name, step)


def _two_faces(outline: Outline, a: str, b: str) -> Iterator[Fault]:
    """The distances from a centroid to its two faces, as the stresses use them."""
    uses = [
        (step, name)
        for name in (a, b)
        for step in outline.readers[name]
        if not _is_geometric(outline.formulas[step])
    ]
    depth = outline.symbols[a] + outline.symbols[b]
    yield Fault(
        "face", say("face-half"), 1, {s: Factor(0.5, depth, outline.symbols[s[1]]) for s in uses}
    )
    other = {site: outline.instead(site[1], b if site[1] == a else a) for site in uses}
    yield Fault("face", say("face"), 2, other)
    for name in (a, b):
        yield Fault("face", say("face"), LOCAL, {s: f for s, f in other.items() if s[1] == name})


def _is_geometric(formula: Formula) -> bool:
    return not formula.dimension.force and formula.dimension.length > 0


FAMILIES = (_both_ways, _boxes, _inversions, _faces, _one_for_another)
