"""Students of bar-between-walls."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("release B", "solve for R_A", "stiffnesses", "load after contact")
SLIPS = {
    "force left in kN": "unit",
    "modulus left in GPa": "unit",
    "gap ignored": "omitted",
    "gap with the wrong sign": "sign",
    "load shared equally": "formula",
    "areas ignored": "formula",
    "reactions exchanged": "exchange",
    "minus sign dropped": "sign",
    "whole load in segment 1": "omitted",
    "gap assumed to close": "formula",
    "load at first contact": "omitted",
    "R_B miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    L_1, L_2, gap = working.lengths(s, "L_1 L_2 gap")
    A_1, A_2 = member.areas(s, "A_1 A_2")
    P, E = working.force(s, "P"), member.modulus(s, "E")
    if gap and s.slips("gap ignored"):
        gap = 0
    elif gap and s.slips("gap with the wrong sign"):
        gap = -gap
    f_1, f_2 = L_1 / (A_1 * E), L_2 / ((A_1 if s.slips("areas ignored") else A_2) * E)
    if s.slips("load shared equally"):
        R_B = P / 2
    elif s.method == "release B":
        R_B = (s.r(P * f_1) - gap) / s.r(s.r(f_1) + s.r(f_2))
    elif s.method == "solve for R_A":
        R_B = P - s.r((s.r(P * f_2) + gap) / s.r(s.r(f_1) + s.r(f_2)))
    elif s.method == "stiffnesses":
        k_1, k_2 = s.r(1 / f_1), s.r(1 / f_2)
        R_B = k_2 * (s.r((P + k_2 * gap) / (k_1 + k_2)) - gap)
    else:
        R_B = (P - s.r(gap / f_1)) * s.r(f_1 / (f_1 + f_2))
    R_B = -R_B if R_B < 0 and s.slips("gap assumed to close") else max(R_B, 0)
    unit = "kN" if not s.us and s.slips("force left in kN") else working.units(s)[1]
    R_B = member.answer(s, "R_B", P - R_B if s.slips("reactions exchanged") else R_B, unit)
    R_A = s.write("R_A", P - R_B, unit)
    working.stress(s, "sigma_1", (P if s.slips("whole load in segment 1") else R_A) / A_1)
    working.stress(s, "sigma_2", -R_B / A_2)
    s.write("delta_C", R_A * s.r(f_1))
    push = 0 if s.slips("load at first contact") else working.force(s, "push")
    if s.method == "stiffnesses":
        P_0 = push + s.r(1 / f_1) * s.r(gap + s.r(push * f_2))
    else:
        P_0 = (gap + s.r(push * s.r(s.r(f_1) + s.r(f_2)))) / s.r(f_1)
    s.write("P_0", P_0, unit)
