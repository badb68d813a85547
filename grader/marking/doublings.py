"""Factors of two: a diameter for a radius, a whole depth for half, a half forgotten."""

import math
from collections.abc import Iterator

from grader.marking.faults import ANYWHERE, VALUE, Factor, Fault, Site, term_place
from grader.marking.feedback import say
from grader.marking.shape import LOCAL, RARE, Shape
from grader.marking.spelling import is_half, plain_name
from grader.quantities.formula import (
    equals,
    names_in,
    walk,
)
from grader.quantities.units import LENGTH


def doublings(shape: Shape) -> Iterator[Fault]:
    yield from _diameters(shape)
    yield from _halves(shape)
    yield from _lengths(shape)


def _lengths(shape: Shape) -> Iterator[Fault]:
    for name in (name for name in shape.givens if shape.symbols[name].dimension == LENGTH):
        steps = shape.readers[name]
        raising = [
            step
            for step in steps
            if any(n.op == "^" and name in names_in(n) for n in walk(shape.formulas[step]))
        ]
        places: list[tuple[list[Site], float]] = [([(name, VALUE)], 1.0 if raising else RARE)]
        for step in steps if len(steps) > 1 else ():
            is_halved = any(is_half(n) and name in names_in(n) for n in walk(shape.formulas[step]))
            places.append(([(step, name)], LOCAL if is_halved or step in raising else RARE))
        if 1 < len(raising) < len(steps):
            places.append(([(step, name) for step in raising], LOCAL))
        for sites, weight in places:
            for id, factor in (("double-twice", 2.0), ("double-half", 0.5)):
                text = say(f"{id}-plain" if weight == RARE else id, name=plain_name(name))
                yield Fault("double", text, weight * factor, dict.fromkeys(sites, Factor(factor)))


def _diameters(shape: Shape) -> Iterator[Fault]:
    """Every diameter as a radius, or the reverse: in the formulas that have π, or everywhere."""
    sites = [
        (step, name)
        for step, formula in shape.formulas.items()
        if any(equals(node, math.pi) for node in walk(formula))
        for name in sorted({n for node in walk(formula) if node.op == "^" for n in names_in(node)})
        if shape.symbols[name].dimension == LENGTH
    ]
    names = {name for _, name in sites}
    if len(names) > 1:
        names = names.union(*(shape.chain.rests_on.get(name, ()) for name in names))
        givens = [(name, VALUE) for name in shape.givens if name in names]
        for places in (
            sites,
            [site for site in givens if shape.symbols[site[0]].dimension == LENGTH],
        ):
            for factor in (2.0, 0.5):
                yield Fault("double", say("double"), factor, dict.fromkeys(places, Factor(factor)))


def _halves(shape: Shape) -> Iterator[Fault]:
    """A half forgotten, as in (σ_x − σ_y)/2. Halves of one length are among the lengths."""
    nodes = (node for formula in shape.formulas.values() for node in walk(formula))
    halves = {term_place(node): node for node in nodes if is_half(node) and node.args[0].args}
    for place, node in halves.items():
        if words := shape.wording(node.args[0]):
            text = say("double-unhalved", term=words)
            weight = 2.0 if node.dimension.force else LOCAL
            yield Fault("double", text, weight, {(ANYWHERE, place): Factor(2.0)})
