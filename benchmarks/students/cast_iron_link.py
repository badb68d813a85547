"""Students of cast-iron-link."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("parallel axes", "I about an edge", "from the other face", "bh³/3 from the axis")
SLIPS = {
    "loads left in N": "unit",
    "centroid quoted from the other face": "face",
    "no Ad²": "omitted",
    "a as the eccentricity": "face",
    "fibres exchanged": "exchange",
    "limits exchanged": "exchange",
    "no P/A": "omitted",
    "P/A added at both faces": "sign",
    "greater load chosen": "formula",
    "y_bar miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    _, force, stress = working.units(s)
    pieces, depth = working.tee(s)
    y = working.centroid(s, "y_bar", pieces, depth)
    I = working.answer(s, "I", working.second_moment(s, pieces, y), 4)
    (a,) = working.lengths(s, "a")
    e = a if s.slips("a as the eccentricity") else s.r(y - a)
    tip, flange = (depth - y, y) if s.slips("fibres exchanged") else (y, depth - y)
    pull, push = s.given("sigma_t_allow", stress), s.given("sigma_c_allow", stress)
    if s.slips("limits exchanged"):
        pull, push = push, pull
    direct = 0 if s.slips("no P/A") else s.r(1 / working.area(s, pieces))
    relief = -direct if direct and s.slips("P/A added at both faces") else direct
    if not s.us and s.slips("loads left in N"):
        force = "kN"
    loads = (
        s.write("P_tension", pull / abs(s.r(s.r(e * flange / I) - relief)), force),
        s.write("P_compression", push / abs(s.r(s.r(e * tip / I) + direct)), force),
    )
    s.write("P_allow", max(loads) if s.slips("greater load chosen") else min(loads), force)
