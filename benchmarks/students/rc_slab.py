"""Students of rc-slab."""

from math import pi, sqrt

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("transformed section", "k and j", "lever arm")
SLIPS = {
    "M left in kN·m": "unit",
    "one bar only": "omitted",
    "diameter as radius": "double",
    "steel not transformed": "formula",
    "neutral axis at half depth": "formula",
    "bx³/12": "formula",
    "steel stress without n": "formula",
    "d for d − x": "face",
    "minus sign dropped": "sign",
    "x miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    b, d, bar = working.lengths(s, "b d d_bar")
    M = working.in_stress_formula(s, s.given("M", working.moment_unit(s)))
    n = s.r(s.given("E_s", "MPa") / s.given("E_c", "MPa"))
    count = 1 if s.slips("one bar only") else s.given("bars")
    steel = s.r(count * s.r(pi * bar**2 / (1 if s.slips("diameter as radius") else 4)))
    nA = steel if s.slips("steel not transformed") else s.r(n * steel)
    if s.slips("neutral axis at half depth"):
        x = d / 2
    elif s.method == "k and j":
        ratio = s.r(nA / (b * d))
        x = d * s.r(sqrt(2 * ratio + ratio**2) - ratio)
    else:
        x = (s.r(sqrt(nA**2 + 2 * b * nA * d)) - nA) / b
    x = working.answer(s, "x", x)
    concrete = s.r(b * x**3 / (12 if s.slips("bx³/12") else 3))
    I = working.answer(s, "I", concrete + s.r(nA * s.r(d - x) ** 2), 4)
    if s.method == "transformed section":
        top = M * x / I
        bars = (1 if s.slips("steel stress without n") else n) * M / I
        bars *= d if s.slips("d for d − x") else s.r(d - x)
    else:
        arm = d * s.r(1 - x / d / 3) if s.method == "k and j" else s.r(d - x / 3)
        top, bars = 2 * M / (b * x * arm), M / (steel * arm)
    working.stress(s, "sigma_concrete", -top)
    working.stress(s, "sigma_steel", bars)
