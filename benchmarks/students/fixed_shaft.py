"""Students of fixed-shaft."""

from benchmarks.students import Student
from benchmarks.students import member_working as member

METHODS = ("ratio of torques", "release B", "stiffnesses")
SLIPS = {
    "T left in N·m": "unit",
    "modulus left in GPa": "unit",
    "angle left in radians": "unit",
    "I for J": "formula",
    "diameter for c": "double",
    "torque shared equally": "formula",
    "shared by length alone": "formula",
    "reactions exchanged": "exchange",
    "both twists added": "double",
    "T_A miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    L_1, L_2, d_1, d_2, T = member.printed(s, "L_1 L_2 d_1 d_2 T")
    G, J_1, J_2 = member.modulus(s, "G"), member.polar(s, d_1), member.polar(s, d_2)
    k_1, k_2 = s.r(G * J_1 / L_1), s.r(G * J_2 / L_2)
    if s.slips("torque shared equally"):
        T_A = T / 2
    elif s.slips("shared by length alone"):
        T_A = T * L_2 / (L_1 + L_2)
    elif s.method == "ratio of torques":
        T_A = T / s.r(1 + s.r(J_2 * L_1 / (J_1 * L_2)))
    elif s.method == "release B":
        T_A = T - s.r(s.r(T * L_1 / J_1) / (s.r(L_1 / J_1) + s.r(L_2 / J_2)))
    else:
        T_A = T * s.r(k_1 / (k_1 + k_2))
    T_A = member.answer(s, "T_A", T - T_A if s.slips("reactions exchanged") else T_A)
    T_1, T_2 = member.torque(s, T_A), member.torque(s, s.write("T_B", T - T_A))
    left, right = s.options("segment")
    stresses = {
        left: s.r(member.shaft_stress(s, T_1, d_1, J_1)),
        right: s.r(member.shaft_stress(s, T_2, d_2, J_2)),
    }
    s.write("tau_max", member.governing(s, "segment", stresses, least=False))
    twists = T_1 * L_1 / (G * J_1), T_2 * L_2 / (G * J_2)
    if s.slips("both twists added"):
        phi = sum(twists)
    elif s.method == "stiffnesses":
        phi = member.torque(s, T) / (k_1 + k_2)
    else:
        phi = twists[s.method == "release B"]
    member.rotation(s, "phi", phi)
