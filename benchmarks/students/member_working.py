"""Working that is common to bars, shafts and deflecting beams.

These functions offer slips by name. A problem takes up those that it lists in its SLIPS.
"""

from math import degrees, pi

from benchmarks.students import Student
from benchmarks.students import bending_working as working


def printed(s: Student, names: str) -> list[float]:
    return [s.given(name) for name in names.split()]


def modulus(s: Student, name: str) -> float:
    if not s.us and s.slips("modulus left in GPa"):
        return s.given(name, "GPa")
    if s.us and s.slips("modulus in psi beside kips"):
        return s.given(name, "psi")
    return s.given(name, working.units(s)[2])


def span(s: Student, name: str) -> float:
    """A length printed in m or ft, for use beside a section in mm or in."""
    return s.given(name, None if s.slips("length left in m or ft") else working.units(s)[0])


def areas(s: Student, names: str) -> list[float]:
    return [s.given(name, f"{working.units(s)[0]}^2") for name in names.split()]


def answer(s: Student, part: str, value: float, unit: str | None = None) -> float:
    """Offers the slip "PART miscalculated"."""
    return s.write(part, s.miscalculated(f"{part} miscalculated", value), unit)


def load(s: Student, part: str, value: float) -> float:
    """Write a force that was worked in N or kip."""
    if not s.us and s.slips("N written as kN"):
        return answer(s, part, value, "kN")
    return answer(s, part, value, working.units(s)[1])


def circle(s: Student, d: float) -> float:
    return s.r(pi * (d if s.slips("diameter as radius") else d / 2) ** 2)


def polar(s: Student, d: float) -> float:
    if s.slips("diameter as radius"):
        return s.r(pi * d**4 / 2)
    return s.r(pi * d**4 / (64 if s.slips("I for J") else 32))


def torque(s: Student, value: float) -> float:
    """The number put for a torque in N·m or kip·in, beside a section in mm or in."""
    return value if s.us or s.slips("T left in N·m") else value * 1000


def shaft_stress(s: Student, T: float, d: float, J: float) -> float:
    return abs(T) * (d if s.slips("diameter for c") or s.slips("diameter as radius") else d / 2) / J


def rotation(s: Student, part: str, value: float) -> float:
    """Write in degrees an angle that was worked in radians."""
    if s.slips("angle left in radians"):
        return answer(s, part, value)
    return answer(s, part, degrees(s.r(value))) * pi / 180


def slope(s: Student, part: str, value: float) -> float:
    """Write an angle that is asked in radians."""
    factor = 180 / pi if s.slips("slope in degrees") else 1
    return answer(s, part, value * factor) / factor


def governing(s: Student, part: str, values: dict[str, float], least: bool) -> float:
    """Choose the option with the least or the greatest value, and return that value."""
    if s.slips("the wrong extreme governs"):
        least = not least
    option = (min if least else max)(values, key=values.__getitem__)
    s.choose(part, option)
    return values[option]


def stiffness(s: Student) -> float:
    """EI for a beam whose loads and lengths stay as printed: in kN·m² or kip·ft²."""
    if s.us:
        EI = s.r(s.given("E", "ksi") * s.given("I", "in^4"))
        if s.slips("feet beside inches"):
            return EI
        return EI / 12 if s.slips("12 in² to the ft²") else s.r(EI / 144)
    EI = s.r(s.given("E", "kPa") * s.given("I", "m^4"))
    return EI / 1000 if s.slips("modulus left in GPa") else EI


def deflection(s: Student, part: str, value: float) -> float:
    """Write a deflection that was worked with `stiffness`, and return it in mm or in."""
    unconverted = s.slips("deflection left in m or ft") or (s.us and s.slips("feet beside inches"))
    return answer(s, part, abs(value) * (1 if unconverted else 12 if s.us else 1000))
