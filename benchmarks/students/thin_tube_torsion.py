"""Students of thin-tube-torsion."""

from benchmarks.students import Student
from benchmarks.students import member_working as member

METHODS = ("torsion constant", "shear flow", "stresses first")
SLIPS = {
    "T left in N·m": "unit",
    "length left in m or ft": "unit",
    "angle left in radians": "unit",
    "outside dimensions": "formula",
    "inside dimensions": "double",
    "area of the metal": "formula",
    "no 2 in the shear flow": "double",
    "two walls in the circuit": "double",
    "thicknesses exchanged in the circuit": "exchange",
    "q miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    b, h, t_1, t_2 = member.printed(s, "b h t_1 t_2")
    T, L, G = member.torque(s, s.given("T")), member.span(s, "L"), member.modulus(s, "G")
    walls = 0 if s.slips("outside dimensions") else 2 if s.slips("inside dimensions") else 1
    b, h = b - walls * t_2, h - walls * t_1
    A = s.r(2 * (b * t_1 + h * t_2) if s.slips("area of the metal") else b * h)
    flow = T / (A if s.slips("no 2 in the shear flow") else 2 * A)
    q = member.answer(s, "q", flow)
    if s.method != "stresses first":
        flow = q
    s.write("tau_1", flow / t_1)
    s.write("tau_2", flow / t_2)
    if s.slips("thicknesses exchanged in the circuit"):
        t_1, t_2 = t_2, t_1
    circuit = s.r((s.r(b / t_1) + s.r(h / t_2)) * (1 if s.slips("two walls in the circuit") else 2))
    if s.method == "shear flow":
        member.rotation(s, "phi", q * L * circuit / (2 * A * G))
    else:
        member.rotation(s, "phi", T * L / (G * s.r(4 * A**2 / circuit)))
