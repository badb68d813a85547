"""The ways to each part: the printed formulas, with some of them replaced by routes.

A set of parts is an integer here, with bit 0 for part (a).
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import islice

from grader.keys.chain import Chain, Mistake, Route, Step
from grader.keys.key import Entry
from grader.marking.calculation import Calculation
from grader.quantities.formula import Formula, names_in

_MOST_ROUTES_TOGETHER = 4
_MOST_WAYS = 48
_MOST_TRIED = 400


def members(parts: int) -> Iterator[int]:
    while parts:
        yield first_of(parts)
        parts &= parts - 1


def first_of(parts: int) -> int:
    return (parts & -parts).bit_length() - 1


@dataclass(frozen=True, eq=False)
class Way:
    entry: Entry
    index: int
    """Of the part that it leads to."""
    routes: tuple[Route, ...] = ()
    reads: int = 0
    """The parts that its formulas read."""
    needs: int = 0
    """Those that must be taken as typed, since working them out would go in a circle."""

    @cached_property
    def name(self) -> str:
        return self.entry.parts[self.index].name

    @cached_property
    def formulas(self) -> Mapping[str, Formula]:
        return {route.step: route.formula for route in self.routes}

    @cached_property
    def is_forward(self) -> bool:
        """Whether it reads no later part."""
        return not self.needs >> self.index

    @cached_property
    def is_another_method(self) -> bool:
        """Whether it differs from the printed way by more than accepted conventions."""
        return any(route.is_exact for route in self.routes)


@dataclass(frozen=True, eq=False)
class Working:
    chain: Chain
    """The steps from the typed values that it reads to its part."""
    reads: int
    is_us: bool

    @cached_property
    def calculation(self) -> Calculation:
        return Calculation(self.chain, self.is_us)


def ways_to(entry: Entry, index: int) -> list[Way]:
    """The printed way first, then those with fewest routes."""
    found = (_way(entry, index, routes) for routes in _combinations(entry, index))
    return list(islice(filter(None, islice(found, _MOST_TRIED)), _MOST_WAYS))


def _combinations(entry: Entry, index: int) -> Iterator[tuple[Route, ...]]:
    chain, name = entry.chain, entry.parts[index].name
    level: list[tuple[Route, ...]] = [()]
    for _ in range(_MOST_ROUTES_TOGETHER + 1):
        yield from level
        longer: dict[frozenset[Route], tuple[Route, ...]] = {}
        for routes in level:
            worked = _reach(entry, name, routes)[0] - {route.step for route in routes}
            for route in chain.routes:
                # A convention holds for the whole script, so also behind a part left blank.
                is_behind = not route.is_exact and route.step in chain.rests_on[name]
                if route.step in worked or (is_behind and route not in routes):
                    longer.setdefault(frozenset((*routes, route)), (*routes, route))
        level = list(longer.values())[:_MOST_TRIED]


def _reach(entry: Entry, name: str, routes: tuple[Route, ...]) -> tuple[set[str], set[str], bool]:
    """The steps worked out on the way, the parts read, and whether the way goes in a circle."""
    chain, asked = entry.chain, {part.name for part in entry.parts}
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

    return worked, read, is_circular(name, frozenset([name]))


def _way(entry: Entry, index: int, routes: tuple[Route, ...]) -> Way | None:
    name, rests_on = entry.parts[index].name, entry.chain.rests_on
    worked, read, is_circular = _reach(entry, name, routes)
    routed = {route.step for route in routes if route.is_exact}
    if is_circular or not routed <= worked:
        return None
    needs = sum(
        1 << at
        for at, part in enumerate(entry.parts)
        if part.name in read and (at > index or not routed.isdisjoint(rests_on[part.name]))
    )
    reads = sum(1 << at for at, part in enumerate(entry.parts) if part.name in read)
    return Way(entry, index, routes, reads, needs)


@lru_cache(maxsize=16384)
def working(way: Way, carried: int, mistake: Mistake | None) -> Working:
    """`carried` are the parts that are taken as typed. They must include the way's needs."""
    chain = way.entry.chain
    bits = {part.name: 1 << at & carried for at, part in enumerate(way.entry.parts)}
    bits[way.name] = 0
    formulas = {**(mistake.swaps if mistake else {}), **way.formulas}
    steps: dict[str, Step] = {}

    def add(name: str) -> None:
        if name not in steps and name not in chain.givens:
            step = chain.steps[name]
            formula = None if bits.get(name) else formulas.get(name, step.formula)
            for used in () if formula is None else sorted(names_in(formula)):
                add(used)
            steps[name] = step if formula is step.formula else replace(step, formula=formula)

    add(way.name)
    reads = sum(bits.get(name, 0) for name in steps)
    if reads != carried:
        return working(way, reads, mistake)
    return Working(Chain(chain.givens, steps), reads, chain.is_us)
