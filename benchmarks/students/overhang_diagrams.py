"""Students of overhang-diagrams."""

from math import sqrt

from benchmarks.students import Student
from benchmarks.students import member_working as member

METHODS = ("moments about B", "moments about A", "areas of the shear diagram")
SLIPS = {
    "resultant at the wrong third": "face",
    "resultant at mid-span": "formula",
    "no half in the resultant": "double",
    "couple with the wrong sign": "sign",
    "couple left out of the reactions": "omitted",
    "couple left out of the moments": "omitted",
    "shear to the right of B": "formula",
    "zero shear as for a uniform load": "formula",
    "hogging written as positive": "sign",
    "couple times its distance": "formula",
    "P's arm from B": "formula",
    "P left out of the forces": "omitted",
    "peak intensity at the cut": "formula",
    "peak at mid-span": "formula",
    "first reaction miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    L, a, c, w, P, M_0 = member.printed(s, "L a c w_0 P M_0")
    if s.case("couple") == "anticlockwise":
        M_0 = -M_0
    share = 1 if s.slips("no half in the resultant") else 1 / 2
    arm = 2 / 3 if s.slips("resultant at the wrong third") else 1 / 3
    if arm < 0.5 and s.slips("resultant at mid-span"):
        arm = 1 / 2
    if s.slips("couple with the wrong sign"):
        M_0 = -M_0
    W, couple = s.r(share * w * L), 0 if s.slips("couple left out of the reactions") else M_0
    if s.slips("couple times its distance"):
        couple *= c
    total = W + (0 if s.slips("P left out of the forces") else P)
    slip = "first reaction miscalculated"
    if s.method == "moments about A":
        reach = a if s.slips("P's arm from B") else L + a
        moment = s.r(W * s.r((1 - arm) * L)) + s.r(P * reach) + couple
        R_B = s.write("R_B", s.miscalculated(slip, moment / L))
        R_A = s.write("R_A", total - R_B)
    else:
        moment = s.r(W * s.r(arm * L)) - s.r(P * a) - couple
        R_A = s.write("R_A", s.miscalculated(slip, moment / L))
        R_B = s.write("R_B", total - R_A)
    V_B = P - R_B if s.method == "moments about A" else R_A - W
    s.write("V_B", P if s.slips("shear to the right of B") else V_B)
    jump, rate = 0 if s.slips("couple left out of the moments") else M_0, s.r(share * w / L)

    def bending(x: float) -> float:
        load = w * x**2 / 6 if s.slips("peak intensity at the cut") else rate * arm * x**3
        return s.r(R_A * x) - s.r(load) + (jump if x >= c else 0)

    s.write("M_D", bending(c))
    uniform = s.slips("zero shear as for a uniform load")
    x = R_A / w if uniform else sqrt(R_A / rate)
    x = s.write("x_0", L / 2 if s.slips("peak at mid-span") else x)
    by_area = s.method == "areas of the shear diagram"
    s.write("M_max", s.r(2 / 3 * R_A * x) + jump if by_area else bending(x))
    # A student sees P·a at a glance, and keeps the moment from the left only if it agrees.
    agrees = 15 * P * a > w * L**2 / 6 and abs(bending(L) + P * a) < 0.03 * P * a
    M_B = bending(L) if by_area and agrees else -P * a
    s.write("M_B", abs(M_B) if s.slips("hogging written as positive") else M_B)
