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
    "N miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    P, A, theta = member.printed(s, "P A theta")
    L, E = member.span(s, "L"), member.modulus(s, "E")
    angle = theta if s.slips("calculator in radians") else radians(theta)
    exact = abs(cos(angle) if s.slips("cosine for sine") else sin(angle))
    sine, bars = s.r(exact), 1 if s.slips("one bar carries the load") else 2
    scale = 1 if s.us or s.slips("force left in kN") else 1000
    N = member.answer(s, "N", P / (bars * sine)) * scale
    sigma = working.stress(s, "sigma", N / A)
    stretch = s.r(N * L / (A * E))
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
