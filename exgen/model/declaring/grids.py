"""The round values that a given may take."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from grader.errors import InputError
from grader.quantities.formula import Constant
from grader.quantities.numerals import EXACT_FIGURES
from grader.quantities.units import Unit
from grader.quantities.units import unit as parse_unit

MOST_VALUES = 100_000


@dataclass(frozen=True)
class Grid:
    """Values in `unit`; for a given picked from named options, indices of those."""

    values: tuple[float, ...]
    unit: Unit


def between(low: float, high: float, step: float, unit: str = "") -> Grid:
    """`low`, `low + step`, ... up to `high`, in `unit`."""
    if not (low <= high and step > 0):
        raise InputError(
            f"A range from {low:g} to {high:g} in steps of {step:g} holds no values. "
            "Put the smaller end first, and make the step positive."
        )
    steps = (high - low) / step + 1e-9
    if not steps < MOST_VALUES:
        raise InputError(f"A range may hold {MOST_VALUES:,} values at most. Use a larger step.")
    # Rounding to the step's scale keeps a range that crosses zero on exactly zero.
    places = EXACT_FIGURES - math.floor(math.log10(step))
    return one_of((round(low + i * step, places) for i in range(int(steps) + 1)), unit)


def one_of(values: Iterable[float], unit: str = "") -> Grid:
    """Just these values, in `unit`: stock sizes, say, or one constant."""
    numbers = sorted({float(f"{value:.{EXACT_FIGURES}g}") + 0.0 for value in values})
    if not numbers or not all(map(math.isfinite, numbers)):
        raise InputError("A given needs at least one value, and each must be finite.")
    return Grid(tuple(numbers), parse_unit(unit))


def quantity(text: str) -> Constant:
    """A fixed value for use in a formula or a requirement: `quantity("250 MPa")`."""
    number, _, spelling = text.strip().partition(" ")
    try:
        value = float(number)
    except ValueError:
        raise InputError(
            f'"{text}" is not a number with a unit. Write it like "250 MPa".'
        ) from None
    unit = parse_unit(spelling)
    if unit.zero is not None:
        return Constant(value * unit.size + unit.zero, parse_unit("K"))
    return Constant(value, unit)
