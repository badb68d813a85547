"""Students of deflection-superposition."""

from benchmarks.students import Student
from benchmarks.students import member_working as member

METHODS = ("straight beyond B", "table", "whole span less the rest", "moment-area")
SLIPS = {
    "feet beside inches": "unit",
    "12 in² to the ft²": "unit",
    "modulus left in GPa": "unit",
    "deflection left in m or ft": "unit",
    "slope in degrees": "unit",
    "deflection of B as the tip's": "omitted",
    "load over the whole span": "formula",
    "load as a point force": "formula",
    "slope of F alone": "omitted",
    "upward force taken as downward": "sign",
    "delta_F miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    L, a, w, F = member.printed(s, "L a w F")
    EI = member.stiffness(s)
    if s.slips("load over the whole span"):
        a = L
    turn = s.r(w * a**3 / (6 * EI))
    if s.slips("load as a point force"):
        turn = s.r(w * a * (a / 2) ** 2 / (2 * EI))
        delta_w = turn * (L - a / 6)
    elif s.method == "table":
        delta_w = w * a**3 * (4 * L - a) / (24 * EI)
    elif s.method == "whole span less the rest":
        rest = s.r(w * (3 * L**4 - 4 * a**3 * L + a**4) / (24 * EI))
        delta_w = s.r(w * L**4 / (8 * EI)) - rest
    elif s.method == "moment-area":
        delta_w = turn * s.r(L - a / 4)
    else:
        beyond = 0 if s.slips("deflection of B as the tip's") else s.r(turn * (L - a))
        delta_w = s.r(w * a**4 / (8 * EI)) + beyond
    delta_w = member.deflection(s, "delta_w", delta_w)
    sign = -1 if s.case("force") == "up" and not s.slips("upward force taken as downward") else 1
    s.write("delta", abs(delta_w + sign * member.deflection(s, "delta_F", F * L**3 / (3 * EI))))
    turn = 0 if s.slips("slope of F alone") else turn
    member.slope(s, "theta", abs(sign * s.r(F * L**2 / (2 * EI)) + turn))
