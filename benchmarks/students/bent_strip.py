"""Students of bent-strip."""

from math import pi

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("EI/ρ", "σS", "σI/c")
SLIPS = {
    "E left in GPa": "unit",
    "M in N·m or kip·in": "unit",
    "diameter as radius": "double",
    "length as radius": "formula",
    "c as the thickness": "double",
    "wrong axis": "exchange",
    "bt³/3": "formula",
    "rho miscalculated": "arithmetic",
    "t miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    stress = working.units(s)[2]
    L, b = working.lengths(s, "L b")
    E = s.given("E", "GPa" if not s.us and s.slips("E left in GPa") else stress)
    sigma = s.given("sigma_allow", stress)
    if s.slips("length as radius"):
        rho = working.answer(s, "rho", L)
    else:
        rho = working.answer(s, "rho", L / (pi if s.slips("diameter as radius") else 2 * pi))
    t = working.answer(s, "t", s.r(sigma * rho / E) * (1 if s.slips("c as the thickness") else 2))
    if s.slips("wrong axis"):
        b, t = t, b
    if s.method == "σS":
        M = sigma * s.r(b * t**2 / 6)
    else:
        I = s.r(b * t**3 / (3 if s.slips("bt³/3") else 12))
        M = E * I / rho if s.method == "EI/ρ" else sigma * I / (t / 2)
    s.write("M", M / 1000 if s.slips("M in N·m or kip·in") else M, working.moment_unit(s))
