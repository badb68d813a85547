"""Students of open-link-chain."""

from math import pi

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("zero stress", "similar triangles", "I/(Ae)")
SLIPS = {
    "M in N·m": "unit",
    "psi written as ksi": "unit",
    "diameter as radius": "double",
    "polar moment": "formula",
    "radius added to the arm": "face",
    "half the pull": "formula",
    "no P/A": "omitted",
    "bending the wrong way": "sign",
    "radius taken off the arm": "face",
    "moment of both forces": "formula",
    "bh³/12": "formula",
    "P/A with the wrong sign": "sign",
    "neutral axis from the face": "face",
    "area miscalculated": "arithmetic",
    "M miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    d, e = working.lengths(s, "d e")
    P = working.force(s, "P") / (2 if s.slips("half the pull") else 1)
    if s.slips("radius added to the arm"):
        e += d / 2
    elif s.slips("radius taken off the arm"):
        e -= d / 2
    elif s.slips("moment of both forces"):
        e *= 2
    c = d if s.slips("diameter as radius") else d / 2
    A = s.r(s.miscalculated("area miscalculated", pi * c**2))
    I = s.r(pi * c**4 / (2 if s.slips("polar moment") else 4))
    if s.slips("bh³/12"):
        I = s.r(d**4 / 12)
    M = s.write("M", s.miscalculated("M miscalculated", P * e), working.moment_unit(s))
    M = working.in_stress_formula(s, M)
    scale = 1000 if s.us and s.slips("psi written as ksi") else 1
    inner, outer = working.two_faces(s, P / A, M * c / I, -M * c / I)
    faces = (
        working.stress(s, "sigma_inner", inner * scale),
        working.stress(s, "sigma_outer", outer * scale),
    )
    offset = working.neutral_offset(s, faces, c, P / A, M / I, I / (A * e))
    working.answer(s, "y_0", c + offset if s.slips("neutral axis from the face") else offset)
