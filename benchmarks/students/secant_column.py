"""Students of secant-column."""

from math import cos, pi, radians, sqrt

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("P(e + δ)", "secant formula", "kL/2")
SLIPS = {
    "length left in m or ft": "unit",
    "calculator in degrees": "angle",
    "bore as D − t": "double",
    "J for I": "formula",
    "no − 1 in the deflection": "omitted",
    "moment as Pe": "omitted",
    "moment as Pδ": "omitted",
    "no P/A": "omitted",
    "diameter for c": "double",
    "P_cr miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    D, t, e = working.lengths(s, "D t e")
    L, E, P = member.span(s, "L"), member.modulus(s, "E"), working.force(s, "P")
    d = D - (t if s.slips("bore as D − t") else 2 * t)
    A, I = s.r(pi * (D**2 - d**2) / 4), s.r(pi * (D**4 - d**4) / (32 if s.slips("J for I") else 64))
    P_cr, r = member.load(s, "P_cr", pi**2 * E * I / L**2), s.r(sqrt(I / A))
    angle = s.r(sqrt(P / (E * I))) * L / 2 if s.method == "kL/2" else pi / 2 * sqrt(s.r(P / P_cr))

    def secant(value: float) -> float:
        return s.r(1 / cos(radians(value) if s.slips("calculator in degrees") else s.r(value)))

    delta = s.write("delta", e * (secant(angle) - (not s.slips("no − 1 in the deflection"))))
    c, direct = D if s.slips("diameter for c") else D / 2, 0 if s.slips("no P/A") else 1
    if s.method == "secant formula":
        growth = secant(s.r(L / (2 * r)) * s.r(sqrt(P / (E * A))))
        s.write("sigma_max", s.r(P / A) * (direct + s.r(e * c / r**2) * growth))
    else:
        arm = e if s.slips("moment as Pe") else delta if s.slips("moment as Pδ") else e + delta
        s.write("sigma_max", direct * s.r(P / A) + s.r(s.r(P * arm) * c / I))
