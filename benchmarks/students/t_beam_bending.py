"""Students of t-beam-bending."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = (
    "parallel axes",
    "I about an edge",
    "from the other face",
    "bh³/3 from the axis",
    "by proportion",
)
SLIPS = {
    "M left in kN·m": "unit",
    "radii left in mm or in": "unit",
    "centroid quoted from the other face": "face",
    "no Ad²": "omitted",
    "fibres exchanged": "exchange",
    "bent the wrong way": "sign",
    "minus sign dropped": "sign",
    "radius times ν": "formula",
    "y_bar miscalculated": "arithmetic",
    "I miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    length, _, stress = working.units(s)
    pieces, depth = working.tee(s)
    y = working.centroid(s, "y_bar", pieces, depth)
    I = working.answer(s, "I", working.second_moment(s, pieces, y), 4)
    M = working.in_stress_formula(s, s.given("M", working.moment_unit(s)))
    E, nu = s.given("E", stress), s.given("nu")
    top, tip = (y, s.r(depth - y)) if s.slips("fibres exchanged") else (s.r(depth - y), y)
    if s.slips("bent the wrong way") != (s.case("couples") == "sagging"):
        M = -M
    flange = working.stress(s, "sigma_flange", M * top / I)
    proportion = s.method == "by proportion"
    working.stress(s, "sigma_tip", -flange * tip / top if proportion else -M * tip / I)
    unit = None if s.slips("radii left in mm or in") else length
    rho = s.write("rho", abs(E * top / flange if proportion else 1 / s.r(M / (E * I))), unit)
    s.write("rho_anticlastic", rho * nu if s.slips("radius times ν") else rho / nu, unit)
