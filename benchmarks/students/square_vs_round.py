"""Students of square-vs-round."""

from math import pi, sqrt

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("tabled moduli", "I/c")
SLIPS = {
    "M left in kN·m": "unit",
    "M in N·m": "unit",
    "diameter as radius": "double",
    "side equal to the diameter": "formula",
    "polar modulus": "formula",
    "whole depth for c": "double",
    "moment of the other support": "formula",
    "bent the wrong way": "sign",
    "stresses exchanged": "boxes",
    "a miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    D, L = working.lengths(s, "D L")
    is_simple = s.case("support") == "simple"
    arm = L / 4 if is_simple != s.slips("moment of the other support") else L
    M = working.in_stress_formula(s, s.r(working.force(s, "F") * arm))
    if s.slips("diameter as radius"):
        D *= 2
    a = working.answer(
        s, "a", D if s.slips("side equal to the diameter") else sqrt(s.r(pi * D**2 / 4))
    )
    polar = 2 if s.slips("polar modulus") else 1
    if s.method == "tabled moduli":
        square, circle = a**3 / 6, polar * pi * D**3 / 32
    else:
        share = 1 if s.slips("whole depth for c") else 0.5
        square, circle = s.r(a**4 / 12) / (a * share), s.r(polar * pi * D**4 / 64) / (D * share)
    square, circle = (
        working.answer(s, "S_square", square, 3),
        working.answer(s, "S_round", circle, 3),
    )
    if is_simple != s.slips("bent the wrong way"):
        M = -M
    working.stress(s, "sigma_square", M / square)
    working.stress(s, "sigma_round", M / circle)
    if s.slips("stresses exchanged"):
        s.exchange("sigma_square", "sigma_round")
