"""The core (kern): where an axial force causes stress of one sign only."""

import math
from collections.abc import Iterator

from exgen.mechanics.checks import is_zero
from exgen.mechanics.edges import Point
from exgen.mechanics.field import StressField
from exgen.mechanics.section import Section
from grader.quantities.functions import Value

_STRAIGHT = 1e-9
_SMOOTH = 5e-4
"""How far, as a fraction of the section's size, a curved edge may bulge between samples."""


def core_limit(I: Value, A: Value, c: Value) -> Value:
    """I / (A c): the core's reach along a principal axis, away from the fibre at `c`."""
    return I / (A * c)


def rectangle_core_limit(h: Value) -> Value:
    """The core's reach along the side `h` of a rectangle: the middle third."""
    return h / 6


def core_radius(d_o: Value, d_i: Value = 0.0) -> Value:
    """Of a solid or hollow round section."""
    return d_o / 8 if is_zero(d_i) else (d_o**2 + d_i**2) / (8 * d_o)


def core_usage(e_x: Value, k_x: Value, e_y: Value, k_y: Value) -> Value:
    """e_x / k_x + e_y / k_y, from sizes. Above 1, the load is outside a rhombic core.

    Rectangles, boxes and I sections have such a core, with reaches `k_x` and `k_y`.
    """
    return e_x / k_x + e_y / k_y


def no_tension_depth(r_core: Value, a: Value, g: Value) -> Value:
    """How far below its top a uniform chimney stays free of tension when shaken sideways.

    Weight and inertia both act half way down, so their resultant is off-centre by a z / (2 g).
    """
    return 2 * r_core * g / a


def in_core(section: Section, e_x: float, e_y: float) -> bool:
    """Whether a force this far from the centroid is inside the core or on its edge."""
    least = StressField.eccentric(section, 1.0, e_x, e_y).least
    return bool(least.stress * section.area >= -_STRAIGHT)


def core_outline(section: Section) -> list[Point]:
    """The core's edge, anticlockwise, on the section's own axes.

    These are its exact corners if the section has straight sides. Where the core is curved,
    they are points exactly on it, close enough to draw it by.
    """
    west, east = section.farthest(-1, 0), section.farthest(1, 0)
    size = math.dist(west, east) + section.c_top + section.c_bottom
    is_curved = any(edge.control for part in section.parts for edge in part.edges())
    bulge = size * (_SMOOTH if is_curved else _STRAIGHT)
    points = [*_poles(section, west, east, bulge), *_poles(section, east, west, bulge)]
    pairs = zip(points, [*points[1:], points[0]], strict=True)
    return [point for point, after in pairs if math.dist(point, after) > _STRAIGHT * size]


def _poles(section: Section, first: Point, last: Point, bulge: float) -> Iterator[Point]:
    """The loads whose neutral axes roll round the section from one outer point to another."""
    chord = math.dist(first, last)
    ux, uy = (last[1] - first[1]) / chord, (first[0] - last[0]) / chord
    x, y = section.farthest(ux, uy)
    if ux * (x - first[0]) + uy * (y - first[1]) > bulge:
        yield from _poles(section, first, (x, y), bulge)
        yield from _poles(section, (x, y), last, bulge)
        return
    scale = section.area * (ux * (x - section.x_bar) + uy * (y - section.y_bar))
    yield (
        section.x_bar - (section.Iy * ux + section.Ixy * uy) / scale,
        section.y_bar - (section.Ixy * ux + section.Ix * uy) / scale,
    )
