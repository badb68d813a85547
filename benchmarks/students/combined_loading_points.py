"""Students of combined-loading-points."""

from math import pi

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("I and J", "section moduli")
SLIPS = {
    "no P/A": "omitted",
    "bending the wrong way": "sign",
    "bending at K too": "formula",
    "T left in N·m": "unit",
    "I for J": "double",
    "no shear from F": "omitted",
    "average shear": "formula",
    "shears combined wrongly": "sign",
    "compression positive": "convention",
    "tau_H miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    (d, L), P, F = working.lengths(s, "d L"), working.force(s, "P"), working.force(s, "F")
    T, A = member.torque(s, s.given("T")), member.circle(s, d)
    s.choose_picture("block")
    if s.method == "I and J":
        bending = F * L * (d / 2) / s.r(pi * d**4 / 64)
        twist = member.shaft_stress(s, T, d, member.polar(s, d))
    else:
        bending, twist = F * L / s.r(pi * d**3 / 32), T / s.r(pi * d**3 / 16)
    direct = s.r(P / A) * (1 if s.case("axial") == "pull" else -1)
    is_top_stretched = (s.case("force") == "down") != s.slips("bending the wrong way")
    at_top = s.r(bending) * (1 if is_top_stretched else -1)
    working.stress(s, "sigma_H", at_top + (0 if s.slips("no P/A") else direct))
    twist = member.answer(s, "tau_H", twist)
    working.stress(s, "sigma_K", direct + (at_top if s.slips("bending at K too") else 0))
    shear = (
        0 if s.slips("no shear from F") else s.r(F / A * (1 if s.slips("average shear") else 4 / 3))
    )
    up_from_F = shear if s.case("force") == "up" else -shear
    is_up = (s.case("torque") == "clockwise") != s.slips("shears combined wrongly")
    s.write("tau_K", abs(up_from_F + (twist if is_up else -twist)))
