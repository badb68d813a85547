"""Students of composite-bar."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("transformed section", "sum of EI", "radius from the strain")
SLIPS = {
    "M left in kN·m": "unit",
    "radius left in mm or in": "unit",
    "ratio inverted": "exchange",
    "one strip only": "omitted",
    "wrong axis": "exchange",
    "whole depth for c": "double",
    "core stress without n": "formula",
    "core's E for the radius": "exchange",
    "compression positive": "convention",
    "strips widened": "exchange",
    "width not transformed": "formula",
    "bh³/3": "formula",
    "core stress divided by n": "formula",
    "curvature for radius": "formula",
    "I miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    length, _, stress = working.units(s)
    h, core, side = working.lengths(s, "h b_core b_side")
    E_core, E_side = s.given("E_core", stress), s.given("E_side", stress)
    M = working.in_stress_formula(s, s.given("M", working.moment_unit(s)))
    n = s.r(E_side / E_core if s.slips("ratio inverted") else E_core / E_side)
    strips = side if s.slips("one strip only") else 2 * side
    if s.slips("strips widened"):
        b = s.r(n * strips) + core
    else:
        b = strips + (core if s.slips("width not transformed") else s.r(n * core))
    b = working.answer(s, "b_t", b)
    I = h * b**3 / 12 if s.slips("wrong axis") else b * h**3 / 12
    I = working.answer(s, "I", 4 * I if s.slips("bh³/3") else I, 4)
    c = h if s.slips("whole depth for c") else h / 2
    if s.method == "sum of EI":
        EI = s.r(E_core * s.r(core * h**3 / 12) + E_side * s.r(strips * h**3 / 12))
        working.stress(s, "sigma_side", M * c * E_side / EI)
        working.stress(s, "sigma_core", M * c * E_core / EI)
        rho = EI / M
    else:
        sigma = working.stress(s, "sigma_side", M * c / I)
        if s.slips("core stress divided by n"):
            n = 1 / n
        working.stress(s, "sigma_core", sigma if s.slips("core stress without n") else n * sigma)
        E = E_core if s.slips("core's E for the radius") else E_side
        rho = E * I / M if s.method == "transformed section" else c / s.r(sigma / E)
    if s.slips("curvature for radius"):
        s.write("rho", (12 if s.us else 1000) / rho)
    else:
        s.write("rho", rho, None if s.slips("radius left in mm or in") else length)
