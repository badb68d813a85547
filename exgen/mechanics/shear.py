"""Shear flow and shear stress in a beam, from a shear force along y."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from exgen.mechanics.checks import require_finite, require_numbers
from exgen.mechanics.edges import Edge
from exgen.mechanics.mistakes import with_mistakes
from exgen.mechanics.section import Section
from grader.errors import InputError
from grader.quantities.functions import Value

_CLOSE = 1e-10
"""A width is measured this fraction of the depth to one side of its level."""


def shear_flow(V: Value, Q: Value, I: Value) -> Value:
    """The force per length that holds on a part whose first moment about the axis is `Q`."""
    return V * Q / I


def shear_stress(V: Value, Q: Value, I: Value, t: Value) -> Value:
    """The mean over a cut of width `t`."""
    return V * Q / (I * t)


def fastener_spacing(F: Value, q: Value, rows: Value = 1) -> Value:
    """The greatest spacing along each row, of fasteners that may each carry `F`."""
    return with_mistakes(rows * F / q, lambda: {"rows-ignored": F / q})


@dataclass(frozen=True)
class ShearField:
    """On level cuts through any section of numbers. y is on the section's own axes."""

    section: Section
    V: float

    def __post_init__(self) -> None:
        require_numbers(self.V, self.section.area)
        require_finite("ShearField", V=self.V)

    def first_moment(self, y: float) -> float:
        """Q of all that lies above y, about the centroidal x axis."""
        return self._first_moments(y)[0]

    def flow(self, y: float) -> float:
        """V Q / I, or its general form if x and y are not principal axes."""
        (Qx, Qy), s = self._first_moments(y), self.section
        return float(self.V * (s.Iy * Qx - s.Ixy * Qy) / (s.Ix * s.Iy - s.Ixy**2))

    def at(self, y: float, side: str = "below") -> float:
        """The mean stress across the material just "below" or "above" y; zero outside it."""
        if side not in ("below", "above"):
            raise InputError(f'ShearField: the side of a cut is "below" or "above", not "{side}".')
        _, _, bottom, top = self.section.bounds
        close = _CLOSE * (top - bottom)
        level = y + (close if side == "above" else -close)
        width = 0.0
        for edge, first, last in self._above(level):
            # Material is to the left of an edge, so one that rises through the cut ends a width.
            width += edge.at(first)[0] * (first > 0) - edge.at(last)[0] * (last < 1)
        return self.flow(y) / width if width > 10 * close else 0.0

    def _first_moments(self, level: float) -> tuple[float, float]:
        """By Green's theorem in dy, to which the cut itself adds nothing."""
        Qx = Qy = 0.0
        for edge, first, last in self._above(level):
            for share, weight in _CURVE_RULE if edge.control else _LINE_RULE:
                t = first + share * (last - first)
                x, y = edge.at(t)
                x, y = x - self.section.x_bar, y - self.section.y_bar
                strip = x * edge.rise_rate(t) * weight * (last - first)
                Qx, Qy = Qx + strip * y, Qy + strip * x / 2
        return float(Qx), float(Qy)

    def _above(self, level: float) -> Iterator[tuple[Edge, float, float]]:
        """Each stretch of the outline above this level, by its range of t."""
        require_finite("ShearField", y=level)
        for edge in self._edges:
            for first, last in pairwise([0.0, *sorted(edge.crossings(0, 1, level)), 1.0]):
                # Two samples, since a crest may just touch the level at one of them.
                if max(edge.at(first + (last - first) * k)[1] for k in (0.3, 0.6)) > level:
                    yield edge, first, last

    @cached_property
    def _edges(self) -> list[Edge]:
        parts = self.section.parts
        return [e.reversed() if part.is_hole else e for part in parts for e in part.edges()]


def _gauss_rule(count: int) -> list[tuple[float, float]]:
    """Places between 0 and 1, with their weights."""
    places, weights = np.polynomial.legendre.leggauss(count)
    return [(float(x + 1) / 2, float(w) / 2) for x, w in zip(places, weights, strict=True)]


_LINE_RULE, _CURVE_RULE = _gauss_rule(2), _gauss_rule(14)
