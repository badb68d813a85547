"""What marking needs of one entry, worked out once and only when it is wanted."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

import numpy as np

from grader.keys.key import Entry
from grader.marking.faults import USED, VALUE, Factor, Fault, Site, Table
from grader.marking.feedback import say
from grader.marking.program import Program
from grader.marking.slips import slips_of
from grader.marking.ways import Way, members, ways_to, working
from grader.quantities.formula import names_in

_NAMED_LIKELIHOOD = 0.05


class Plan:
    def __init__(self, entry: Entry) -> None:
        self.entry, self.chain = entry, entry.chain
        self.names = [part.name for part in entry.parts]
        self.steps = [self.chain.steps[name] for name in self.names]
        self.sizes = np.array([[step.unit.size] for step in self.steps])
        self.is_choice = np.array([[step.is_choice] for step in self.steps])
        self.is_exact = self.is_choice | np.array([[n in self.chain.counts] for n in self.names])
        self.is_signed = np.array([[step.is_signed_stress] for step in self.steps])
        self.may_be_its_terms = np.array(
            [
                [len(a.terms) > 1 and a.unit.dimension == b.unit.dimension for b in self.steps]
                for a in self.steps
            ]
        )
        """For each part that is a sum, the parts of its kind."""
        self.bits = 1 << np.arange(len(self.names))
        self.choices = sum(step.is_choice << at for at, step in enumerate(self.steps))
        self.essential = sum(step.is_essential << at for at, step in enumerate(self.steps))
        self.ways = [way for at in range(len(self.names)) for way in ways_to(entry, at)]
        self.part_of = np.array([way.index for way in self.ways])
        self.needs = np.array([way.needs for way in self.ways])
        self.is_printed = np.array([not way.routes for way in self.ways])
        self.forward = _searched(self.ways)
        self.forward_parts = self.part_of[self.forward]
        self.printed = np.flatnonzero(self.is_printed[self.forward])
        """Where each part's ways begin among the forward ones."""
        parts = enumerate(self.forward_parts.tolist())
        self.routed = [(at, part) for at, part in parts if at not in self.printed]
        """The other forward ways, each with its part."""
        self.behind = {name: self._parts_behind(name) for name in self.chain.steps}
        self.behind_parts = np.array([self.behind[name] for name in self.names])

    def prepare(self) -> None:
        """Works out now what the first wrong answers would otherwise wait for."""
        _ = self.following, self.slipping, self.miscalculating, self.slipping_twice
        every = (1 << len(self.names)) - 1
        for way in self.ways:
            for unread in (0, every, *(1 << at for at in members(way.reads))):
                _ = working(way, every & ~unread | way.needs, None).calculation

    def _parts_behind(self, name: str) -> int:
        rests_on = self.chain.rests_on[name]
        return sum((other in rests_on) << at for at, other in enumerate(self.names))

    def site_of(self, name: str) -> Site:
        """Where a step's value passes to the steps that read it."""
        return (name, USED if name in self.names else VALUE)

    @cached_property
    def named(self) -> list[Fault]:
        """What the author foresaw: named mistakes, and leaving out all the essential steps."""
        mistakes = [
            Fault(None, m.explanation, _NAMED_LIKELIHOOD, {}, m, m.follows_through)
            for m in self.chain.mistakes
        ]
        steps = (name for name, step in self.chain.steps.items() if step.is_essential)
        if sites := {self.site_of(name): Factor(0) for name in steps}:
            mistakes.append(Fault(None, say("essential"), _NAMED_LIKELIHOOD, sites, None, False))
        return mistakes

    def _roundings(self) -> Iterator[Fault]:
        """Values that a student may have rounded just enough to tip a choice."""
        last_figure = 10.0 ** (1 - self.entry.conventions.figures)
        shares: dict[str, float] = {}
        for way in (way for way in self.ways if self.steps[way.index].is_choice):
            compared = names_in(way.formulas.get(way.name, self.steps[way.index].terms[0]))
            for name in sorted(compared & self.chain.steps.keys()):
                shares[name] = last_figure / 2
                shares |= {n: last_figure for n in self.names if n in self.chain.rests_on[name]}
        for name, share in shares.items():
            for move in (-1, 1):
                factor = Factor(1 + move * (last_figure if name in self.names else share))
                yield Fault(factors={self.site_of(name): factor})

    @cached_property
    def foreseen(self) -> Table:
        """The named faults, then the roundings."""
        return Table([*self.named, *self._roundings()])

    @cached_property
    def derived(self) -> Table:
        return Table(slips_of(self.entry))

    @cached_property
    def every_fault(self) -> Table:
        return Table([*self.named, *self.derived.faults[1:]])

    @cached_property
    def free_sites(self) -> list[Site]:
        """The steps that may have been miscalculated out of sight."""
        read = {name for part in self.names for name in self.chain.rests_on[part]}
        steps = self.chain.steps
        return [self.site_of(n) for n in steps if n in read and not steps[n].is_choice]

    @cached_property
    def following(self) -> Program:
        return Program(self.ways, self.foreseen.sites, self.foreseen.mistakes)

    @cached_property
    def slipping(self) -> Program:
        return Program([self.ways[at] for at in self.forward], self.derived.sites)

    @cached_property
    def miscalculating(self) -> Program:
        return Program([self.ways[at] for at in self.forward], set(self.free_sites))

    @cached_property
    def slipping_twice(self) -> Program:
        sites = self.every_fault.sites.union(self.free_sites)
        return Program([self.ways[at] for at in self.forward], sites, self.every_fault.mistakes)


def _searched(ways: list[Way]) -> list[int]:
    """The forward ways that slips are tried on. Of those that read the same parts, one will do."""
    distinct: dict[object, int] = {}
    for at, way in enumerate(ways):
        if way.is_forward:
            special = frozenset(r for r in way.routes if not r.is_exact or r.when is not None)
            distinct.setdefault((way.index, way.reads, special), at)
    return list(distinct.values())


@lru_cache(maxsize=256)
def plan_for(entry: Entry) -> Plan:
    return Plan(entry)
