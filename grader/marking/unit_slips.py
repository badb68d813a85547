"""Units left unconverted. The chain's own units say which factors are possible."""

import math
from collections.abc import Iterator, Mapping, Sequence

from grader.keys.chain import Chain
from grader.marking.faults import USED, VALUE, Factor, Fault, Site
from grader.marking.feedback import say
from grader.marking.spelling import plain_name
from grader.quantities.units import FORCE, LENGTH, US_UNITS, Unit
from grader.quantities.working_units import WorkingUnits

_METRIC = (WorkingUnits("N", "mm"), WorkingUnits("N", "m"), WorkingUnits("kN", "m"))
_US = (WorkingUnits("kip", "in"), WorkingUnits("lb", "in"), WorkingUnits("kip", "ft"))
_MADE_WITH = {"in": ("in", "psi", "ksi"), "ft": ("ft", "psf", "ksf", "klf")}
_MOMENT = FORCE * LENGTH
_UNUSUAL = 0.2
_BESIDE = 12  # kN·m beside mm is the commonest slip of all.


def unit_slips(
    chain: Chain, asked: Sequence[str], readers: Mapping[str, Sequence[str]]
) -> Iterator[Fault]:
    """`readers` has the steps that read each number. Likelihoods are relative to each other."""
    units = {name: chain.unit_of(name) for name in (*readers, *asked)}
    usual = WorkingUnits.suiting(units.values())
    systems = dict.fromkeys([usual, *(_US if usual.length in US_UNITS else _METRIC)])
    # Nobody turns feet into inches, or the reverse, where the problem has only one of them.
    printed = {name for unit in units.values() for name, _ in unit.factors}
    absent = {length for length, names in _MADE_WITH.items() if printed.isdisjoint(names)}
    systems = {system: None for system in systems if system.length not in absent} or systems
    for unit in dict.fromkeys(unit for unit in units.values() if not unit.is_angle):
        names = [name for name in units if units[name] == unit]
        factors = [1.0]
        for system in systems:
            factor = system.size_of(unit.dimension) / unit.size
            if not any(math.isclose(factor, other) for other in factors):
                factors.append(factor)
                weight = 1.0 if system == usual else _UNUSUAL
                conversion = _Conversion(unit, system, factor, weight)
                yield from conversion.of_inputs(chain, names, asked, readers)
                answers = [name for name in names if name in asked]
                yield from conversion.of_answers(answers)
                yield from conversion.throughout([n for n in names if n in chain.givens], answers)


class _Conversion:
    """One that is needed between a printed unit and a working unit, and is not made."""

    def __init__(self, unit: Unit, system: WorkingUnits, factor: float, weight: float) -> None:
        self._unit, self._factor, self._weight = unit, factor, weight
        working = system.unit_of(unit.dimension)
        self._words = {"unit": unit.pretty, "length": system.length}
        self._words["working"] = working.pretty if working else ""
        has_both = unit.dimension.force and unit.dimension.length and len(unit.factors) > 1
        self._is_beside = has_both and system.length not in dict(unit.factors)

    def of_inputs(
        self,
        chain: Chain,
        names: Sequence[str],
        asked: Sequence[str],
        readers: Mapping[str, Sequence[str]],
    ) -> Iterator[Fault]:
        factor, is_moment = Factor(self._factor), self._unit.dimension == _MOMENT
        id = "unit-beside" if self._is_beside else "unit-left"
        usual = _BESIDE if is_moment and self._is_beside else 1.0
        # A student need not have written a step in the unit that the solution shows.
        sites = [
            (name, USED if name in asked else VALUE)
            for name in filter(readers.get, names)
            if name in chain.givens or name in asked or is_moment
        ]
        is_alone = len(sites) == 1
        for name, place in sites:
            yield self._fault(id, usual if is_alone else 1, {(name, place): factor}, name)
            for step in readers[name] if len(readers[name]) > 1 else ():
                yield self._fault(id, _UNUSUAL, {(step, name): factor}, name)
        for places in ([VALUE], [USED], [VALUE, USED]):
            group = [site for site in sites if site[1] in places]
            if len(group) > 1 and {place for _, place in group} == set(places):
                yield self._fault("unit-all", usual, dict.fromkeys(group, factor))

    def of_answers(self, names: Sequence[str]) -> Iterator[Fault]:
        """The result is left in the working unit. Later steps take it as that, or as typed."""
        for group in [[name] for name in names] + ([list(names)] if len(names) > 1 else []):
            typed = {(name, VALUE): Factor(1 / self._factor) for name in group}
            meant = {(name, USED): Factor(self._factor) for name in group}
            yield self._fault("unit-answer", 0.5, typed | meant)
            yield self._fault("unit-answer", _UNUSUAL, typed)

    def throughout(self, givens: Sequence[str], answers: Sequence[str]) -> Iterator[Fault]:
        """The printed unit is kept from the data to the answers, beside others that do not fit."""
        if givens and answers:
            sites = [*((name, VALUE) for name in givens), *((name, USED) for name in answers)]
            typed = {(name, VALUE): Factor(1 / self._factor) for name in answers}
            yield self._fault("unit-all", 1, dict.fromkeys(sites, Factor(self._factor)) | typed)

    def _fault(
        self, id: str, weight: float, factors: Mapping[Site, Factor], name: str = ""
    ) -> Fault:
        has_words = self._words["working"] and self._words["unit"]
        text = say(id if has_words else "unit", name=plain_name(name), **self._words)
        can_hide = weight != _BESIDE and abs(math.log10(self._factor)) > 2
        return Fault("unit", text, self._weight * weight, factors, can_hide_a_term=can_hide)
