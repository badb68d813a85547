"""Students of stepped-shaft."""

from math import degrees

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("from the free end", "from the reaction", "twists in degrees")
SLIPS = {
    "T left in N·m": "unit",
    "modulus left in GPa": "unit",
    "angle left in radians": "unit",
    "I for J": "formula",
    "diameter for c": "double",
    "bore ignored": "omitted",
    "applied torques as internal": "omitted",
    "torques with the wrong sign": "sign",
    "twists added as magnitudes": "sign",
    "torques added as magnitudes": "sign",
    "(d − dᵢ)⁴": "formula",
    "greatest torque governs": "formula",
    "thinnest segment governs": "formula",
    "only the last segment twists": "omitted",
    "J_1 miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    T_B, T_C, T_D, d_i = member.printed(s, "T_B T_C T_D d_i")
    lengths, diameters = member.printed(s, "L_1 L_2 L_3"), member.printed(s, "d_1 d_2 d_3")
    G, sign = member.modulus(s, "G"), -1 if s.slips("torques with the wrong sign") else 1
    if not s.slips("torques added as magnitudes"):
        T_B, T_C, T_D = (
            -T if name in s.case("clockwise") else T
            for name, T in (("B", T_B), ("C", T_C), ("D", T_D))
        )
    if s.slips("applied torques as internal"):
        T_BC, T_AB = s.write("T_BC", sign * T_C), s.write("T_AB", sign * T_B)
    elif s.method == "from the reaction":
        T_AB = s.write("T_AB", sign * (T_B + T_C + T_D))
        T_BC = s.write("T_BC", T_AB - sign * T_B)
    else:
        T_BC = s.write("T_BC", sign * (T_D + T_C))
        T_AB = s.write("T_AB", T_BC + sign * T_B)
    J = [member.polar(s, d) for d in diameters]
    if s.slips("(d − dᵢ)⁴"):
        J[0] = member.polar(s, diameters[0] - d_i)
    elif not s.slips("bore ignored"):
        J[0] -= member.polar(s, d_i)
    J[0] = working.answer(s, "J_1", J[0], 4)
    torques = [member.torque(s, T) for T in (T_AB, T_BC, sign * T_D)]
    stresses = {
        name: s.r(member.shaft_stress(s, torques[i], diameters[i], J[i]))
        for i, name in enumerate(s.options("segment"))
    }
    if s.slips("greatest torque governs"):
        name, _ = max(zip(stresses, torques, strict=True), key=lambda pair: abs(pair[1]))
        stresses = {name: stresses[name]}
    elif s.slips("thinnest segment governs"):
        stresses = dict([stresses.popitem()])
    s.write("tau_max", member.governing(s, "segment", stresses, least=False))
    twists = [s.r(torques[i] * lengths[i] / (G * J[i])) for i in range(3)]
    if s.slips("twists added as magnitudes"):
        twists = [abs(twist) for twist in twists]
    elif s.slips("only the last segment twists"):
        twists = twists[2:]
    if s.method == "twists in degrees":
        s.write("phi", sum(s.r(degrees(twist)) for twist in twists))
    else:
        member.rotation(s, "phi", sum(twists))
