"""Students of overhang-deflection."""

from benchmarks.students import Student
from benchmarks.students import member_working as member

METHODS = ("superposition", "one formula")
SLIPS = {
    "modulus left in GPa": "unit",
    "feet beside inches": "unit",
    "slope in degrees": "unit",
    "slope of the far end": "double",
    "overhang as a cantilever only": "omitted",
    "arm from A": "formula",
    "deflection positive downward": "sign",
    "theta_B miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    (L, a), EI, load = member.printed(s, "L a"), member.stiffness(s), s.case("load")
    s.choose_picture("shape")
    if load == "tip force":
        F = s.given("F")
        divisor = 6 if s.slips("slope of the far end") else 3
        theta = member.slope(s, "theta_B", -F * a * L / (divisor * EI))
        if s.method == "one formula":
            rise = -F * a**2 * (L + a) / (3 * EI)
        else:
            turned = 0 if s.slips("overhang as a cantilever only") else s.r(theta * a)
            rise = turned - s.r(F * a**3 / (3 * EI))
    else:
        slope = s.given("w") * L**3 / 24 if load == "uniform" else s.given("F") * L**2 / 16
        rise = member.slope(s, "theta_B", slope / EI) * (L + a if s.slips("arm from A") else a)
    sign = -1 if s.slips("deflection positive downward") else 1
    s.write("delta_C", sign * rise * (12 if s.us else 1000))
