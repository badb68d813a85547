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
    "load shared equally": "formula",
    "resultant at the end": "double",
    "w as the whole load": "formula",
    "slope of a loaded span": "formula",
    "load added in the constant": "sign",
    "unloaded length in the bracket": "exchange",
    "largest deflection at zero shear": "formula",
    "no half in the slope": "formula",
    "x from B": "face",
    "cubic term left out": "omitted",
    "5wL⁴/384EI": "formula",
    "R_A miscalculated": "arithmetic",
    "theta_A miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    L, b, w = member.printed(s, "L b w")
    EI, W = member.stiffness(s), s.r(w * b)
    arm = L - b / 2 if s.slips("reaction of the other end") else b / 2
    if s.slips("load shared equally"):
        arm = L / 2
    elif s.slips("resultant at the end"):
        arm = b
    R = member.answer(s, "R_A", (w if s.slips("w as the whole load") else W) * arm / L)
    load = s.r(W * (b / 2) ** 3 / 6 if s.slips("load as a point force") else w * b**4 / 24)
    if s.method == "table" and not s.slips("load as a point force"):
        C = w * b**2 * s.r(2 * L**2 - b**2) / (24 * L)
    elif s.slips("slope of a loaded span"):
        C = w * L**3 / 24
    elif s.slips("load added in the constant"):
        C = (s.r(R * L**3 / 6) + load) / L
    elif s.slips("unloaded length in the bracket"):
        C = abs(s.r(R * L**3 / 6) - s.r(w * (L - b) ** 4 / 24)) / L
    else:
        C = (s.r(R * L**3 / 6) - (0 if s.slips("load left out of the constant") else load)) / L
    theta = member.slope(s, "theta_A", s.r(C) / EI)
    C = theta * EI if s.method == "moment-area" else s.r(C)
    if s.slips("largest deflection at mid-span"):
        x = L / 2
    elif s.slips("largest deflection at zero shear"):
        x = L - b + R / w
    else:
        x = sqrt((1 if s.slips("no half in the slope") else 2) * C / R)
    x = L - s.write("x_max", L - x) if s.slips("x from B") else s.write("x_max", x)
    if s.slips("5wL⁴/384EI"):
        member.deflection(s, "delta_max", 5 * w * L**4 / (384 * EI))
    elif s.slips("cubic term left out"):
        member.deflection(s, "delta_max", C * x / EI)
    elif s.method == "moment-area":
        member.deflection(s, "delta_max", s.r(R * x**2 / 2) * s.r(2 * x / 3) / EI)
    else:
        member.deflection(s, "delta_max", (s.r(C * x) - s.r(R * x**3 / 6)) / EI)
