"""Working that is common to problems in bending and eccentric load.

These functions offer slips by name. A problem takes up those that it lists in its SLIPS.
"""

from collections.abc import Sequence
from math import atan, cos, degrees, radians, sin

from benchmarks.students import Student

Rectangle = tuple[float, float, float]
"""Width (negative for a hole), depth, and the distance of its centre from the datum."""


def units(s: Student) -> tuple[str, str, str]:
    return ("in", "kip", "ksi") if s.us else ("mm", "N", "MPa")


def lengths(s: Student, names: str) -> list[float]:
    return [s.given(name, units(s)[0]) for name in names.split()]


def force(s: Student, name: str) -> float:
    if not s.us and s.slips("force left in kN"):
        return s.given(name, "kN")
    return s.given(name, units(s)[1])


def moment_unit(s: Student) -> str:
    return "kip*in" if s.us else "N*mm"


def in_stress_formula(s: Student, moment: float) -> float:
    """The number that is put for M beside a section in mm or in."""
    if s.us:
        return moment / 12 if s.slips("M left in kip·ft") else moment
    if s.slips("M left in kN·m"):
        return moment / 1e6
    return moment / 1e3 if s.slips("M in N·m") else moment


def answer(s: Student, part: str, value: float, power: int = 1) -> float:
    """Write a length to some power. Offers the slip "PART miscalculated"."""
    unit = units(s)[0] + (f"^{power}" if power > 1 else "")
    return s.write(part, s.miscalculated(f"{part} miscalculated", value), unit)


def stress(s: Student, part: str, value: float) -> float:
    sign = -1 if s.slips("compression positive") else 1
    value = s.miscalculated(f"{part} miscalculated", value)
    if value < 0 and s.slips("minus sign dropped"):
        return -s.write(part, -value, units(s)[2])
    return sign * s.write(part, sign * value, units(s)[2])


def tee(s: Student) -> tuple[list[Rectangle], float]:
    """The rectangles of a T, measured from the web tip, and its depth."""
    b_f, t_f, t_w, h_w = lengths(s, "b_f t_f t_w h_w")
    if s.slips("h_w as the overall depth"):
        h_w -= t_f
    return [(t_w, h_w, h_w / 2), (b_f, t_f, h_w + t_f / 2)], h_w + t_f


def area(s: Student, pieces: Sequence[Rectangle]) -> float:
    return s.r(sum(b * h for b, h, _ in pieces))


def centroid(s: Student, part: str, pieces: Sequence[Rectangle], depth: float) -> float:
    if s.method == "from the other face":
        other = s.r(sum(s.r(b * h * (depth - y)) for b, h, y in pieces) / area(s, pieces))
        distance = depth - other
    else:
        distance = sum(s.r(b * h * y) for b, h, y in pieces) / area(s, pieces)
    if s.slips("centroid quoted from the other face"):
        return depth - answer(s, part, depth - distance)
    return answer(s, part, depth / 2 if s.slips("centroid at mid-depth") else distance)


def second_moment(s: Student, pieces: Sequence[Rectangle], axis: float) -> float:
    if s.method == "I about an edge":
        edge = s.r(sum(s.r(b * h**3 / 12 + b * h * y**2) for b, h, y in pieces))
        if s.slips("I not moved to the centroid"):
            return edge
        return edge - s.r(area(s, pieces) * axis**2)
    if s.method == "bh³/3 from the axis":
        return sum(
            s.r(b * (s.r(y + h / 2 - axis) ** 3 - s.r(y - h / 2 - axis) ** 3) / 3)
            for b, h, y in pieces
        )
    own = sum(s.r(b * h**3 / 12) for b, h, _ in pieces)
    if s.slips("no Ad²"):
        return own
    return own + sum(s.r(b * h * s.r(y - axis) ** 2) for b, h, y in pieces)


def two_faces(s: Student, direct: float, first: float, second: float) -> tuple[float, float]:
    """Add the direct stress to each of two signed bending stresses."""
    if s.slips("no P/A"):
        direct = 0
    elif s.slips("P/A with the wrong sign"):
        direct = -direct
    sense = -1 if s.slips("bending the wrong way") else 1
    if s.method == "P/A times a bracket" and direct:
        return (
            s.r(direct) * s.r(1 + sense * s.r(first / direct)),
            s.r(direct) * s.r(1 + sense * s.r(second / direct)),
        )
    return s.r(direct) + sense * s.r(first), s.r(direct) + sense * s.r(second)


def neutral_offset(
    s: Student, faces: tuple[float, float], c: float, direct: float, slope: float, kern: float
) -> float:
    """From mid-depth to zero stress: by the faces' stresses, by I/(Ae), or by P/A = My/I."""
    if s.method == "similar triangles":
        return abs(s.r(2 * c * faces[0] / s.r(faces[0] - faces[1])) - c)
    return abs(kern if s.method == "I/(Ae)" else s.r(direct) / s.r(slope))


def components(s: Student, value: float) -> tuple[float, float]:
    """The value times the cosine and the sine of alpha."""
    alpha = s.given("alpha", "deg")
    angle = alpha if s.slips("calculator in radians") else radians(alpha)
    pair = value * s.r(abs(cos(angle))), value * s.r(abs(sin(angle)))
    return (pair[1], pair[0]) if s.slips("sine for cosine") else pair


def angle(s: Student, part: str, slope: float) -> None:
    """Write the angle of a line to the x axis."""
    value = atan(s.r(1 / slope if s.slips("angle from the y axis") else slope))
    s.write(part, value if s.slips("angle in radians") else degrees(value), "deg")
