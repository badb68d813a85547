"""The equilibrium of a statically determinate beam, as formulas in its givens.

Stations are numbered from the left. Segment `i` runs from station `i` to station `i + 1`.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple, Self

from grader.quantities.formula import Formula, Symbol, as_formula, terms_of

CENTROIDS = {"uniform": Fraction(1, 2), "rising": Fraction(2, 3), "falling": Fraction(1, 3)}
_MIRRORED = {"uniform": "uniform", "rising": "falling", "falling": "rising"}
_ZERO = as_formula(0)


@dataclass(frozen=True, eq=False)
class PointLoad:
    """A force or a couple, applied or exerted by a support."""

    station: int
    size: Symbol
    direction: str
    is_reaction: bool = False

    @property
    def is_couple(self) -> bool:
        return self.direction.endswith("clockwise")

    @property
    def jump(self) -> Formula:
        """What it adds to the shear force or to the bending moment, from left to right."""
        return self.size if self.direction in ("up", "clockwise") else -self.size

    def reversed(self) -> Self:
        pair = ("clockwise", "anticlockwise") if self.is_couple else ("up", "down")
        return replace(self, direction=pair[self.direction == pair[0]])


@dataclass(frozen=True, eq=False)
class DistributedLoad:
    """It acts downward. Only a uniform load covers more than one segment."""

    first: int
    last: int
    intensity: Symbol
    shape: str
    centroid: Fraction
    """Where its resultant acts, as a fraction of its length."""
    resultant: Formula = _ZERO


Load = PointLoad | DistributedLoad


class Cut(NamedTuple):
    """Just inside one end of a segment."""

    segment: int
    is_at_end: bool

    @property
    def station(self) -> int:
        return self.segment + self.is_at_end


def portion(length: Formula, fraction: Fraction) -> Formula:
    return fraction.numerator * length / fraction.denominator


def total(terms: list[Formula]) -> Formula:
    """With a positive term first if there is one, as people write sums."""
    first = next((term for term in terms if term.op != "neg"), None)
    ordered = terms if first is None else [first, *(t for t in terms if t is not first)]
    return sum(ordered, _ZERO)


@dataclass(frozen=True, eq=False)
class LoadedBeam:
    stations: str
    lengths: tuple[Symbol, ...]
    loads: tuple[Load, ...] = ()

    @property
    def point_loads(self) -> list[PointLoad]:
        return [load for load in self.loads if isinstance(load, PointLoad)]

    @property
    def distributed_loads(self) -> list[DistributedLoad]:
        return [load for load in self.loads if isinstance(load, DistributedLoad)]

    @property
    def cuts(self) -> list[Cut]:
        return [Cut(i, is_at_end) for i in range(len(self.lengths)) for is_at_end in (False, True)]

    def with_loads(self, *loads: Load) -> Self:
        return replace(self, loads=(*self.loads, *loads))

    def replacing(self, old: Load, new: Load | None) -> Self:
        loads = (new if load is old else load for load in self.loads)
        return replace(self, loads=tuple(load for load in loads if load))

    def span(self, first: int, last: int) -> Formula:
        return sum(self.lengths[first:last], _ZERO)

    def ends(self, first: int, last: int | None = None) -> dict[str, str]:
        """The letters of a segment, or of a longer stretch, as the slots of a sentence."""
        return {"start": self.stations[first], "end": self.stations[last or first + 1]}

    def load_on(self, segment: int) -> DistributedLoad | None:
        return next((w for w in self.distributed_loads if w.first <= segment < w.last), None)

    def loads_at(self, station: int, couples: bool) -> list[PointLoad]:
        return [p for p in self.point_loads if p.station == station and p.is_couple == couples]

    def area(self, load: DistributedLoad) -> Formula:
        whole = load.intensity * self.span(load.first, load.last)
        return whole if load.shape == "uniform" else whole / 2

    def downward_force(self) -> Formula:
        """The sum of the applied loads."""
        forces = [-p.jump for p in self.point_loads if not (p.is_couple or p.is_reaction)]
        return total(forces + [load.resultant for load in self.distributed_loads])

    def clockwise_moments(self, about: int) -> list[Formula]:
        """Of each applied load, about a station."""
        terms = []
        for load in self.loads:
            if isinstance(load, DistributedLoad):
                terms.append(load.resultant * self._arm(about, load))
            elif not load.is_reaction:
                arm = self.span(load.station, about) - self.span(about, load.station)
                terms.append(load.jump if load.is_couple else load.jump * arm)
        return terms

    def _arm(self, about: int, load: DistributedLoad) -> Formula:
        """From a station to the resultant, positive to the right."""
        length = self.span(load.first, load.last)
        if load.last <= about:
            return -(portion(length, 1 - load.centroid) + self.span(load.last, about))
        to_start = self.span(about, load.first) - self.span(load.first, about)
        return total([to_start, portion(length, load.centroid)])

    def from_left(self, cut: Cut, is_moment: bool) -> Formula:
        """The shear force or bending moment, from the piece to the left of the cut."""
        terms, at = [], cut.station
        for load in self.point_loads:
            if load.station <= cut.segment and (is_moment or not load.is_couple):
                has_arm = is_moment and not load.is_couple
                terms.append(load.jump * self.span(load.station, at) if has_arm else load.jump)
        for w in self.distributed_loads:
            if w.last <= at:
                terms.append(w.resultant * self._arm(at, w) if is_moment else -w.resultant)
            elif w.first < at:
                length = self.span(w.first, at)
                terms.append(-(w.intensity * length**2 / 2 if is_moment else w.intensity * length))
        return total(terms)

    def from_right(self, cut: Cut, is_moment: bool) -> Formula:
        opposite = Cut(len(self.lengths) - 1 - cut.segment, not cut.is_at_end)
        found = self.mirrored().from_left(opposite, is_moment)
        return found if is_moment else total([-term for term in terms_of(found)])

    def mirrored(self) -> Self:
        """As seen from behind. Its bending moments are the same, and its shear forces opposite."""
        end, loads = len(self.lengths), list[Load]()
        for load in self.loads:
            if isinstance(load, PointLoad):
                turned = load.reversed() if load.is_couple else load
                loads.append(replace(turned, station=end - load.station))
            else:
                first, last, shape = end - load.last, end - load.first, _MIRRORED[load.shape]
                centroid = 1 - load.centroid
                loads.append(replace(load, first=first, last=last, shape=shape, centroid=centroid))
        stations, lengths = self.stations[::-1], self.lengths[::-1]
        return replace(self, stations=stations, lengths=lengths, loads=tuple(loads))

    def is_cut_from_right(self, segment: int) -> bool:
        """Whether the piece to the right of a cut in this segment is the simpler free body."""
        supports = [load.station for load in self.point_loads if load.is_reaction]
        if min(supports) > segment:
            return False
        return max(supports) <= segment or segment == len(self.lengths) - 1 > 0

    def shear_drop(self, segment: int, distance: Formula | None = None) -> Formula:
        """The distributed load on a segment, or on this much of it from its start."""
        if not (load := self.load_on(segment)):
            return _ZERO
        if distance is None and load.last - load.first == 1:
            return load.resultant
        s, length = _or(distance, self.lengths[segment]), self.lengths[segment]
        uniform, rising = load.intensity * s, load.intensity * s**2 / (2 * length)
        return {"uniform": uniform, "rising": rising, "falling": uniform - rising}[load.shape]

    def moment_drop(self, segment: int, distance: Formula | None = None) -> Formula:
        """The moment of that load about its right end."""
        if not (load := self.load_on(segment)):
            return _ZERO
        s, length = _or(distance, self.lengths[segment]), self.lengths[segment]
        uniform, rising = load.intensity * s**2 / 2, load.intensity * s**3 / (6 * length)
        return {"uniform": uniform, "rising": rising, "falling": uniform - rising}[load.shape]


def _or(formula: Formula | None, otherwise: Formula) -> Formula:
    return otherwise if formula is None else formula
