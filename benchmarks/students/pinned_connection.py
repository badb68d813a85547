"""Students of pinned-connection."""

from math import pi

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member

METHODS = ("force over area",)
SLIPS = {
    "force left in kN": "unit",
    "diameter as radius": "double",
    "hole not deducted": "omitted",
    "hole's circle deducted": "formula",
    "single and double shear confused": "double",
    "bearing on half the circumference": "formula",
    "bearing shared by the fork's sides": "double",
    "shear and bearing exchanged": "boxes",
    "hole's radius deducted": "double",
    "one side of the hole": "formula",
    "4V/3A": "formula",
    "bearing on the whole circumference": "formula",
    "bearing on the bar's section": "exchange",
    "pin's area miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    b, t, d = working.lengths(s, "b t d")
    P, planes = working.force(s, "P"), 2 if s.text("shear") == "double" else 1
    net = (b - d) * t
    if s.slips("hole not deducted"):
        net = b * t
    elif s.slips("hole's circle deducted"):
        net = b * t - pi * d**2 / 4
    elif s.slips("hole's radius deducted"):
        net = (b - d / 2) * t
    elif s.slips("one side of the hole"):
        net /= 2
    working.stress(s, "sigma_net", P / s.r(net))
    bearing = s.r(d * t * (pi / 2 if s.slips("bearing on half the circumference") else 1))
    if s.slips("bearing on the whole circumference"):
        bearing = s.r(pi * d * t)
    elif s.slips("bearing on the bar's section"):
        bearing = s.r(b * t)
    if planes == 2 and s.slips("bearing shared by the fork's sides"):
        bearing *= 2
    if s.slips("single and double shear confused"):
        planes = 3 - planes
    pin = s.miscalculated("pin's area miscalculated", member.circle(s, d))
    working.stress(s, "tau_pin", s.r(P / planes) / pin * (4 / 3 if s.slips("4V/3A") else 1))
    working.stress(s, "sigma_bearing", P / bearing)
    if s.slips("shear and bearing exchanged"):
        s.exchange("tau_pin", "sigma_bearing")
