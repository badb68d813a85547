"""The plane of normal stress over a whole section, whatever its shape."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from exgen.mechanics.checks import require_finite, require_numbers, require_positive
from exgen.mechanics.section import Section
from exgen.mechanics.stress import axial_stress, eccentric_moment, unsymmetric_stress
from grader.quantities.functions import Value


class StressPoint(NamedTuple):
    stress: float
    x: float
    y: float


class NeutralAxis(NamedTuple):
    """A line, by its point nearest to the centroid and its angle anticlockwise from x."""

    x: float
    y: float
    angle: float


@dataclass(frozen=True, eq=False)
class StressField:
    """N acts at the centroid. A positive Mx stretches the top, a positive My the right side.

    Points are on the section's own axes. Only `at` takes formulas or arrays.
    """

    section: Section
    N: Value = 0.0
    Mx: Value = 0.0
    My: Value = 0.0

    def __post_init__(self) -> None:
        require_finite("StressField", N=self.N, Mx=self.Mx, My=self.My)

    @classmethod
    def eccentric(cls, section: Section, N: Value, e_x: Value, e_y: Value) -> "StressField":
        """Under a force, negative for a thrust, at (e_x, e_y) from the centroid."""
        return cls(section, N, eccentric_moment(N, e_y), eccentric_moment(N, e_x))

    def at(self, x: Value, y: Value) -> Value:
        section = self.section
        bending = self._bending(x - section.x_bar, y - section.y_bar)
        return axial_stress(self.N, section.area) + bending

    @cached_property
    def greatest(self) -> StressPoint:
        """The most tensile, or least compressive, point."""
        return self._extreme(1)

    @cached_property
    def least(self) -> StressPoint:
        """The most compressive, or least tensile, point."""
        return self._extreme(-1)

    @property
    def neutral_axis(self) -> NeutralAxis | None:
        """The line of zero stress, which may miss the section. None without bending."""
        section, (gx, gy) = self.section, self._gradient
        if not (gx or gy):
            return None
        reach = -axial_stress(self.N, section.area) / (gx * gx + gy * gy)
        angle = math.atan(-gx / gy) if gy else math.pi / 2
        return NeutralAxis(section.x_bar + reach * gx, section.y_bar + reach * gy, angle)

    def load_factor(self, sigma_t_allow: float, sigma_c_allow: float) -> float:
        """By how much the loads can be multiplied before either limit, both positive, is met."""
        require_positive("load_factor", sigma_t_allow=sigma_t_allow, sigma_c_allow=sigma_c_allow)
        used = max(self.greatest.stress / sigma_t_allow, -self.least.stress / sigma_c_allow)
        return 1 / used if used else math.inf

    @cached_property
    def _gradient(self) -> tuple[float, float]:
        require_numbers(self.N, self.Mx, self.My, self.section.Ix, self.section.Iy)
        return self._bending(1.0, 0.0), self._bending(0.0, 1.0)

    def _bending(self, x: Value, y: Value) -> Value:
        section = self.section
        return unsymmetric_stress(self.Mx, self.My, section.Ix, section.Iy, section.Ixy, x, y)

    def _extreme(self, sense: int) -> StressPoint:
        x, y = self.section.farthest(*(sense * slope for slope in self._gradient))
        return StressPoint(self.at(x, y), x, y)
