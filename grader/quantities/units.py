"""Dimensions, and units as authors and keys spell them: `kN*m`, `N/mm^2`, `10^6 mm^4`."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from grader.errors import InputError, suggestion

Exponent = int | Fraction


@dataclass(frozen=True, slots=True)
class Dimension:
    """Powers of the base quantities. Force is a base, as in statics; an angle is a pure number."""

    length: Exponent = 0
    force: Exponent = 0
    time: Exponent = 0
    temperature: Exponent = 0

    @property
    def powers(self) -> tuple[Exponent, ...]:
        return (self.length, self.force, self.time, self.temperature)

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a + b for a, b in zip(self.powers, other.powers, strict=True)))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, exponent: Exponent) -> "Dimension":
        return Dimension(*(power * exponent for power in self.powers))

    def __str__(self) -> str:
        """The kind of quantity, with its article: "a stress"."""
        if self in _KINDS:
            return _KINDS[self]
        bases = zip(("m", "N", "s", "K"), self.powers, strict=True)
        return "a quantity in " + "*".join(b if p == 1 else f"{b}^{p}" for b, p in bases if p)


NUMBER = Dimension()
LENGTH = Dimension(length=1)
FORCE = Dimension(force=1)
TIME = Dimension(time=1)
TEMPERATURE = Dimension(temperature=1)
STRESS = FORCE / LENGTH**2
MASS = FORCE * TIME**2 / LENGTH

_KINDS = {
    NUMBER: "a pure number",
    LENGTH: "a length",
    LENGTH**2: "an area",
    LENGTH**3: "a section modulus (length³)",
    LENGTH**4: "a second moment of area",
    LENGTH**-1: "a curvature (1/length)",
    FORCE: "a force",
    FORCE * LENGTH: "a moment",
    FORCE / LENGTH: "a force per length",
    STRESS: "a stress",
    LENGTH / TIME**2: "an acceleration",
    MASS: "a mass",
    TIME: "a time",
    TEMPERATURE: "a temperature change",
}

_INCH = 0.0254
_POUND = 4.4482216152605

METRIC_UNITS: dict[str, tuple[float, Dimension]] = {
    "µm": (1e-6, LENGTH),
    "mm": (1e-3, LENGTH),
    "cm": (1e-2, LENGTH),
    "dm": (1e-1, LENGTH),
    "m": (1.0, LENGTH),
    "km": (1e3, LENGTH),
    "N": (1.0, FORCE),
    "kN": (1e3, FORCE),
    "MN": (1e6, FORCE),
    "GN": (1e9, FORCE),
    "Pa": (1.0, STRESS),
    "kPa": (1e3, STRESS),
    "MPa": (1e6, STRESS),
    "GPa": (1e9, STRESS),
    "kg": (1.0, MASS),
    "K": (1.0, TEMPERATURE),
    "degC": (1.0, TEMPERATURE),
}
US_UNITS: dict[str, tuple[float, Dimension]] = {
    "in": (_INCH, LENGTH),
    "ft": (0.3048, LENGTH),
    "lb": (_POUND, FORCE),
    "kip": (1e3 * _POUND, FORCE),
    "psi": (_POUND / _INCH**2, STRESS),
    "ksi": (1e3 * _POUND / _INCH**2, STRESS),
    "psf": (_POUND / 0.3048**2, STRESS),
    "ksf": (1e3 * _POUND / 0.3048**2, STRESS),
    "degF": (5 / 9, TEMPERATURE),
}
NAMED_UNITS: dict[str, tuple[float, Dimension]] = {
    **METRIC_UNITS,
    **US_UNITS,
    "s": (1.0, TIME),
    "rad": (1.0, NUMBER),
    "deg": (math.pi / 180, NUMBER),
    "%": (0.01, NUMBER),
}

_SIGNS = {"deg": "°", "degC": "°C", "degF": "°F"}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_MULTIPLIER = re.compile(r"10\^(-?\d{1,2})(?:\s+|$)")
_FACTOR = re.compile(r"([^\s^*/]+)(?:\^(-?\d))?")


@dataclass(frozen=True, slots=True)
class Unit:
    """A product of named units, with an optional power of ten in front."""

    factors: tuple[tuple[str, int], ...]
    power_of_ten: int
    size: float
    """One of this unit in SI, multiplier included."""
    dimension: Dimension

    @classmethod
    def of(cls, factors: tuple[tuple[str, int], ...], power_of_ten: int = 0) -> "Unit":
        size, dimension = 10.0**power_of_ten, NUMBER
        for name, power in factors:
            size *= NAMED_UNITS[name][0] ** power
            dimension *= NAMED_UNITS[name][1] ** power
        return cls(factors, power_of_ten, size, dimension)

    @property
    def is_angle(self) -> bool:
        return self.factors in ((("deg", 1),), (("rad", 1),))

    @property
    def kind(self) -> str:
        """What it measures, with the article: "a stress", "an angle"."""
        return "an angle" if self.is_angle else str(self.dimension)

    @property
    def bare(self) -> "Unit":
        """The same unit without its multiplier."""
        return Unit.of(self.factors)

    @property
    def pretty(self) -> str:
        """For people: `10⁶ mm⁴`, `kN·m`, `°`."""
        return _typeset(str(self))

    def __str__(self) -> str:
        """The ASCII spelling that `unit()` reads back."""
        above = "*".join(_raised(name, power) for name, power in self.factors if power > 0)
        below = "".join("/" + _raised(name, -power) for name, power in self.factors if power < 0)
        if self.power_of_ten and not above:
            above, below = "*".join(_raised(*factor) for factor in self.factors), ""
        body = (above or "1") + below if below else above
        return f"10^{self.power_of_ten} {body}".strip() if self.power_of_ten else body


def _raised(name: str, power: int) -> str:
    return name if power == 1 else f"{name}^{power}"


@lru_cache(maxsize=1024)
def _typeset(spelling: str) -> str:
    spelling = re.sub(r"deg[CF]?", lambda found: _SIGNS[found[0]], spelling).replace("*", "·")
    return re.sub(r"\^(-?\d+)", lambda found: found[1].translate(_SUPERSCRIPTS), spelling)


@lru_cache(maxsize=1024)
def unit(spelling: str) -> Unit:
    """The unit with this exact spelling. Each `/` divides by the one factor after it."""
    rest = spelling.strip()
    multiplier = _MULTIPLIER.match(rest)
    if multiplier:
        rest = rest[multiplier.end() :]
    factors = []
    pieces = re.split(r"([*/])", "*" + rest)[1:] if rest else []
    for operator, piece in zip(pieces[::2], pieces[1::2], strict=True):
        if piece.strip() == "1":
            continue
        factor = _FACTOR.fullmatch(piece.strip())
        name = factor[1] if factor else piece
        if not factor or name not in NAMED_UNITS:
            raise InputError(
                f'"{spelling}" is not a known unit. {suggestion(name, NAMED_UNITS)} '
                'Write products and powers as "kN*m" and "mm^4".'
            )
        factors.append((name, int(factor[2] or 1) * (-1 if operator == "/" else 1)))
    return Unit.of(tuple(factors), int(multiplier[1]) if multiplier else 0)
