"""Dimensions, and what a quantity of each is called."""

from dataclasses import dataclass
from fractions import Fraction
from operator import add, sub

from grader.sentences import Sentence

Exponent = int | Fraction


@dataclass(frozen=True, slots=True)
class Dimension:
    """Powers of the base quantities. Force is a base, as in statics; an angle is a pure number."""

    length: Exponent = 0
    force: Exponent = 0
    time: Exponent = 0
    temperature: Exponent = 0
    current: Exponent = 0
    amount: Exponent = 0
    luminosity: Exponent = 0

    @property
    def powers(self) -> tuple[Exponent, ...]:
        mechanical = (self.length, self.force, self.time)
        return (*mechanical, self.temperature, self.current, self.amount, self.luminosity)

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(*map(add, self.powers, other.powers))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return Dimension(*map(sub, self.powers, other.powers))

    def __pow__(self, exponent: Exponent) -> "Dimension":
        return Dimension(*[power * exponent for power in self.powers])

    def __str__(self) -> str:
        return str(self.kind)

    @property
    def kind(self) -> str:
        """The kind of quantity, with its article: "a stress"."""
        if self in KINDS:
            return KINDS[self]
        bases = zip(BASE_UNITS, self.powers, strict=True)
        units = "*".join(b if p == 1 else f"{b}^{p}" for b, p in bases if p)
        return Sentence("a quantity in {units}", units=units)


BASE_UNITS = ("m", "N", "s", "K", "A", "mol", "cd")

NUMBER = Dimension()
LENGTH = Dimension(length=1)
FORCE = Dimension(force=1)
TIME = Dimension(time=1)
TEMPERATURE = Dimension(temperature=1)
CURRENT = Dimension(current=1)
AMOUNT = Dimension(amount=1)
LUMINOSITY = Dimension(luminosity=1)
STRESS = FORCE / LENGTH**2
MASS = FORCE * TIME**2 / LENGTH
RATE = TIME**-1
ENERGY = FORCE * LENGTH
POWER = ENERGY / TIME
CHARGE = CURRENT * TIME
VOLTAGE = POWER / CURRENT
RESISTANCE = VOLTAGE / CURRENT

KINDS = {
    NUMBER: "a pure number",
    LENGTH: "a length",
    LENGTH**2: "an area",
    LENGTH**3: "a section modulus (length³)",
    LENGTH**4: "a second moment of area",
    LENGTH**-1: "a curvature (1/length)",
    FORCE: "a force",
    FORCE * LENGTH: "a moment",
    FORCE / LENGTH: "a force per length",
    FORCE / LENGTH**3: "a force per volume",
    STRESS: "a stress",
    LENGTH / TIME: "a speed",
    LENGTH / TIME**2: "an acceleration",
    LENGTH**3 / TIME: "a flow rate",
    MASS: "a mass",
    MASS / LENGTH**3: "a density",
    TIME: "a time",
    RATE: "a rate (1/time)",
    POWER: "a power",
    TEMPERATURE: "a temperature change",
    TEMPERATURE**-1: "a coefficient of expansion (1/temperature)",
    CURRENT: "a current",
    CHARGE: "a charge",
    VOLTAGE: "a voltage",
    RESISTANCE: "a resistance",
    AMOUNT: "an amount of substance",
}
