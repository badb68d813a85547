"""Students of c-clamp."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("zero stress", "similar triangles", "I/(Ae)", "section modulus")
SLIPS = {
    "M in N·m": "unit",
    "psi written as ksi": "unit",
    "wrong axis": "exchange",
    "whole depth for c": "double",
    "arm to the inner edge": "face",
    "no P/A": "omitted",
    "P/A with the wrong sign": "sign",
    "bending the wrong way": "sign",
    "neutral axis from the edge": "face",
    "I miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    h, t, e = working.lengths(s, "h t e")
    P = working.force(s, "P")
    if s.slips("arm to the inner edge"):
        e -= h / 2
    if s.slips("wrong axis"):
        h, t = t, h
    I = working.answer(s, "I", t * h**3 / 12, 4)
    M = working.in_stress_formula(s, s.write("M", P * e, working.moment_unit(s)))
    A = s.r(h * t)
    if s.method == "section modulus":
        bending = M / s.r(t * h**2 / 6)
    else:
        bending = M * (h if s.slips("whole depth for c") else h / 2) / I
    scale = 1000 if s.us and s.slips("psi written as ksi") else 1
    inner, outer = working.two_faces(s, P / A, bending, -bending)
    faces = (
        working.stress(s, "sigma_inner", inner * scale),
        working.stress(s, "sigma_outer", outer * scale),
    )
    y = working.neutral_offset(s, faces, h / 2, P / A, M / I, I / (A * e))
    working.answer(s, "y_0", h / 2 - y if s.slips("neutral axis from the edge") else y)
