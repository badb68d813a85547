"""Students of bent-shaft."""

from math import hypot, pi

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member
from benchmarks.students import plane_working as plane

METHODS = ("Mc/I and Tc/J", "section moduli", "equivalent moments")
SLIPS = {
    "moments in N·m": "unit",
    "psi written as ksi": "unit",
    "diameter as radius": "double",
    "diameter for c": "double",
    "arms exchanged": "exchange",
    "I for J": "formula",
    "transverse shear added": "formula",
    "difference not halved": "double",
    "greatest shear as half of σ₁": "formula",
    "diagonal lever arm": "formula",
    "transverse shear alone": "formula",
    "J in bending": "formula",
    "stresses added": "formula",
    "von Mises stress as σ₁": "formula",
    "greatest shear as τ": "formula",
    "sigma miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    d, L, a, F = member.printed(s, "d L a F")
    if s.us and not s.slips("psi written as ksi"):
        F /= 1000
    if s.slips("arms exchanged"):
        L, a = a, L
    elif s.slips("diagonal lever arm"):
        L = hypot(L, a)
    scale = 1000 if not s.us and s.slips("moments in N·m") else 1
    moment = "kip*in" if s.us else "N*mm"
    if s.us and s.slips("psi written as ksi"):
        moment = "lb*in"
    M, T = s.write("M", F * L, moment) / scale, s.write("T", F * a, moment) / scale
    if s.method == "Mc/I and Tc/J":
        I = s.r(pi * d**4 / (4 if s.slips("diameter as radius") else 64))
        if s.slips("J in bending"):
            I *= 2
        sigma = member.shaft_stress(s, M, d, I)
        tau = member.shaft_stress(s, T, d, member.polar(s, d))
    else:
        S = s.r(pi * d**3 / 32)
        sigma, tau = M / S, T / s.r(pi * d**3 / 16)
    if s.slips("transverse shear added"):
        tau += 4 * F / (3 * member.circle(s, d))
    elif s.method != "equivalent moments" and s.slips("transverse shear alone"):
        tau = 4 * F / (3 * member.circle(s, d))
    sigma, tau = working.stress(s, "sigma", sigma), s.write("tau", tau)
    if s.method == "equivalent moments":
        centre, radius = M / (2 * S), s.r(hypot(M, T)) / (2 * S)
    else:
        centre, radius = plane.circle(s, sigma, 0, tau)
    if s.slips("stresses added"):
        first = s.write("sigma_1", sigma + tau)
    elif s.slips("von Mises stress as σ₁"):
        first = s.write("sigma_1", hypot(sigma, 3**0.5 * tau))
    else:
        first = s.write("sigma_1", centre + radius)
    if s.slips("greatest shear as τ"):
        radius = tau
    s.write("tau_max", first / 2 if s.slips("greatest shear as half of σ₁") else radius)
