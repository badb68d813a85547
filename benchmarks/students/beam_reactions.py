"""Students of beam-reactions."""

from benchmarks.students import Student
from benchmarks.students import beam_working as working

METHODS = ("moments about the right support", "moments about the left support", "moments twice")
SLIPS = working.SLIPS | {"couple left out": "omitted"}
_LOADED = {"simple": "BC", "overhang right": "BD", "cantilever": "BD"}


def work(s: Student) -> None:
    beam, loading = working.bare_beam(s, s.case("support")), s.case("loading").split()
    first, second = tuple(_LOADED.get(s.case("support"), "CA"))
    if loading[1] == "forces":
        beam.forces[beam.x[first]] = -s.given("P")
        beam.forces[beam.x[second]] = s.given("Q") * (1 if loading[0] == "opposed" else -1)
    else:
        beam.add_spread(loading[0], loading[1], s.given("w"))
        beam.forces[beam.x[second]] = -s.given("P")
    if loading[-1] == "couple" and not s.slips("couple left out"):
        beam.add_couple(s, first, loading[-2])
    working.add_reactions(s, beam, "left" in s.method, twice="twice" in s.method)
