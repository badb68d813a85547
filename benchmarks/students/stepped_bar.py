"""Students of stepped-bar."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("segments", "from the reaction", "stresses", "each load alone")
SLIPS = {
    "force left in kN": "unit",
    "modulus left in GPa": "unit",
    "modulus in psi beside kips": "unit",
    "diameter as radius": "double",
    "applied loads as internal forces": "omitted",
    "forces with the wrong sign": "sign",
    "stretches added as magnitudes": "sign",
    "stress where the force is greatest": "formula",
    "last segment left out": "omitted",
    "N_2 miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    P_B, P_C, P_D = member.printed(s, "P_B P_C P_D")
    lengths, E = working.lengths(s, "L_1 L_2 L_3"), member.modulus(s, "E")
    areas = [member.circle(s, d) for d in working.lengths(s, "d_1 d_2 d_3")]
    if s.slips("forces with the wrong sign"):
        P_B, P_C, P_D = -P_B, -P_C, -P_D
    if s.slips("applied loads as internal forces"):
        N_1, N_2 = s.write("N_1", P_B), s.write("N_2", P_C)
    elif s.method == "from the reaction":
        N_1 = s.write("N_1", P_B + P_C + P_D)
        N_2 = member.answer(s, "N_2", N_1 - P_B)
    else:
        N_2 = member.answer(s, "N_2", P_C + P_D)
        N_1 = s.write("N_1", N_2 + P_B)
    scale = 1 if s.us or s.slips("force left in kN") else 1000
    forces = [N * scale for N in (N_1, N_2, P_D)]
    stresses = [s.r(N / A) for N, A in zip(forces, areas, strict=True)]
    judged = forces if s.slips("stress where the force is greatest") else stresses
    s.write("sigma_max", abs(stresses[max(range(3), key=lambda i: abs(judged[i]))]))
    if s.method == "each load alone":
        flexibilities = [s.r(L / (A * E)) for L, A in zip(lengths, areas, strict=True)]
        loads = (N_1 - N_2, N_2 - P_D, P_D)
        terms = [s.r(P * scale * sum(flexibilities[: i + 1])) for i, P in enumerate(loads)]
    elif s.method == "stresses":
        terms = [s.r(stresses[i] * lengths[i] / E) for i in range(3)]
    else:
        terms = [s.r(forces[i] * lengths[i] / (areas[i] * E)) for i in range(3)]
    if s.method != "each load alone" and s.slips("last segment left out"):
        terms.pop()
    s.write("delta_D", sum(map(abs, terms) if s.slips("stretches added as magnitudes") else terms))
