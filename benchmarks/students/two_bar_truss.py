"""Students of two-bar-truss."""

from math import cos, radians, sin, sqrt

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("displacement diagram", "energy", "unit load", "new geometry")
SLIPS = {
    "force left in kN": "unit",
    "length left in m or ft": "unit",
    "modulus left in GPa": "unit",
    "cosine for sine": "exchange",
    "calculator in radians": "angle",
    "one bar carries the load": "double",
    "stretch as the movement": "formula",
    "stretch times the sine": "formula",
    "both stretches added": "double",
    "half the load in each": "formula",
    "load resolved along the bar": "formula",
    "stress from P": "exchange",
    "stress on both areas": "formula",
    "stretch from P": "exchange",
    "N miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    P, A, theta = member.printed(s, "P A theta")
    L, E = member.span(s, "L"), member.modulus(s, "E")
    if s.case("load") == "horizontal":
        theta = 90 - theta  # The same triangles, turned through a right angle.
    angle = theta if s.slips("calculator in radians") else radians(theta)
    exact = abs(cos(angle) if s.slips("cosine for sine") else sin(angle))
    sine, bars = s.r(exact), 1 if s.slips("one bar carries the load") else 2
    scale = 1 if s.us or s.slips("force left in kN") else 1000
    if s.slips("half the load in each"):
        N = P / 2
    else:
        N = P * sine / bars if s.slips("load resolved along the bar") else P / (bars * sine)
    N = member.answer(s, "N", N) * scale
    area = 2 * A if s.slips("stress on both areas") else A
    sigma = working.stress(s, "sigma", (P * scale if s.slips("stress from P") else N) / area)
    is_from_P = s.method != "energy" and s.slips("stretch from P")
    stretch = s.r((P * scale if is_from_P else N) * L / (A * E))
    if s.method == "energy":
        delta = 2 * s.r(2 * s.r(sigma**2 / (2 * E) * A * L)) / (P * scale)
    elif s.method == "unit load":
        delta = 2 * s.r(1 / (bars * sine)) * stretch
    elif s.method == "new geometry":
        # Pythagoras on the stretched bar, kept in the calculator.
        delta = sqrt((L + stretch) ** 2 - L**2 * (1 - exact**2)) - L * exact
    elif s.slips("stretch as the movement"):
        delta = stretch
    elif s.slips("stretch times the sine"):
        delta = stretch * sine
    else:
        delta = stretch / sine * (2 if s.slips("both stretches added") else 1)
    s.write("delta", delta)
