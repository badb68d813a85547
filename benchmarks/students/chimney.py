"""Students of chimney."""

from math import pi

from benchmarks.students import Student

METHODS = ("I/(Ac)", "(D² + d²)/8D", "stresses equated")
SLIPS = {
    "diameter as radius": "double",
    "polar moment": "formula",
    "bore left out of the area": "omitted",
    "diameter for c": "double",
    "core of a solid circle": "formula",
    "inertia force at the top": "double",
    "g left out": "omitted",
    "I miscalculated": "arithmetic",
    "core miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    length = "ft" if s.us else "m"
    D, d = s.given("d_o", length), s.given("d_i", length)
    a, g = s.given("a", f"{length}/s^2"), s.given("g", f"{length}/s^2")
    if s.slips("diameter as radius"):
        D, d = 2 * D, 2 * d
    I = pi * (s.r(D**4) - s.r(d**4)) / (32 if s.slips("polar moment") else 64)
    I = s.write("I", s.miscalculated("I miscalculated", I), f"{length}^4")
    if s.slips("core of a solid circle"):
        core = D / 8
    elif s.method == "(D² + d²)/8D":
        core = s.r(D**2 + d**2) / (8 * D)
    else:
        A = s.r(pi * (D**2 - (0 if s.slips("bore left out of the area") else d**2)) / 4)
        core = I / (A * (D if s.slips("diameter for c") else D / 2))
    written = s.write("r_core", s.miscalculated("core miscalculated", core), length)
    ratio = a if s.slips("g left out") else s.r(a / g)
    arm = 1 if s.slips("inertia force at the top") else 0.5
    s.write("depth", (core if s.method == "stresses equated" else written) / (ratio * arm), length)
