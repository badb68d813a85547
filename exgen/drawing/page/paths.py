"""Lines, circles and arrowheads in the SVG's units: whole tenths of a point, with y down."""

from collections.abc import Sequence
from functools import lru_cache
from math import floor

from exgen.drawing.page.geometry import Box, Point, bounds, polar, turned

_RIM = [polar((0, 0), 1.01, angle) for angle in range(0, 361, 20)]


def path_data(points: Sequence[Point]) -> str:
    # floor is several times quicker than round, and a float multiplies quickest by a float.
    data = "M"
    for x, y in points:
        data += f"{floor(x * 10.0 + 0.5)} {floor(0.5 - y * 10.0)} "
    return data[:-1]


@lru_cache(maxsize=1024)
def head_corners(angle: int, length: float, spread: float) -> tuple[tuple[int, ...], Box]:
    """From an arrowhead's tip: its other corners in the SVG's units, and its bounds."""
    corners = turned(
        [(0, 0), (-length, length * spread), (-length, -length * spread)], (0, 0), angle
    )
    return tuple(round(10 * n) for x, y in corners[1:] for n in (x, -y)), bounds(corners)


def rim(x: float, y: float, radius: float) -> tuple[Box, Sequence[Point]]:
    """A circle as a stroke."""
    points = [(x + radius * dx, y + radius * dy) for dx, dy in _RIM]
    return (x - radius, y - radius, x + radius, y + radius), points


def circle_data(x: float, y: float, radius: float) -> str:
    r, halves = _circle(radius)
    return f"M{round(x * 10) - r} {round(y * -10)}{halves}"


@lru_cache(maxsize=256)
def _circle(radius: float) -> tuple[int, str]:
    r = max(1, round(radius * 10))
    half = f"a{r} {r} 0 1 0 "
    return r, f"{half}{2 * r} 0{half}{-2 * r} 0z"
