"""Students of s-shape-allowable-load."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("section moduli", "Mc/I", "intercepts")
SLIPS = {
    "load left in N": "unit",
    "eccentricities exchanged": "exchange",
    "whole depth and width for c": "double",
    "no P/A": "omitted",
    "weak-axis bending left out": "omitted",
    "compression positive": "convention",
    "angle from the y axis": "angle",
    "angle in radians": "angle",
    "axis normal to the offset": "formula",
    "P miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    length, force, stress = working.units(s)
    d, b, e_x, e_y = working.lengths(s, "d b_f e_x e_y")
    A, I_x, I_y = (
        s.given("A", f"{length}^2"),
        s.given("I_x", f"{length}^4"),
        s.given("I_y", f"{length}^4"),
    )
    if s.slips("eccentricities exchanged"):
        e_x, e_y = e_y, e_x
    if s.method == "Mc/I":
        share = 1 if s.slips("whole depth and width for c") else 0.5
        strong, weak = e_y * d * share / I_x, e_x * b * share / I_y
    else:
        strong, weak = e_y / s.given("S_x", f"{length}^3"), e_x / s.given("S_y", f"{length}^3")
    bending = s.r(strong) + (0 if s.slips("weak-axis bending left out") else s.r(weak))
    direct = 0 if s.slips("no P/A") else s.r(1 / A)
    P = s.miscalculated("P miscalculated", s.given("sigma_allow", stress) / s.r(direct + bending))
    P = s.write("P_allow", P, "kN" if not s.us and s.slips("load left in N") else force)
    working.stress(s, "sigma_D", s.r(P * bending) - s.r(P * direct))
    if s.method == "intercepts":
        y_0 = working.answer(s, "y_0", s.r(I_x / A) / e_y)
        slope = y_0 / s.r(s.r(I_y / A) / e_x)
    else:
        working.answer(s, "y_0", s.r(P / A) * I_x / s.r(P * e_y))
        slope = s.r(I_x / I_y) * s.r(e_x / e_y)
    working.angle(s, "phi", e_x / e_y if s.slips("axis normal to the offset") else slope)
