"""Students of beam-diagrams."""

from itertools import pairwise
from math import sqrt

from benchmarks.students import Student
from benchmarks.students import beam_working as working
from benchmarks.students.beam_working import Beam

METHODS = ("areas", "cuts from the left", "cuts from the nearer end")
SLIPS = working.SLIPS | {
    "no jump under a force": "omitted",
    "no jump at the couple": "omitted",
    "straight moment line under the load": "formula",
    "peak at the middle of its segment": "formula",
    "sagging taken as negative": "sign",
    "a moment miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    support, *items = s.case("layout").split(" + ")
    beam, peak = working.bare_beam(s, support), ""
    for kind, at in map(str.split, items):
        if kind in ("force", "upward"):
            beam.forces[beam.x[at]] = s.given(f"P_{at}") * (1 if kind == "upward" else -1)
        elif kind.endswith("clockwise"):
            beam.add_couple(s, at, kind)
        elif kind == "peak":
            peak = at
        else:
            beam.add_spread(kind, at, s.given("w"))
    working.add_reactions(s, beam, about_first=s.method == "cuts from the left")
    _draw(s, beam, peak)


def _draw(s: Student, beam: Beam, peak: str) -> None:
    sign = -1 if s.slips("sagging taken as negative") else 1
    V = M = 0.0
    for start, end in pairwise(working.STATIONS):
        x0, x1 = beam.x[start], beam.x[end]
        load = working.resultant(s, beam, x0, x1)
        if s.method == "areas":
            force, couple = beam.forces.get(x0, 0), beam.couples.get(x0, 0)
            if force and start == "B" and start not in beam.supports:
                force *= not s.slips("no jump under a force")
            if couple and start in "BC":
                couple *= not s.slips("no jump at the couple")
            V_0, M_0 = V + force, M + couple
        else:
            V_0, M_0 = _cut(s, beam, x0, (x0 + x1) / 2)
            M_0 = M if start != "A" and x0 not in beam.couples else M_0
        V_0 = s.write(f"V_{start}_right", V_0)
        M_0 = sign * s.write(f"M_{start}_right", sign * M_0)
        V, M = V_0 + sum(force for _, force in load), M_0 + s.r(V_0 * (x1 - x0))
        M += sum(s.r(force * (x1 - x)) for x, force in load)
        if s.method != "areas":
            V, M = _cut(s, beam, x1, (x0 + x1) / 2)
        if end == "B":
            M = s.miscalculated("a moment miscalculated", M)
        if end == "D":  # They know what a free end or a pin must give.
            V, M = V * (x1 in beam.forces), M * (x1 in beam.couples)
        V, M = s.write(f"V_{end}_left", V), sign * s.write(f"M_{end}_left", sign * M)
        _choose_shapes(s, beam, start + end, bool(load), V_0)
        if start + end == peak:
            place, moment = _peak(s, beam, x0, x1, V_0, M_0)
            s.write("x_peak", place)
            s.write("M_peak", sign * moment)


def _cut(s: Student, beam: Beam, x: float, inside: float) -> tuple[float, float]:
    """The shear force and bending moment at x, on the side of it where `inside` lies."""
    side = -1 if s.method == "cuts from the nearer end" and inside > beam.x["D"] / 2 else 1
    piece = (0, x) if side > 0 else (x, beam.x["D"])
    forces = [(at, force) for at, force in beam.forces.items() if side * at < side * inside]
    forces += working.resultant(s, beam, *piece)
    couples = sum(couple for at, couple in beam.couples.items() if side * at < side * inside)
    moment = sum(s.r(force * (x - at)) for at, force in forces) + couples
    return side * sum(force for _, force in forces), side * moment


def _choose_shapes(s: Student, beam: Beam, segment: str, is_loaded: bool, V: float) -> None:
    shear, moment = "constant", "linear" if abs(V) > 1e-9 else "constant"
    if is_loaded and beam.spread:
        growth = beam.spread.last - beam.spread.first
        shear = "bulges to +" if growth > 0 else "bulges to −" if growth < 0 else "linear"
        is_first = beam.spread.start == beam.x[segment[0]]
        if not (is_first and s.slips("straight moment line under the load")):
            moment = "bulges to −" if s.slips("sagging taken as negative") else "bulges to +"
    s.choose(f"V_{segment}_shape", shear)
    s.choose(f"M_{segment}_shape", moment)


def _peak(s: Student, beam: Beam, x0: float, x1: float, V: float, M: float) -> tuple[float, float]:
    assert beam.spread
    w, slope = beam.spread.at(x0), (beam.spread.at(x1) - beam.spread.at(x0)) / (x1 - x0)
    distance = s.r((sqrt(w**2 + 2 * slope * V) - w) / slope if slope else V / w)
    if s.slips("peak at the middle of its segment"):
        distance = (x1 - x0) / 2
    elif s.method == "areas" and not slope:
        return x0 + distance, M + s.r(V * distance / 2)
    load = s.r(w * distance**2 / 2) + s.r(slope * distance**3 / 6)
    return x0 + distance, M + s.r(V * distance) - load
