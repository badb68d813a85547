"""Working that is common to the transformation of plane stress and strain.

These functions offer slips by name. A problem takes up those that it lists in its SLIPS.
"""

from math import cos, hypot, radians, sin

from benchmarks.students import Student


def circle(s: Student, x: float, y: float, shear: float) -> tuple[float, float]:
    """The centre and the radius of Mohr's circle."""
    leg = x - y if s.slips("difference not halved") else s.r((x - y) / 2)
    centre = 0 if s.slips("centre left out") else s.r((x + y) / 2)
    return centre, s.r(s.miscalculated("radius miscalculated", hypot(leg, shear)))


def direction(s: Student, angle: float) -> tuple[float, float]:
    """The cosine and the sine of an angle in degrees."""
    if not s.slips("calculator in radians"):
        angle = radians(angle)
    return s.r(cos(angle)), s.r(sin(angle))


def inclined(s: Student, x: float, y: float, shear: float, theta: float) -> tuple[float, float]:
    """The normal and the shear stress on the face whose normal is theta degrees from x."""
    if s.method == "wedge":
        c, n = direction(s, theta)
        normal = s.r(x * c**2) + s.r(y * n**2) + s.r(2 * shear * n * c)
        return normal, s.r((y - x) * n * c) + s.r(shear * (c**2 - n**2))
    c, n = direction(s, theta if s.slips("angle not doubled") else 2 * theta)
    leg = x - y if s.slips("difference not halved") else s.r((x - y) / 2)
    return s.r((x + y) / 2) + s.r(leg * c) + s.r(shear * n), s.r(shear * c) - s.r(leg * n)
