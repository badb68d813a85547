"""Sections of several materials, and cracked reinforced concrete."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import pi

from exgen.mechanics.checks import require_positive
from exgen.mechanics.mistakes import with_mistakes
from exgen.mechanics.primitives import round_area
from exgen.mechanics.properties import parallel_axis
from exgen.mechanics.section import Section
from exgen.mechanics.stress import axial_stress, unsymmetric_stress
from grader.errors import InputError
from grader.quantities.functions import Value, sqrt


def modular_ratio(E: Value, E_reference: Value) -> Value:
    """n: how much of the reference material stands in for a unit of this one."""
    return with_mistakes(E / E_reference, lambda: {"modular-ratio-inverted": E_reference / E})


def transformed(n: Value, size: Value) -> Value:
    """The width or area of reference material that stands in for `size`."""
    return n * size


def transformed_stress(n: Value, M: Value, I: Value, y: Value) -> Value:
    """n M y / I: the true stress in a material, from the transformed section's `I`."""
    return n * M * y / I


def bar_area(d_bar: Value, bars: Value = 1.0) -> Value:
    """The area of `bars` round bars."""
    require_positive("bar_area", d_bar=d_bar, bars=bars)
    return round_area(bars * (pi * d_bar**2) / 4)


def cracked_depth(b: Value, d: Value, nA_s: Value) -> Value:
    """Depth x of the compressed concrete in a rectangle: the root of b x²/2 = n A_s (d - x).

    `d` is the depth to the steel, and `nA_s` its transformed area.
    """
    require_positive("cracked_depth", b=b, d=d, nA_s=nA_s)
    return nA_s / b * (sqrt(1 + 2 * b * d / nA_s) - 1)


def cracked_second_moment(b: Value, d: Value, nA_s: Value, x: Value) -> Value:
    """b x³/3 + n A_s (d - x)², in concrete units, about the neutral axis."""
    return parallel_axis(b * x**3 / 3, nA_s, d - x)


def cracked_stresses(M: Value, I: Value, n: Value, d: Value, x: Value) -> tuple[Value, Value]:
    """At the concrete's compressed face (negative) and in the steel, for a moment of size M."""
    return -(M * x / I), transformed_stress(n, M, I, d - x)


@dataclass(frozen=True, eq=False)
class Composite:
    """Bonded pieces, each a section and its modulus E, transformed to the first one's material."""

    pieces: Sequence[tuple[Section, Value]]

    def __post_init__(self) -> None:
        if not self.pieces:
            raise InputError("Composite: give at least one (section, E) pair.")
        for number, (_, E) in enumerate(self.pieces, 1):
            require_positive(f"Composite, piece {number}", E=E)
        # Joining the pieces refuses any that overlap.
        sum((section for section, _ in self.pieces[1:]), self.pieces[0][0])

    @cached_property
    def ratios(self) -> tuple[Value, ...]:
        """The modular ratio of each piece."""
        reference = self.pieces[0][1]
        return tuple(1.0 if E is reference else modular_ratio(E, reference) for _, E in self.pieces)

    @cached_property
    def area(self) -> Value:
        return sum(n * piece.area for n, piece in self._rows)

    @cached_property
    def x_bar(self) -> Value:
        return sum(n * piece.area * piece.x_bar for n, piece in self._rows) / self.area

    @cached_property
    def y_bar(self) -> Value:
        return sum(n * piece.area * piece.y_bar for n, piece in self._rows) / self.area

    @cached_property
    def Ix(self) -> Value:
        return sum(n * parallel_axis(p.Ix, p.area, p.y_bar - self.y_bar) for n, p in self._rows)

    @cached_property
    def Iy(self) -> Value:
        return sum(n * parallel_axis(p.Iy, p.area, p.x_bar - self.x_bar) for n, p in self._rows)

    @cached_property
    def Ixy(self) -> Value:
        return sum(
            n * (p.Ixy + p.area * (p.x_bar - self.x_bar) * (p.y_bar - self.y_bar))
            for n, p in self._rows
        )

    def stress(
        self, piece: int, x: Value, y: Value, *, N: Value = 0.0, Mx: Value = 0.0, My: Value = 0.0
    ) -> Value:
        """The true stress in `pieces[piece]` at (x, y). N acts at the transformed centroid."""
        x, y = x - self.x_bar, y - self.y_bar
        bending = unsymmetric_stress(Mx, My, self.Ix, self.Iy, self.Ixy, x, y)
        return self.ratios[piece] * (axial_stress(N, self.area) + bending)

    @property
    def _rows(self) -> list[tuple[Value, Section]]:
        return [(n, section) for n, (section, _) in zip(self.ratios, self.pieces, strict=True)]
