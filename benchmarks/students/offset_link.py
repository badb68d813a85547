"""Students of offset-link."""

from math import pi

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("outer less inner", "factored, with the section modulus", "P/A times a bracket")
SLIPS = {
    "M in N·m": "unit",
    "one wall off the diameter": "double",
    "diameter as radius": "double",
    "polar moment": "formula",
    "gap as the arm": "omitted",
    "diameter added to the gap": "double",
    "no P/A": "omitted",
    "P/A with the wrong sign": "sign",
    "compression positive": "convention",
    "A miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    D, t, a = working.lengths(s, "D t a")
    P = working.force(s, "P")
    arm = (
        a
        if s.slips("gap as the arm")
        else a + (D if s.slips("diameter added to the gap") else D / 2)
    )
    R, r = D / 2, (D - (t if s.slips("one wall off the diameter") else 2 * t)) / 2
    if s.slips("diameter as radius"):
        R, r = 2 * R, 2 * r
    k = pi / (2 if s.slips("polar moment") else 4)
    factored = s.method == "factored, with the section modulus"
    A = working.answer(
        s, "A", pi * (R**2 - r**2) if factored else s.r(pi * R**2) - s.r(pi * r**2), 2
    )
    I = working.answer(s, "I", k * (R**4 - r**4) if factored else s.r(k * R**4) - s.r(k * r**4), 4)
    M = working.in_stress_formula(s, s.write("M", P * s.r(arm), working.moment_unit(s)))
    bending = M / s.r(I / (D / 2)) if factored else M * (D / 2) / I
    inner, outer = working.two_faces(s, -P / A, -bending, bending)
    working.stress(s, "sigma_inner", inner)
    working.stress(s, "sigma_outer", outer)
