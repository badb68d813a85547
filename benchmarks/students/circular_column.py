"""Students of circular-column."""

from math import pi

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("Mc/I and I/(Ac)", "section modulus and D/8", "P/A times a bracket")
SLIPS = {
    "force left in kN": "unit",
    "M left in kN·m": "unit",
    "diameter as radius": "double",
    "polar moment": "formula",
    "diameter for c": "double",
    "no P/A": "omitted",
    "compression positive": "convention",
    "middle third": "formula",
    "minus sign dropped": "sign",
    "I miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    D, e = working.lengths(s, "D e")
    P = working.force(s, "P")
    if s.slips("diameter as radius"):
        D *= 2
    A = s.r(pi * D**2 / 4)
    direct = working.stress(s, "sigma_0", -P / A)
    I = working.answer(s, "I", pi * D**4 / (32 if s.slips("polar moment") else 64), 4)
    M = working.in_stress_formula(s, s.r(P * e))
    if s.method == "Mc/I and I/(Ac)":
        c = D if s.slips("diameter for c") else D / 2
        bending, limit = M * c / I, I / (A * c)
    elif s.method == "P/A times a bracket":
        bending, limit = -direct * 8 * (M / P) / D, D / 8
    else:
        bending, limit = M / s.r(pi * D**3 / 32), D / 8
    near, far = working.two_faces(s, direct, -bending, bending)
    working.stress(s, "sigma_near", near)
    working.stress(s, "sigma_far", far)
    working.answer(s, "e_max", D / 6 if s.slips("middle third") else limit)
