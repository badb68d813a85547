"""Students of inclined-couple."""

from math import hypot, radians, tan

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("Mc/I", "section moduli", "tan φ from tan α")
SLIPS = {
    "M in N·m": "unit",
    "ksi written as psi": "unit",
    "sine for cosine": "exchange",
    "calculator in radians": "angle",
    "second moments exchanged": "exchange",
    "whole side for c": "double",
    "stresses added as vectors": "formula",
    "ratio of I inverted": "exchange",
    "angle from the y axis": "angle",
    "M_y miscalculated": "arithmetic",
}


def biaxial_answers(s: Student, M_x: float, M_y: float, scale: float = 1) -> None:
    """Write both moments on a b by h rectangle, its largest stress and its neutral axis."""
    b, h = working.lengths(s, "b h")
    M_x = s.write("M_x", M_x, working.moment_unit(s))
    M_y = s.write("M_y", s.miscalculated("M_y miscalculated", M_y), working.moment_unit(s))
    if s.slips("second moments exchanged"):
        b, h = h, b
    I_x, I_y = s.r(b * h**3 / 12), s.r(h * b**3 / 12)
    if s.method == "section moduli":
        first, second = s.r(M_x / s.r(b * h**2 / 6)), s.r(M_y / s.r(h * b**2 / 6))
    else:
        share = 1 if s.slips("whole side for c") else 0.5
        first, second = s.r(M_x * h * share / I_x), s.r(M_y * b * share / I_y)
    total = hypot(first, second) if s.slips("stresses added as vectors") else first + second
    working.stress(s, "sigma_max", working.in_stress_formula(s, total * scale))
    lean = M_y / M_x
    if s.method == "tan φ from tan α":
        alpha = s.given("alpha", "deg")
        lean = s.r(abs(tan(alpha if s.slips("calculator in radians") else radians(alpha))))
    working.angle(s, "phi", lean * s.r(I_y / I_x if s.slips("ratio of I inverted") else I_x / I_y))


def work(s: Student) -> None:
    M_x, M_y = working.components(s, s.given("M", working.moment_unit(s)))
    biaxial_answers(s, M_x, M_y, 0.001 if s.us and s.slips("ksi written as psi") else 1)
