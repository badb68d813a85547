"""What finding needs of one entry, worked out once and only when it is wanted."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from grader.keys.key import Entry
from grader.keys.scales import SECTION_PROPERTIES
from grader.marking import thresholds as limits
from grader.marking.feedback import say
from grader.marking.finding.program import Program
from grader.marking.finding.ways import Way, ways_to
from grader.marking.slips.catalogue import slips_of
from grader.marking.slips.faults import USED, VALUE, Factor, Fault, FaultTable, Site, pairs_of


class Faults(NamedTuple):
    table: FaultTable
    program: Program


class Plan:
    """Its arrays are columns, with a row for each part."""

    def __init__(self, entry: Entry) -> None:
        self.entry, self.chain = entry, entry.chain
        self.names = [part.name for part in entry.parts]
        steps = [self.chain.steps[name] for name in self.names]
        self.choices = frozenset(step.name for step in steps if step.is_choice)
        self.sizes = np.array([[step.unit.size] for step in steps])
        self.is_choice = np.array([[step.is_choice] for step in steps])
        self.is_exact = self.is_choice | np.array([[n in self.chain.counts] for n in self.names])
        self.is_signed = np.array([[step.is_signed_stress] for step in steps])
        self.is_section = np.array([[s.unit.dimension in SECTION_PROPERTIES] for s in steps])
        self.may_be_its_term = np.array(
            [
                [len(a.terms) > 1 and a.unit.dimension == b.unit.dimension for b in steps]
                for a in steps
            ]
        )
        self.ways = [way for name in self.names for way in ways_to(entry, name)]
        self.printed = {way.part: way for way in self.ways if not way.routes}
        self.slip_ways = _distinct_forward(self.ways)
        """Those on which slips are tried."""

    def rows_of(self, ways: list[Way]) -> tuple[list[int], list[int]]:
        """The part of each of these ways, and the place of each part's printed way among them."""
        printed = [at for at, way in enumerate(ways) if not way.routes]
        return [self.names.index(way.part) for way in ways], printed

    def site_of(self, step: str) -> Site:
        """Where a step's value passes to the steps that read it."""
        return (step, USED if step in self.names else VALUE)

    @cached_property
    def following(self) -> Program:
        return Program(self.ways)

    @cached_property
    def named(self) -> Faults:
        """What the author foresaw: named mistakes, and leaving out all the essential steps."""
        count = max(len(self.chain.mistakes), 1)
        each = min(limits.MISTAKE_FREQUENCY, limits.ALL_MISTAKES_FREQUENCY / count)
        faults = [
            Fault(None, None, each, {}, mistake, mistake.follows_through)
            for mistake in self.chain.mistakes
        ]
        steps = (name for name, step in self.chain.steps.items() if step.is_essential)
        if sites := {self.site_of(name): Factor(0) for name in steps}:
            faults.append(
                Fault(None, say("essential"), limits.MISTAKE_FREQUENCY, sites, None, False)
            )
        return self._with_program(faults)

    @cached_property
    def general(self) -> Faults:
        return self._with_program(slips_of(self.entry))

    @cached_property
    def every(self) -> Faults:
        """Both of those in one table."""
        return self._with_program([*self.named.table.faults[1:], *self.general.table.faults[1:]])

    @cached_property
    def pairs(self) -> Faults:
        """For answers that have two faults at once, so that neither fault gives them alone."""
        named = [fault for fault in self.named.table.faults[1:] if fault.follows_through]
        general = sorted(self.general.table.faults[1:], key=lambda fault: -fault.frequency)
        return self._with_program(
            pairs_of(named[: limits.PAIRED_MISTAKES] + general[: limits.PAIRED_SLIPS])
        )

    @cached_property
    def inner_sites(self) -> list[Site]:
        """The steps that may have been miscalculated out of sight."""
        read = {name for part in self.names for name in self.chain.rests_on[part]}
        steps = self.chain.steps
        return [self.site_of(name) for name in steps if name in read and not steps[name].is_choice]

    @cached_property
    def miscalculating(self) -> Program:
        return Program(self.slip_ways, set(self.inner_sites))

    def _with_program(self, faults: list[Fault]) -> Faults:
        table = FaultTable(faults)
        return Faults(table, Program(self.slip_ways, table.sites, [*table.mistakes]))


def _distinct_forward(ways: list[Way]) -> list[Way]:
    """Of the ways that read the same parts, one will do."""
    distinct: dict[object, Way] = {}
    for way in (way for way in ways if way.is_forward):
        special = frozenset(r for r in way.routes if not r.is_exact or r.when is not None)
        distinct.setdefault((way.part, way.reads, special), way)
    return list(distinct.values())


plan_for = lru_cache(maxsize=256)(Plan)
