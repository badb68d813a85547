"""Students of plane-stress."""

from math import atan2, degrees, hypot

from benchmarks.students import Student
from benchmarks.students import member_working as member
from benchmarks.students import plane_working as plane

METHODS = ("equations", "wedge", "Mohr's circle", "principal angle first")
SLIPS = {
    "calculator in radians": "angle",
    "angle not doubled": "double",
    "turned the wrong way": "sign",
    "shear with the wrong sign": "sign",
    "compression taken as tension": "sign",
    "difference not halved": "double",
    "angle of the other principal stress": "angle",
    "principal angle not halved": "double",
    "principal stresses by size": "boxes",
    "angle of the face": "angle",
    "shear halved in the radius": "formula",
    "mean in the radius": "formula",
    "greatest shear as the diameter": "double",
    "radius miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    x, y, shear, theta = member.printed(s, "sigma_x sigma_y tau_xy theta")
    if min(x, y) < 0 and s.slips("compression taken as tension"):
        x, y = abs(x), abs(y)
    if s.slips("shear with the wrong sign"):
        shear = -shear
    if s.slips("turned the wrong way"):
        theta = -theta
    elif s.slips("angle of the face"):
        theta += 90
    double = s.r(degrees(atan2(shear, x - y if s.slips("difference not halved") else (x - y) / 2)))
    if s.method == "principal angle first":
        first = plane.inclined(s, x, y, shear, double / 2)[0]
        centre, radius = (x + y) / 2, abs(first - (x + y) / 2)
    else:
        centre, radius = plane.circle(s, x, y, shear)
    if s.method == "Mohr's circle":
        c, n = plane.direction(s, double - (theta if s.slips("angle not doubled") else 2 * theta))
        normal, along = centre + s.r(radius * c), radius * n
    else:
        normal, along = plane.inclined(s, x, y, shear, theta)
    s.write("sigma_n", normal)
    s.write("tau_n", along)
    if s.slips("shear halved in the radius"):
        radius = s.r(hypot((x - y) / 2, shear / 2))
    elif s.slips("mean in the radius"):
        radius = s.r(hypot(centre, shear))
    first, second = s.write("sigma_1", centre + radius), s.write("sigma_2", centre - radius)
    greatest = radius if s.method == "Mohr's circle" else (first - second) / 2
    s.write("tau_max", 2 * greatest if s.slips("greatest shear as the diameter") else greatest)
    if abs(second) > abs(first) and s.slips("principal stresses by size"):
        s.exchange("sigma_1", "sigma_2")
    if x < y and s.slips("angle of the other principal stress"):
        double -= 180 if double > 0 else -180
    s.write("theta_p", double if s.slips("principal angle not halved") else double / 2)
