"""Students of power-shaft."""

from math import pi, radians

from benchmarks.students import Student
from benchmarks.students import member_working as member

METHODS = ("diameter", "radius from J", "handbook constant")
SLIPS = {
    "rpm as rad/s": "unit",
    "no 2π": "unit",
    "power left in kW": "unit",
    "torque left in lb·ft": "unit",
    "T left in N·m": "unit",
    "twist left in degrees": "unit",
    "twist left per m or ft": "unit",
    "radius given as diameter": "double",
    "the wrong extreme governs": "formula",
    "no 60": "unit",
    "I for J": "formula",
    "diameter for c": "double",
    "square root for cube root": "formula",
    "T miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    power, speed, twist = member.printed(s, "power speed twist_allow")
    tau, G = (s.given(name, "psi" if s.us else "MPa") for name in ("tau_allow", "G"))
    if s.method == "handbook constant":
        T = (63000 if s.us else 9550) * power / speed
    else:
        omega = s.r(2 * pi * s.r(speed / 60))
        omega = speed if s.slips("rpm as rad/s") else speed / 60 if s.slips("no 2π") else omega
        if s.slips("no 60"):
            omega *= 60
        if s.us:
            T = s.r(550 * power / omega) * (1 if s.slips("torque left in lb·ft") else 12)
        else:
            T = power * (1 if s.slips("power left in kW") else 1000) / omega
    T = member.torque(s, member.answer(s, "T", T))
    if not s.slips("twist left in degrees"):
        twist = s.r(radians(twist))
    if not s.slips("twist left per m or ft"):
        twist = s.r(twist / (12 if s.us else 1000))
    if s.method == "radius from J":
        twice = 1 if s.slips("radius given as diameter") else 2
        by_stress = twice * s.r((2 * s.r(T / tau) / pi) ** (1 / 3))
        by_twist = twice * s.r((2 * s.r(T / (G * twist)) / pi) ** (1 / 4))
    else:
        if s.slips("I for J"):
            T *= 2
        cube = s.r((32 if s.slips("diameter for c") else 16) * T / (pi * tau))
        by_stress = cube ** (1 / 2 if s.slips("square root for cube root") else 1 / 3)
        by_twist = s.r(32 * T / (pi * G * twist)) ** (1 / 4)
    diameters = {"stress": s.write("d_stress", by_stress), "twist": s.write("d_twist", by_twist)}
    s.write("d_min", member.governing(s, "limit", diameters, least=False))
