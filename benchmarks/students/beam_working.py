"""Working that is common to the beams with stations A to D: their loads and their reactions."""

from dataclasses import dataclass, field
from itertools import accumulate

from benchmarks.students import Student

STATIONS = "ABCD"
SUPPORTS = {
    "simple": "AD",
    "overhang right": "AC",
    "overhang left": "BD",
    "cantilever": "A",
    "cantilever right": "D",
}
SLIPS = {
    "resultant at the wrong third": "face",
    "resultant of a triangle at its middle": "formula",
    "no half in the resultant": "double",
    "couple with the wrong sign": "sign",
    "first reaction miscalculated": "arithmetic",
}


@dataclass
class Spread:
    """A downward load that varies linearly between two places."""

    start: float
    end: float
    first: float
    last: float

    def at(self, x: float) -> float:
        return self.first + (self.last - self.first) * (x - self.start) / (self.end - self.start)


@dataclass
class Beam:
    """Forces are positive upward and couples clockwise, each by its place."""

    x: dict[str, float]
    supports: str
    forces: dict[float, float] = field(default_factory=dict)
    couples: dict[float, float] = field(default_factory=dict)
    spread: Spread | None = None

    def add_spread(self, shape: str, between: str, w: float) -> None:
        ends = w * (shape != "rising"), w * (shape != "falling")
        self.spread = Spread(self.x[between[0]], self.x[between[1]], *ends)

    def add_couple(self, s: Student, at: str, sense: str) -> None:
        is_clockwise = (sense == "clockwise") != s.slips("couple with the wrong sign")
        self.couples[self.x[at]] = s.given("M_0") * (1 if is_clockwise else -1)


def bare_beam(s: Student, support: str) -> Beam:
    places = accumulate(map(s.given, "abc"), initial=0.0)
    return Beam(dict(zip(STATIONS, places, strict=True)), SUPPORTS[support])


def resultant(s: Student, beam: Beam, start: float, end: float) -> list[tuple[float, float]]:
    """The place and the upward force of the distributed load between two places, if any."""
    load = beam.spread
    if not load or (start := max(start, load.start)) >= (end := min(end, load.end)):
        return []
    first, last, length = load.at(start), load.at(end), end - start
    if load.first == load.last:
        return [(start + length / 2, -s.r(first * length))]
    area = (1 if s.slips("no half in the resultant") else 1 / 2) * (first + last) * length
    centroid = (first + 2 * last) / (3 * (first + last))
    if s.slips("resultant at the wrong third"):
        centroid = 1 - centroid
    elif s.slips("resultant of a triangle at its middle"):
        centroid = 1 / 2
    return [(start + s.r(centroid * length), -s.r(area))]


def add_reactions(s: Student, beam: Beam, about_first: bool, twice: bool = False) -> None:
    """Moments about one support; then the vertical forces, or with `twice` moments again."""
    loads = [*beam.forces.items(), *resultant(s, beam, 0, beam.x["D"])]
    down, slip = -sum(force for _, force in loads), "first reaction miscalculated"

    def clockwise(about: str) -> float:
        moments = (s.r(force * (beam.x[about] - x)) for x, force in loads)
        return sum(moments) + sum(beam.couples.values())

    def by_moments(at: str, about: str) -> float:
        return clockwise(about) / (beam.x[at] - beam.x[about])

    if len(beam.supports) == 1:
        wall = beam.x[beam.supports]
        beam.forces[wall] = s.write(f"R_{beam.supports}", s.miscalculated(slip, down))
        beam.couples[wall] = -s.write("M_R", clockwise(beam.supports))
        return
    first, second = reversed(beam.supports) if about_first else tuple(beam.supports)
    found = s.write(f"R_{first}", s.miscalculated(slip, by_moments(first, second)))
    other = s.write(f"R_{second}", by_moments(second, first) if twice else down - found)
    beam.forces |= {beam.x[first]: found, beam.x[second]: other}
