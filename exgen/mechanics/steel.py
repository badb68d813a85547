"""Rolled S and W shapes from the AISC Shapes Database v15.0, by US or metric name."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cache, cached_property
from pathlib import Path

import numpy as np

from exgen.mechanics.section import Section
from exgen.mechanics.shapes import i_section
from grader.errors import InputError, suggestion
from grader.quantities.evaluation import NOISE
from grader.quantities.functions import Value
from grader.quantities.units import unit

_POUND_MASS = 0.45359237
# Columns of the table, and the units in which its US and its metric rows print them.
_UNITS = {
    "area": ("in^2", "mm^2"),
    **dict.fromkeys(("d", "b_f", "t_f", "t_w", "rx", "ry"), ("in", "mm")),
    **dict.fromkeys(("Ix", "Iy"), ("in^4", "10^6 mm^4")),
    **dict.fromkeys(("Sx", "Sy"), ("in^3", "10^3 mm^3")),
}


@dataclass(frozen=True)
class SteelShape:
    """A row of the table, in SI. The web is upright, so x is the strong axis.

    A US name gives the US table's figures and a metric name the metric table's; the two are
    rounded separately. After a look-up over an array, each field is an array.
    """

    name: Value
    other_name: Value
    """The same shape in the other system of units."""
    units: Value
    """"us" or "si": the table that the row is from."""
    mass: Value
    """Per length, in kg/m."""
    area: Value
    d: Value
    b_f: Value
    t_f: Value
    t_w: Value
    Ix: Value
    Sx: Value
    rx: Value
    Iy: Value
    Sy: Value
    ry: Value

    @cached_property
    def section(self) -> Section:
        """Three rectangles, for drawing. Fillets and flange taper are left out."""
        return i_section(self.d, self.b_f, self.t_f, self.t_w)


def steel_shape(name: Value) -> SteelShape:
    """The shape with this name ("S10x25.4", "w 360 × 32,9"), or with each name of an array."""
    if isinstance(name, str):
        return _named(name)
    names, positions = np.unique(np.asarray(name, dtype=str), return_inverse=True)
    return _stacked([_named(str(each)) for each in names], positions.reshape(np.shape(name)))


def steel_shapes(family: str, units: str = "si") -> tuple[SteelShape, ...]:
    """Every "S" or "W" shape of the "si" or "us" table, deepest first."""
    if family.upper() not in ("S", "W") or units not in ("si", "us"):
        raise InputError(
            f'There is no table of "{family}" shapes in "{units}" units. '
            'Choose "S" or "W", and "si" or "us".'
        )
    rows = _table().values()
    return tuple(row for row in rows if row.name[0] == family.upper() and row.units == units)


def lightest_shape(S_min: Value, among: Sequence[str | SteelShape]) -> SteelShape:
    """The lightest of these whose Sx is at least `S_min`, a number or an array.

    Of two equally light, the stronger wins.
    """
    shapes = [_named(each) if isinstance(each, str) else each for each in among]
    shapes.sort(key=lambda shape: (shape.mass, -shape.Sx))
    serves = np.less_equal.outer(S_min, [shape.Sx * (1 + NOISE) for shape in shapes])
    if not serves.any(axis=-1).all():
        raise InputError(
            f"None of the {len(shapes)} shapes listed has a section modulus of "
            f"{np.max(S_min):.4g} m³. List heavier shapes or reduce the moment."
        )
    first = serves.argmax(axis=-1)
    return _stacked(shapes, first) if np.ndim(first) else shapes[int(first)]


def _named(name: str) -> SteelShape:
    shape = _table().get(_folded(name))
    if shape is None:
        advice = suggestion(_folded(name), (row.name for row in _table().values()))
        raise InputError(f'"{name}" is not in the table of S and W shapes. {advice}')
    return shape


def _folded(name: str) -> str:
    plain = re.sub(r"[×✕*]", "x", "".join(name.casefold().split())).replace(",", ".")
    return plain.rstrip("0").rstrip(".") if "." in plain else plain


def _stacked(shapes: Sequence[SteelShape], positions: Value) -> SteelShape:
    columns = ([getattr(shape, field.name) for shape in shapes] for field in fields(SteelShape))
    return SteelShape(*(np.array(column)[positions] for column in columns))


@cache
def _table() -> dict[str, SteelShape]:
    text = Path(__file__).with_name("steel_shapes.csv").read_text(encoding="utf-8")
    table = {}
    for row in csv.DictReader(text.splitlines()):
        is_metric = row["units"] == "si"
        sizes = {key: float(row[key]) * unit(pair[is_metric]).size for key, pair in _UNITS.items()}
        mass = float(row["mass"]) * (1 if is_metric else _POUND_MASS / unit("ft").size)
        shape = SteelShape(row["name"], row["other_name"], row["units"], mass, **sizes)
        table[_folded(shape.name)] = shape
    return table
