"""Students of inclined-plane."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member
from benchmarks.students import plane_working as plane

METHODS = ("forces on the joint", "wedge", "double angle")
SLIPS = {
    "force left in kN": "unit",
    "the other angle": "angle",
    "calculator in radians": "angle",
    "area of the cross-section": "formula",
    "angle not doubled": "double",
    "minus sign dropped": "sign",
    "the larger load": "exchange",
    "N written as kN": "unit",
    "sigma miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    (b, h), P, unit = working.lengths(s, "b h"), working.force(s, "P"), working.units(s)[2]
    s.choose_picture("body")
    is_from_axis = (s.case("measured_from") == "axis") != s.slips("the other angle")
    theta = 90 - s.given("beta", "deg") if is_from_axis else s.given("beta", "deg")
    if s.method == "forces on the joint":
        cosine, sine = plane.direction(s, theta)
        area = b * h if s.slips("area of the cross-section") else s.r(b * h / cosine)
        normal, shear = s.r(P * cosine) / area, s.r(P * sine) / area
    else:
        normal, shear = plane.inclined(s, s.r(P / (b * h)), 0, 0, theta)
    sigma = working.stress(s, "sigma", normal if s.case("load") == "pull" else -normal)
    tau = working.stress(s, "tau", abs(shear))
    loads = P * s.given("sigma_allow", unit) / abs(sigma), P * s.given("tau_allow", unit) / tau
    member.load(s, "P_allow", max(loads) if s.slips("the larger load") else min(loads))
