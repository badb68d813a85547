"""Students of pressure-vessel."""

from benchmarks.students import Student
from benchmarks.students import bending_working as working
from benchmarks.students import member_working as member
from benchmarks.students import plane_working as plane

METHODS = ("equations", "wedge", "axial stress first")
SLIPS = {
    "psi written as ksi": "unit",
    "diameter as radius": "double",
    "hoop and axial exchanged": "exchange",
    "outside radius": "formula",
    "angle from the hoop direction": "angle",
    "calculator in radians": "angle",
    "angle not doubled": "double",
    "difference not halved": "double",
    "greatest shear for the weld's": "formula",
    "mean radius": "formula",
    "sphere's stress as the hoop stress": "formula",
    "axial stress equal to the hoop stress": "formula",
    "cylinder's stress in the sphere": "formula",
    "no shear in a sphere": "formula",
    "Poisson's effect left out": "omitted",
    "growth of the radius": "double",
    "sigma_hoop miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    d, t = member.printed(s, "d t")
    p = s.given("p", "psi" if s.us and s.slips("psi written as ksi") else working.units(s)[2])
    r = (d if s.slips("diameter as radius") else d / 2) + (t if s.slips("outside radius") else 0)
    if s.slips("mean radius"):
        r += t / 2
    if s.case("shape") == "sphere":
        sphere(s, p, r, t, d)
    else:
        cylinder(s, p, r, t, s.given("theta"))


def sphere(s: Student, p: float, r: float, t: float, d: float) -> None:
    walls = 1 if s.slips("cylinder's stress in the sphere") else 2
    sigma = working.stress(s, "sigma_hoop", p * r / (walls * t))
    s.write("tau_max", 0 if s.slips("no shear in a sphere") else sigma / 2)
    nu = 0 if s.slips("Poisson's effect left out") else s.given("nu")
    strain = s.write("epsilon", 1e6 * s.r(sigma / member.modulus(s, "E")) * (1 - nu)) / 1e6
    s.write("delta_d", strain * (d / 2 if s.slips("growth of the radius") else d))


def cylinder(s: Student, p: float, r: float, t: float, theta: float) -> None:
    if s.slips("sphere's stress as the hoop stress"):
        hoop, axial = (s.write(part, p * r / (2 * t)) for part in ("sigma_hoop", "sigma_axial"))
    elif s.slips("axial stress equal to the hoop stress"):
        hoop, axial = (s.write(part, p * r / t) for part in ("sigma_hoop", "sigma_axial"))
    elif s.slips("hoop and axial exchanged"):
        hoop, axial = s.write("sigma_hoop", p * r / (2 * t)), s.write("sigma_axial", p * r / t)
    elif s.method == "axial stress first":
        axial = s.write("sigma_axial", p * r / (2 * t))
        hoop = working.stress(s, "sigma_hoop", 2 * axial)
    else:
        hoop = working.stress(s, "sigma_hoop", p * r / t)
        axial = s.write("sigma_axial", hoop / 2)
    if s.slips("angle from the hoop direction"):
        theta = 90 - theta
    normal, shear = plane.inclined(s, axial, hoop, 0, theta)
    if s.slips("greatest shear for the weld's"):
        shear = (hoop - axial) / 2
    s.write("sigma_weld", normal)
    s.write("tau_weld", abs(shear))
