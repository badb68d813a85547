"""Students of rectangular-column."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("M/S and S/A", "Mc/I and the middle third", "P/A times a bracket")
SLIPS = {
    "force left in kN": "unit",
    "ksi written as psi": "unit",
    "M left in kN·m": "unit",
    "wrong axis": "exchange",
    "bh²/12": "formula",
    "no P/A": "omitted",
    "compression positive": "convention",
    "faces exchanged": "boxes",
    "whole middle third": "double",
    "S miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    b, d, e = working.lengths(s, "b d e")
    P = working.force(s, "P")
    if s.us and s.slips("ksi written as psi"):
        P /= 1000
    direct = working.stress(s, "sigma_0", -P / s.r(b * d))
    if s.slips("wrong axis"):
        b, d = d, b
    S = working.answer(s, "S", d * b**2 / (12 if s.slips("bh²/12") else 6), 3)
    M = working.in_stress_formula(s, s.r(P * e))
    if s.method == "M/S and S/A":
        bending, limit = M / S, S / s.r(b * d)
    elif s.method == "P/A times a bracket":
        bending, limit = -direct * 6 * (M / P) / b, b / 6
    else:
        bending, limit = M * (b / 2) / s.r(d * b**3 / 12), b / 6
    near, far = working.two_faces(s, direct, -bending, bending)
    working.stress(s, "sigma_near", near)
    working.stress(s, "sigma_far", far)
    working.answer(s, "e_max", b / 3 if s.slips("whole middle third") else limit)
    if s.slips("faces exchanged"):
        s.exchange("sigma_near", "sigma_far")
