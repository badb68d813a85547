"""Units as authors and keys spell them: `kN*m`, `N/mm^2`, `W/(m*K)`, `10^6 mm^4`."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from grader.errors import InputError, suggestion
from grader.quantities.dimensions import (
    ENERGY,
    FORCE,
    LENGTH,
    MASS,
    NUMBER,
    RATE,
    STRESS,
    TEMPERATURE,
    TIME,
    Dimension,
)
from grader.quantities.unit_table import ALIASES, NAMED_UNITS, SCALE_ZEROS
from grader.sentences import translatable

__all__ = [
    "FORCE",
    "LENGTH",
    "MASS",
    "METRIC_UNITS",
    "NAMED_UNITS",
    "NUMBER",
    "STRESS",
    "TEMPERATURE",
    "TIME",
    "US_UNITS",
    "Dimension",
    "Unit",
    "converted",
    "unit",
]

METRIC_UNITS = {name: row for name, row in NAMED_UNITS.items() if row.system == "metric"}
US_UNITS = {name: row for name, row in NAMED_UNITS.items() if row.system == "us"}

_ANGLES = ("deg", "rad", "mrad", "µrad", "rev")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_AS_IN_THE_TABLE = str.maketrans({"\u03bc": "\u00b5", "\u2126": "\u03a9", "·": "*"})
_MULTIPLIER = re.compile(r"10\^(-?\d{1,2})(?:\s+|$)")
_FACTOR = re.compile(r"([^\s^*/]+)(?:\^(-?\d))?")
_DIVISORS = re.compile(r"/\s*\(([^()/]*)\)")


@dataclass(frozen=True, slots=True)
class Unit:
    """A product of named units, with an optional power of ten in front."""

    factors: tuple[tuple[str, int], ...]
    power_of_ten: int
    size: float
    """One of this unit in SI, multiplier included."""
    dimension: Dimension

    @staticmethod
    @lru_cache(maxsize=4096)
    def of(factors: tuple[tuple[str, int], ...], power_of_ten: int = 0) -> "Unit":
        size, dimension = 10.0**power_of_ten, NUMBER
        for name, power in factors:
            size *= NAMED_UNITS[name].size ** power
            dimension *= NAMED_UNITS[name].dimension ** power
        return Unit(factors, power_of_ten, size, dimension)

    @property
    def name(self) -> str:
        """Its name in the table, or nothing if it is a product or a power."""
        return self.factors[0][0] if len(self.factors) == 1 and self.factors[0][1] == 1 else ""

    @property
    def is_angle(self) -> bool:
        return self.name in _ANGLES

    @property
    def counts(self) -> Literal["angle", "cycles"] | None:
        """What a rate counts. In SI, rpm becomes radians a second, but Hz stays cycles."""
        if self.dimension != RATE:
            return None
        if any(name == "rpm" or name in _ANGLES for name, _ in self.factors):
            return "angle"
        return "cycles" if self.name.endswith("Hz") else None

    @property
    def scale(self) -> str:
        """For a temperature or a change of one: `K`, `degC`, `degF` or `degR`."""
        scale = self.name.rpartition("_")[2]
        return scale if scale in SCALE_ZEROS else ""

    @property
    def zero(self) -> float | None:
        """For an absolute temperature, the kelvins at which it reads zero."""
        return NAMED_UNITS[self.name].zero if self.name else None

    @property
    def kind(self) -> str:
        """What it measures, with the article: "a stress", "an angle"."""
        if self.is_angle:
            return translatable("an angle")
        if self.counts:
            return (
                translatable("a speed of rotation")
                if self.counts == "angle"
                else translatable("a frequency")
            )
        if self.zero is not None:
            return translatable("a temperature")
        named = {ENERGY: translatable("an energy"), LENGTH**3: translatable("a volume")}.get(
            self.dimension
        )
        return named if named and self.name else self.dimension.kind

    def measures_as(self, other: "Unit") -> bool:
        """Whether a value in one can be written in the other."""
        return self.dimension == other.dimension and self.is_angle == other.is_angle

    @property
    def bare(self) -> "Unit":
        """The same unit without its multiplier."""
        return Unit.of(self.factors)

    @property
    def pretty(self) -> str:
        """For people: `10⁶ mm⁴`, `kN·m`, `W/(m·K)`, `°`."""
        return _typeset(self.factors, self.power_of_ten)

    def __str__(self) -> str:
        """The spelling that `unit()` reads back."""
        above = "*".join(_raised(name, power) for name, power in self.factors if power > 0)
        below = "".join("/" + _raised(name, -power) for name, power in self.factors if power < 0)
        if self.power_of_ten and not above:
            above, below = "*".join(_raised(*factor) for factor in self.factors), ""
        body = (above or "1") + below if below else above
        return f"10^{self.power_of_ten} {body}".strip() if self.power_of_ten else body


def converted(number: float, source: Unit, target: Unit) -> float:
    """A value as people mean it in another unit: 25 Hz is 1500 rpm, and 20 °C is 293.15 K.

    Temperatures are taken as changes unless `target` is absolute.
    """
    if target.zero is not None and source.scale:
        return (number * source.size + SCALE_ZEROS[source.scale] - target.zero) / target.size
    number *= source.size / target.size
    if source.dimension != RATE or source.counts == target.counts:
        return number
    if source.counts == "angle" and _counts_turns(target, beside=source):
        return number / math.tau
    if target.counts == "angle" and _counts_turns(source, beside=target):
        return number * math.tau
    return number


def _counts_turns(rate: Unit, beside: Unit) -> bool:
    """A plain 1/s is rad/s beside rad/s, and revolutions beside rpm. 1/min always is the latter."""
    names = {name for name, _ in (*rate.factors, *beside.factors)}
    return rate.counts == "cycles" or rate.size < 1 or not names.isdisjoint(("rpm", "rev"))


def _raised(name: str, power: int) -> str:
    return name if power == 1 else f"{name}^{power}"


@lru_cache(maxsize=1024)
def _typeset(factors: tuple[tuple[str, int], ...], power_of_ten: int) -> str:
    spelling = str(Unit.of(factors, power_of_ten))
    above, *below = spelling.split("/")
    if len(below) > 1:
        spelling = f"{above}/({'*'.join(below)})"
    spelling = re.sub(r"[^\W\d]+", lambda name: NAMED_UNITS[name[0]].sign or name[0], spelling)
    spelling = re.sub(r"\^(-?\d+)", lambda power: power[1].translate(_SUPERSCRIPTS), spelling)
    return spelling.replace("*", "·")


@lru_cache(maxsize=1024)
def unit(spelling: str) -> Unit:
    """The unit with this exact spelling. Each `/` divides by the one factor or bracket after it."""
    rest = spelling.strip().translate(_AS_IN_THE_TABLE)
    rest = _DIVISORS.sub(lambda bracket: "/" + bracket[1].replace("*", "/"), rest)
    multiplier = _MULTIPLIER.match(rest)
    if multiplier:
        rest = rest[multiplier.end() :]
    factors = []
    pieces = re.split(r"([*/])", "*" + rest)[1:] if rest else []
    for operator, piece in zip(pieces[::2], pieces[1::2], strict=True):
        if piece.strip() == "1":
            continue
        factor = _FACTOR.fullmatch(piece.strip())
        name = ALIASES.get(factor[1], factor[1]) if factor else piece
        if not factor or name not in NAMED_UNITS:
            raise InputError(
                f'"{spelling}" is not a known unit. {_hint(name)} '
                'Write products and powers as "kN*m" and "mm^4".'
            )
        factors.append((name, int(factor[2] or 1) * (-1 if operator == "/" else 1)))
    found = Unit.of(tuple(factors), int(multiplier[1]) if multiplier else 0)
    if (multiplier or not found.name) and any(name.startswith("abs_") for name, _ in factors):
        raise InputError(f'"{spelling}": an absolute temperature stands alone. Here, write K.')
    return found


def _hint(name: str) -> str:
    by_case = [known for known in NAMED_UNITS if known.casefold() == name.casefold()]
    by_word = [known for known, row in NAMED_UNITS.items() if name.lower() in row.words.split()]
    if meant := by_case[::-1] or by_word:
        return "Did you mean " + " or ".join(f'"{known}"' for known in meant) + "?"
    hint = suggestion(name, NAMED_UNITS)
    return hint if hint.startswith("Did") else "The manual's page on typed answers lists them."
