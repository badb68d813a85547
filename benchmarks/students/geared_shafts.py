"""Students of geared-shafts."""

from benchmarks.students import Student
from benchmarks.students import member_working as member

METHODS = ("gear ratio", "tooth force", "twist from stress")
SLIPS = {
    "T left in N·m": "unit",
    "lb beside ksi": "unit",
    "angle left in radians": "unit",
    "I for J": "formula",
    "diameter for c": "double",
    "torque ratio inverted": "exchange",
    "same torque in both shafts": "formula",
    "rotation ratio inverted": "exchange",
    "gear's rotation left out at D": "omitted",
    "ratio of the shafts' diameters": "exchange",
    "gears turn equally": "formula",
    "gear B added at D": "exchange",
    "both gears added at D": "formula",
    "twist subtracted at D": "sign",
    "phi_B miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    L_1, d_1, L_2, d_2, r_B, r_C, T = member.printed(s, "L_1 d_1 L_2 d_2 r_B r_C T")
    G, ratio = member.modulus(s, "G"), s.r(r_B / r_C)
    T_AB = s.r(T / r_C) * r_B if s.method == "tooth force" else T * ratio
    if s.slips("torque ratio inverted"):
        T_AB = T / ratio
    elif s.slips("same torque in both shafts"):
        T_AB = T
    elif s.slips("ratio of the shafts' diameters"):
        T_AB = T * d_1 / d_2
    scale = 1000 if s.us and not s.slips("lb beside ksi") else 1
    T_1, T_2 = (member.torque(s, value) / scale for value in (s.write("T_AB", T_AB), T))

    def twist(part: str, torque: float, L: float, d: float) -> float:
        J = member.polar(s, d)
        tau = s.write(part, member.shaft_stress(s, torque, d, J))
        return 2 * tau * L / (G * d) if s.method == "twist from stress" else torque * L / (G * J)

    phi_B = member.rotation(s, "phi_B", twist("tau_1", T_1, L_1, d_1))
    turn = 1 / ratio if s.slips("rotation ratio inverted") else ratio
    if s.slips("gears turn equally"):
        turn = 1
    phi_C = member.rotation(s, "phi_C", phi_B * turn)
    carried = 0 if s.slips("gear's rotation left out at D") else phi_C
    if s.slips("gear B added at D"):
        carried = phi_B
    elif s.slips("both gears added at D"):
        carried += phi_B
    elif s.slips("twist subtracted at D"):
        carried = -carried
    member.rotation(s, "phi_D", abs(carried + s.r(twist("tau_2", T_2, L_2, d_2))))
