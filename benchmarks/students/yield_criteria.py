"""Students of yield-criteria."""

from math import sqrt

from benchmarks.students import Student
from benchmarks.students import member_working as member
from benchmarks.students import plane_working as plane

METHODS = ("principal stresses", "components", "three differences")
SLIPS = {
    "difference not halved": "double",
    "compression taken as tension": "sign",
    "third principal stress forgotten": "omitted",
    "shear stress as Tresca's equivalent": "double",
    "greatest principal stress for Tresca": "formula",
    "product added in von Mises": "sign",
    "no 3 on the shear": "formula",
    "no half under the root": "double",
    "factors inverted": "exchange",
    "radius miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    x, y, shear, strength = member.printed(s, "sigma_x sigma_y tau_xy sigma_Y")
    if min(x, y) < 0 and s.slips("compression taken as tension"):
        x, y = abs(x), abs(y)
    centre, radius = plane.circle(s, x, y, shear)
    p, q = s.write("sigma_1", centre + radius), s.write("sigma_2", centre - radius)
    tresca = max(p, 0) - min(q, 0)
    if p * q > 0 and s.slips("third principal stress forgotten"):
        tresca = p - q
    elif p * q < 0 and s.slips("greatest principal stress for Tresca"):
        tresca = max(p, -q)
    if s.slips("shear stress as Tresca's equivalent"):
        tresca /= 2
    if s.method == "three differences":
        square = s.r((p - q) ** 2) + s.r(p**2) + s.r(q**2)
        square /= 1 if s.slips("no half under the root") else 2
    else:
        sign = 1 if s.slips("product added in von Mises") else -1
        if s.method == "components":
            shearing = s.r((1 if s.slips("no 3 on the shear") else 3) * shear**2)
            square = s.r(x**2) + sign * s.r(x * y) + s.r(y**2) + shearing
        else:
            square = s.r(p**2) + sign * s.r(p * q) + s.r(q**2)
    power = -1 if s.slips("factors inverted") else 1
    s.write("n_tresca", (strength / s.write("sigma_tresca", tresca)) ** power)
    s.write("n_mises", (strength / s.write("sigma_mises", sqrt(square))) ** power)
