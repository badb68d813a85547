"""Students of heated-bars."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("flexibilities", "stress as the unknown", "rise after contact")
SLIPS = {
    "modulus left in GPa": "unit",
    "N written as kN": "unit",
    "273 added to the rise": "unit",
    "gap ignored": "omitted",
    "gap with the wrong sign": "sign",
    "only bar 1 expands": "omitted",
    "stiffnesses added": "formula",
    "each stress as EαΔT": "formula",
    "minus sign dropped": "sign",
    "coefficients exchanged": "exchange",
    "gap as the shortening": "formula",
    "only bar 2 shortens": "omitted",
    "areas exchanged in the stresses": "exchange",
    "total area": "formula",
    "force shared by the bars": "formula",
    "same stress in both": "formula",
    "gap assumed to close": "formula",
    "rise at first contact": "omitted",
    "F miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    L_1, L_2, A_1, A_2, gap, dT = member.printed(s, "L_1 L_2 A_1 A_2 gap dT")
    alpha_1, alpha_2 = (alpha * 1e-6 for alpha in member.printed(s, "alpha_1 alpha_2"))
    E_1, E_2 = member.modulus(s, "E_1"), member.modulus(s, "E_2")
    if not s.us and s.slips("273 added to the rise"):
        dT += 273
    if gap and s.slips("gap ignored"):
        gap = 0
    elif gap and s.slips("gap with the wrong sign"):
        gap = -gap
    if s.slips("coefficients exchanged"):
        alpha_1, alpha_2 = alpha_2, alpha_1
    growths = alpha_1 * L_1, 0 if s.slips("only bar 1 expands") else alpha_2 * L_2
    if s.method == "rise after contact":
        excess = s.r(sum(growths)) * (dT - s.r(gap / s.r(sum(growths))))
    else:
        excess = s.r(sum(s.r(growth * dT) for growth in growths)) - gap
    if excess < 0:
        excess = -excess if s.slips("gap assumed to close") else 0
    elif gap > 0 and s.slips("gap as the shortening"):
        excess = gap
    if s.slips("stiffnesses added"):
        F = excess * (s.r(E_1 * A_1 / L_1) + s.r(E_2 * A_2 / L_2))
    elif s.slips("only bar 2 shortens"):
        F = excess * s.r(E_2 * A_2 / L_2)
    elif s.method == "stress as the unknown":
        F = A_1 * s.r(excess / (s.r(L_1 / E_1) + s.r(s.r(A_1 / A_2) * L_2 / E_2)))
    else:
        F = excess / s.r(s.r(L_1 / (E_1 * A_1)) + s.r(L_2 / (E_2 * A_2)))
    alone = s.slips("each stress as EαΔT")
    F = member.load(s, "F", E_1 * alpha_1 * dT * A_1 if alone else F)
    f_1, f_2 = s.r(L_1 / (E_1 * A_1)), s.r(L_2 / (E_2 * A_2))
    s.write("delta_1", s.r(growths[0] * dT) - s.r(F * f_1))
    push = 0 if s.slips("rise at first contact") else working.force(s, "push")
    s.write("dT_0", (gap + s.r(push * (f_1 + f_2))) / s.r(sum(growths)))
    if s.slips("areas exchanged in the stresses"):
        A_1, A_2 = A_2, A_1
    elif s.slips("total area"):
        A_1 = A_2 = A_1 + A_2
    elif s.slips("force shared by the bars"):
        F /= 2
    elif s.slips("same stress in both"):
        A_2 = A_1
    working.stress(s, "sigma_1", -F / A_1)
    working.stress(s, "sigma_2", -E_2 * alpha_2 * dT if alone else -F / A_2)
