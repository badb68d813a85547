"""Students of strain-rosette."""

from math import hypot, sqrt

from benchmarks.students import Student
from benchmarks.students import member_working as member
from benchmarks.students import plane_working as plane

METHODS = ("principal strains", "rosette formula", "stresses in x and y", "three equations")
SLIPS = {
    "modulus left in GPa": "unit",
    "shear strain not halved": "double",
    "half the shear strain written": "double",
    "shear with the wrong sign": "sign",
    "gauges b and c exchanged": "exchange",
    "delta read as rectangular": "formula",
    "stress as Eε": "omitted",
    "no 1 − ν²": "formula",
    "Poisson term subtracted": "sign",
    "gauge b as the shear strain": "formula",
    "no 2 on gauge b": "formula",
    "1 − ν for 1 − ν²": "formula",
    "stresses along x and y": "formula",
    "radius miscalculated": "arithmetic",
}


def work(s: Student) -> None:
    a, b, c, nu = member.printed(s, "epsilon_a epsilon_b epsilon_c nu")
    E = member.modulus(s, "E") * 1e-6
    if s.slips("gauges b and c exchanged"):
        b, c = c, b
    delta = s.text("rosette") == "delta" and not s.slips("delta read as rectangular")
    if not delta:
        y, gamma = c, (1 if s.slips("no 2 on gauge b") else 2) * b - a - c
    elif s.method == "three equations":
        gamma = (b - c) / (2 * s.r(sqrt(3) / 4))
        y = s.r((b - a / 4 - s.r(sqrt(3) / 4) * s.r(gamma)) / 0.75)
    else:
        y, gamma = s.r((2 * (b + c) - a) / 3), 2 * (b - c) / sqrt(3)
    if s.slips("gauge b as the shear strain"):
        gamma = b
    share = 0.5 if s.slips("half the shear strain written") else 1
    sign = -1 if s.slips("shear with the wrong sign") else 1
    gamma = s.write("gamma_xy", sign * share * gamma) / share
    if s.method != "rosette formula":
        shear = gamma if s.slips("shear strain not halved") else gamma / 2
        centre, radius = plane.circle(s, a, y, shear)
    elif delta:
        centre, radius = s.r((a + b + c) / 3), s.r(sqrt(2) / 3 * hypot(a - b, b - c, c - a))
    else:
        centre, radius = s.r((a + c) / 2), s.r(hypot(a - b, b - c) / sqrt(2))
    first, second = s.write("epsilon_1", centre + radius), s.write("epsilon_2", centre - radius)

    def hooke(along: float, across: float) -> float:
        if s.slips("stress as Eε"):
            return E * along
        cross = -nu if s.slips("Poisson term subtracted") else nu
        below = 1 - nu if s.slips("1 − ν for 1 − ν²") else s.r(1 - nu**2)
        return s.r(E if s.slips("no 1 − ν²") else E / below) * s.r(along + cross * across)

    if s.slips("stresses along x and y"):
        s.write("sigma_1", max(hooke(a, y), hooke(y, a)))
        s.write("sigma_2", min(hooke(a, y), hooke(y, a)))
    elif s.method == "stresses in x and y":
        tau = s.r(s.r(E / (2 * (1 + nu))) * gamma)
        centre, radius = plane.circle(s, s.r(hooke(a, y)), s.r(hooke(y, a)), tau)
        s.write("sigma_1", centre + radius)
        s.write("sigma_2", centre - radius)
    else:
        s.write("sigma_1", hooke(first, second))
        s.write("sigma_2", hooke(second, first))
