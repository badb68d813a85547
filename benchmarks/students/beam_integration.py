"""Students of beam-integration."""

from math import sqrt

from benchmarks.students import Student
from benchmarks.students import member_working as member

METHODS = ("Macaulay", "moment-area", "table")
SLIPS = {
    "feet beside inches": "unit",
    "modulus left in GPa": "unit",
    "deflection left in m or ft": "unit",
    "slope in degrees": "unit",
    "reaction of the other end": "exchange",
    "load left out of the constant": "omitted",
    "largest deflection at mid-span": "formula",
    "load as a point force": "formula",
    "R_A miscalculated": "arithmetic",
    "theta_A miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    L, b, w = member.printed(s, "L b w")
    EI, W = member.stiffness(s), s.r(w * b)
    arm = L - b / 2 if s.slips("reaction of the other end") else b / 2
    R = member.answer(s, "R_A", W * arm / L)
    load = s.r(W * (b / 2) ** 3 / 6 if s.slips("load as a point force") else w * b**4 / 24)
    if s.method == "table" and not s.slips("load as a point force"):
        C = w * b**2 * s.r(2 * L**2 - b**2) / (24 * L)
    else:
        C = (s.r(R * L**3 / 6) - (0 if s.slips("load left out of the constant") else load)) / L
    theta = member.slope(s, "theta_A", s.r(C) / EI)
    C = theta * EI if s.method == "moment-area" else s.r(C)
    x = s.write("x_max", L / 2 if s.slips("largest deflection at mid-span") else sqrt(2 * C / R))
    if s.method == "moment-area":
        member.deflection(s, "delta_max", s.r(R * x**2 / 2) * s.r(2 * x / 3) / EI)
    else:
        member.deflection(s, "delta_max", (s.r(C * x) - s.r(R * x**3 / 6)) / EI)
