"""Students of z-section-bending."""

from math import atan, atan2, cos, degrees, hypot, radians, sin, tan

from benchmarks.students import Student
from benchmarks.students import bending_working as working

METHODS = ("general flexure formula", "coefficients of x and y", "principal axes")
SLIPS = {
    "M left in kN·m": "unit",
    "product with the wrong sign": "sign",
    "one flange only": "omitted",
    "difference not halved": "formula",
    "My/I": "formula",
    "A at x = b": "face",
    "taken as hogging": "sign",
    "I_x for I_y in the slope": "exchange",
    "angle with the wrong sign": "sign",
    "I_xy miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    h, b, t = working.lengths(s, "h b t")
    I_x, I_y = (s.given(name, f"{working.units(s)[0]}^4") for name in ("I_x", "I_y"))
    M = working.in_stress_formula(s, s.given("M", working.moment_unit(s)))
    product = s.r((b - t) * t) * (b / 2) * (h - t) / 2 * (1 if s.slips("one flange only") else 2)
    I_xy = working.answer(
        s, "I_xy", -product if s.slips("product with the wrong sign") else product, 4
    )
    mean = s.r((I_x + I_y) / 2)
    radius = s.r(hypot(s.r((I_x - I_y) / (1 if s.slips("difference not halved") else 2)), I_xy))
    I_1, I_2 = (
        working.answer(s, "I_1", mean + radius, 4),
        working.answer(s, "I_2", mean - radius, 4),
    )
    x, y = b if s.slips("A at x = b") else b - t / 2, h / 2
    if s.slips("taken as hogging"):
        M = -M
    if s.method == "principal axes":
        turn = radians(s.r(degrees(atan2(-2 * I_xy, I_x - I_y)) / 2))
        u, v = s.r(x * cos(turn) + y * sin(turn)), s.r(y * cos(turn) - x * sin(turn))
        sigma = -s.r(s.r(M * cos(turn)) * v / I_1) - s.r(s.r(M * sin(turn)) * u / I_2)
        slope = tan(turn + radians(s.r(degrees(atan(-tan(turn) * I_1 / I_2)))))
    else:
        determinant = s.r(I_x * I_y - I_xy**2)
        if s.slips("My/I"):
            sigma = -M * y / I_x
        elif s.method == "coefficients of x and y":
            sigma = s.r(M * I_xy / determinant) * x - s.r(M * I_y / determinant) * y
        else:
            sigma = M * s.r(I_xy * x - I_y * y) / determinant
        slope = I_xy / (I_x if s.slips("I_x for I_y in the slope") else I_y)
    working.stress(s, "sigma_A", sigma)
    working.angle(s, "phi", -slope if s.slips("angle with the wrong sign") else slope)
