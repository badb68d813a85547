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
    "bore left out of I": "omitted",
    "(D − d)⁴": "formula",
    "middle third": "formula",
    "radius of gyration as the core": "formula",
    "inner radius for c": "exchange",
    "inertia force at a third": "formula",
    "a and g exchanged": "exchange",
    "resultant at the edge": "formula",
    "I miscalculated": "arithmetic",
    "core miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    length = "ft" if s.us else "m"
    D, d = s.given("d_o", length), s.given("d_i", length)
    a, g = s.given("a", f"{length}/s^2"), s.given("g", f"{length}/s^2")
    if s.slips("diameter as radius"):
        D, d = 2 * D, 2 * d
    fourths = s.r(D**4) - (0 if s.slips("bore left out of I") else s.r(d**4))
    if s.slips("(D − d)⁴"):
        fourths = (D - d) ** 4
    I = pi * fourths / (32 if s.slips("polar moment") else 64)
    I = s.write("I", s.miscalculated("I miscalculated", I), f"{length}^4")
    if s.slips("core of a solid circle"):
        core = D / 8
    elif s.slips("middle third"):
        core = D / 6
    elif s.method == "(D² + d²)/8D":
        core = s.r(D**2 + d**2) / (8 * D)
    else:
        A = s.r(pi * (D**2 - (0 if s.slips("bore left out of the area") else d**2)) / 4)
        c = D if s.slips("diameter for c") else d / 2 if s.slips("inner radius for c") else D / 2
        core = (I / A) ** 0.5 if s.slips("radius of gyration as the core") else I / (A * c)
    written = s.write("r_core", s.miscalculated("core miscalculated", core), length)
    if s.slips("a and g exchanged"):
        a, g = g, a
    if s.slips("resultant at the edge"):
        core = written = D / 2
    ratio = a if s.slips("g left out") else s.r(a / g)
    arm = 1 if s.slips("inertia force at the top") else 0.5
    if arm < 1 and s.slips("inertia force at a third"):
        arm = 1 / 3
    s.write("depth", (core if s.method == "stresses equated" else written) / (ratio * arm), length)
