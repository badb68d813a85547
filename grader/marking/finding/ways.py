"""The ways to each part: the printed formulas, with some of them replaced by routes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import islice

from grader.keys.chain import Chain, Route, Step
from grader.keys.key import Entry
from grader.quantities.formula import Formula, names_in

Parts = frozenset[str]

_MOST_ROUTES_TOGETHER = 4
_MOST_WAYS = 48
_MOST_TRIED = 400


@dataclass(frozen=True, eq=False)
class Way:
    entry: Entry
    part: str
    routes: tuple[Route, ...] = ()
    reads: Parts = frozenset()
    """The parts that its formulas read."""
    needs: Parts = frozenset()
    """Those that must be taken as typed, since working them out would go in a circle."""
    is_forward: bool = True
    """Whether it reads no later part."""

    @cached_property
    def formulas(self) -> Mapping[str, Formula]:
        return {route.step: route.formula for route in self.routes}

    @cached_property
    def is_another_method(self) -> bool:
        """Whether it differs from the printed way by more than accepted conventions."""
        return any(route.is_exact for route in self.routes)


@dataclass(frozen=True, eq=False)
class Working:
    """A way, begun from some typed answers. Any other answer that it reads is worked out."""

    way: Way
    typed: Parts
    chain: Chain
    """Its steps. The typed ones have no formula, and the last is the way's part."""


def ways_to(entry: Entry, part: str) -> list[Way]:
    """The printed way first, then those with fewest routes."""
    found = (_way(entry, part, routes) for routes in _combinations(entry, part))
    return list(islice(filter(None, islice(found, _MOST_TRIED)), _MOST_WAYS))


def _combinations(entry: Entry, part: str) -> Iterator[tuple[Route, ...]]:
    chain = entry.chain
    level: list[tuple[Route, ...]] = [()]
    for _ in range(_MOST_ROUTES_TOGETHER + 1):
        yield from level
        longer: dict[frozenset[Route], tuple[Route, ...]] = {}
        for routes in level:
            worked = _reach(entry, part, routes)[0] - {route.step for route in routes}
            for route in chain.routes:
                # A convention holds for all the answers, so also behind a part left blank.
                is_behind = not route.is_exact and route.step in chain.rests_on[part]
                if route.step in worked or (is_behind and route not in routes):
                    longer.setdefault(frozenset((*routes, route)), (*routes, route))
        level = list(longer.values())[:_MOST_TRIED]


def _reach(entry: Entry, part: str, routes: tuple[Route, ...]) -> tuple[set[str], set[str], bool]:
    """The steps worked out on the way, the parts read, and whether the way goes in a circle."""
    chain, asked = entry.chain, {each.name for each in entry.parts}
    formulas = {route.step: route.formula for route in routes}
    worked: set[str] = set()
    read: set[str] = set()

    def is_circular(step: str, path: frozenset[str]) -> bool:
        worked.add(step)
        formula, circles = formulas.get(step, chain.steps[step].formula), []
        for used in () if formula is None else names_in(formula) & chain.steps.keys():
            if used in path:
                circles.append(True)
            elif used in asked:
                read.add(used)
            elif used not in worked:
                circles.append(is_circular(used, path | {used}))
        return any(circles)

    return worked, read, is_circular(part, frozenset([part]))


def _way(entry: Entry, part: str, routes: tuple[Route, ...]) -> Way | None:
    worked, read, is_circular = _reach(entry, part, routes)
    routed = {route.step for route in routes if route.is_exact}
    if is_circular or not routed <= worked:
        return None
    names = [each.name for each in entry.parts]
    later = read.intersection(names[names.index(part) :])
    needs = later | {name for name in read if routed & entry.chain.rests_on[name]}
    return Way(entry, part, routes, frozenset(read), frozenset(needs), not later)


@lru_cache(maxsize=16384)
def working(way: Way, available: Parts) -> Working:
    """`available` are the parts that may be taken as typed. They must include the way's needs."""
    chain, steps = way.entry.chain, dict[str, Step]()

    def add(name: str) -> None:
        if name not in steps and name not in chain.givens:
            step = chain.steps[name]
            is_typed = name in available and name != way.part
            formula = None if is_typed else way.formulas.get(name, step.formula)
            for used in () if formula is None else sorted(names_in(formula)):
                add(used)
            steps[name] = step if formula is step.formula else replace(step, formula=formula)

    add(way.part)
    typed = available.intersection(steps) - {way.part}
    if typed != available:
        return working(way, typed)  # Equal workings are then one object.
    return Working(way, typed, Chain(chain.givens, steps))
