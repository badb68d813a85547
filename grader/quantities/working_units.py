"""Coherent sets of units, in which a formula needs no conversion factor."""

from collections.abc import Iterable
from dataclasses import dataclass

from grader.quantities.dimensions import BASE_UNITS, Dimension
from grader.quantities.units import METRIC_UNITS, NAMED_UNITS, US_UNITS, Unit

_DERIVED = ("Pa", "kPa", "MPa", "psi", "ksi", "psf", "ksf", "kg", "t", "slug", "W", "kW")
_ELECTRICAL = ("C", "V", "ohm", "S", "F", "H", "Wb", "T")


@dataclass(frozen=True, slots=True)
class WorkingUnits:
    """Such as N and mm, which give MPa; or kip and in, which give ksi."""

    force: str = "N"
    length: str = "mm"

    @classmethod
    def suiting(cls, units: Iterable[Unit]) -> "WorkingUnits":
        """N and mm, or kip (lb beside psi) and in; but N and m beside mass or electricity."""
        units = list(units)
        names = {name for unit in units for name, _ in unit.factors}
        if names & US_UNITS.keys() and not names & METRIC_UNITS.keys() - {"kg"}:
            has_kips = names & {"kip", "ksi", "ksf", "klf"} and "psi" not in names
            return cls("kip" if has_kips else "lb", "in")
        is_static = not any(
            u.dimension.current or u.dimension.time not in (-1, 0, 1) for u in units
        )
        return cls("N", "mm" if is_static and names & {"mm", "MPa", "GPa"} else "m")

    def size_of(self, dimension: Dimension) -> float:
        """One working unit of this dimension, in SI. The powers may be fractions."""
        size = 1.0
        for name, power in zip(self._bases, dimension.powers, strict=True):
            size *= NAMED_UNITS[name].size ** float(power)
        return size

    def unit_of(self, dimension: Dimension) -> Unit | None:
        """The working unit of this dimension; None if that has a fractional power."""
        if any(power % 1 for power in dimension.powers):
            return None
        size = self.size_of(dimension)
        for name in (*_DERIVED, *_ELECTRICAL):
            row = NAMED_UNITS[name]
            if row.dimension == dimension and abs(row.size / size - 1) < 1e-12:
                return Unit.of(((name, 1),))
        length, force, *others = zip(self._bases, map(int, dimension.powers), strict=True)
        return Unit.of(tuple(factor for factor in (force, length, *others) if factor[1]))

    @property
    def _bases(self) -> tuple[str, ...]:
        degree = "degF" if self.length in US_UNITS else "K"
        return (self.length, self.force, "s", degree, *BASE_UNITS[4:])
