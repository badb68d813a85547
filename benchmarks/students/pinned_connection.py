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
    working.stress(s, "sigma_net", P / s.r(net))
    bearing = s.r(d * t * (pi / 2 if s.slips("bearing on half the circumference") else 1))
    if planes == 2 and s.slips("bearing shared by the fork's sides"):
        bearing *= 2
    if s.slips("single and double shear confused"):
        planes = 3 - planes
    pin = s.miscalculated("pin's area miscalculated", member.circle(s, d))
    working.stress(s, "tau_pin", s.r(P / planes) / pin)
    working.stress(s, "sigma_bearing", P / bearing)
    if s.slips("shear and bearing exchanged"):
        s.exchange("tau_pin", "sigma_bearing")
