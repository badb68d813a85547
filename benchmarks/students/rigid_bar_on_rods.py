"""Students of rigid-bar-on-rods."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("ratio of forces", "rotation", "F_2 from moments")
SLIPS = {
    "force left in kN": "unit",
    "modulus left in GPa": "unit",
    "length left in m or ft": "unit",
    "equal stretches": "formula",
    "similar triangles inverted": "exchange",
    "forces in proportion to distance": "formula",
    "forces add up to P": "formula",
    "rod's stretch as the movement of D": "formula",
    "b measured from B": "formula",
    "moduli cancelled": "formula",
    "stiffness for flexibility": "formula",
    "stretches added": "formula",
    "lever upside down": "exchange",
    "F_1 miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    a, b, L, P, A_1, A_2 = member.printed(s, "a b L P A_1 A_2")
    L_1, L_2 = (s.given(n) if s.us else member.span(s, n) for n in ("L_1", "L_2"))
    k_1, k_2 = s.r(member.modulus(s, "E_1") * A_1 / L_1), s.r(member.modulus(s, "E_2") * A_2 / L_2)
    if s.slips("b measured from B"):
        b += a
    stretches = b / a
    if s.slips("equal stretches"):
        stretches = 1
    elif s.slips("similar triangles inverted"):
        stretches = a / b
    elif s.slips("moduli cancelled"):
        stretches *= s.given("E_1") / s.given("E_2")
    elif s.slips("stiffness for flexibility"):
        stretches *= (k_1 / k_2) ** 2
    ratio = s.r(b / a if s.slips("forces in proportion to distance") else stretches * k_2 / k_1)
    if s.slips("forces add up to P"):
        F_1 = member.answer(s, "F_1", P / (1 + ratio))
        F_2 = s.write("F_2", P - F_1)
    elif s.method == "rotation":
        turn = s.r(P * L / (s.r(k_1 * a**2) + s.r(ratio * k_1 * a * b)))
        F_1, F_2 = member.answer(s, "F_1", k_1 * a * turn), s.write("F_2", ratio * k_1 * a * turn)
    else:
        F_1 = member.answer(s, "F_1", s.r(P * L) / s.r(a + ratio * b))
        F_2 = s.write(
            "F_2", ratio * F_1 if s.method == "ratio of forces" else (P * L - F_1 * a) / b
        )
    scale = 1 if s.us or s.slips("force left in kN") else 1000
    working.stress(s, "sigma_1", F_1 * scale / A_1)
    working.stress(s, "sigma_2", F_2 * scale / A_2)
    F, k, arm = (F_1, k_1, a) if s.method == "rotation" else (F_2, k_2, b)
    lever = 1 if s.slips("rod's stretch as the movement of D") else L / arm
    if s.slips("stretches added"):
        s.write("delta_D", s.r(F_1 * scale / k_1) + s.r(F_2 * scale / k_2))
    else:
        s.write(
            "delta_D", s.r(F * scale / k) * (arm / L if s.slips("lever upside down") else lever)
        )
