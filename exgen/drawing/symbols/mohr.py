"""Mohr's circle. Shear is positive downward, so that the circle turns the way the element does."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import chain
from math import atan2, degrees, hypot

from exgen.drawing.page.canvas import BLACK, PENS, Canvas, Request
from exgen.drawing.page.geometry import Box, Point, polar
from exgen.drawing.page.labels import around, ask, beside
from exgen.drawing.page.paths import circle_data
from exgen.drawing.page.text import Text
from exgen.drawing.symbols import marks

LABELS = {
    "x": "$X$",
    "y": "$Y$",
    "centre": "$C$",
    "sigma_1": r"$\sigma_1$",
    "sigma_2": r"$\sigma_2$",
    "tau_max": r"$\tau_{\max}$",
    "turned": "$X'$",
    "angle": r"$2\theta$",
    "principal_angle": "",
    "sigma": "tension",
    "tau": r"$\tau$",
}
_FARTHEST = 2.6  # radii from the centre to the origin, beyond which the axis is broken


@dataclass(frozen=True, slots=True)
class Circle:
    """Lengths are shares of the largest stress."""

    centre: float
    radius: float
    x_angle: float  # from the centre to the point for the x face
    turn: float | None  # of the element
    has_three: bool

    @classmethod
    def of(cls, x: float, y: float, xy: float, turn: float | None, three: bool) -> "Circle":
        unit = max(abs(x), abs(y), abs(xy)) or 1
        half = (x - y) / 2
        return cls(
            (x + y) / 2 / unit, hypot(half, xy) / unit, degrees(atan2(-xy, half)), turn, three
        )

    @property
    def origin(self) -> float:
        """Where the shear axis is drawn: at zero, unless that would leave the circle tiny."""
        reach = _FARTHEST * self.radius
        if self.has_three or self.radius < 1e-9 or abs(self.centre) <= reach:
            return 0.0
        return self.centre - reach if self.centre > 0 else self.centre + reach

    def box(self) -> Box:
        left = min(self.origin, self.centre - self.radius)
        right = max(self.origin, self.centre + self.radius)
        half = (right - left) / 2 if self.has_three or self.radius < 1e-9 else self.radius
        return left, -half, right, half


def draw(canvas: Canvas, circle: Circle, texts: Mapping[str, Text | None]) -> None:
    centre, radius = canvas.at((circle.centre, 0)), circle.radius * canvas.scale
    _ring(canvas, centre[0], radius, "solid")
    if circle.has_three:
        for principal in (centre[0] - radius, centre[0] + radius):
            _ring(canvas, principal / 2, abs(principal) / 2, "hidden")
    _axes(canvas, circle, texts)
    if radius < 0.5:
        _dot(canvas, centre, texts["sigma_1"], 45)
        return
    start = circle.x_angle
    canvas.line((polar(centre, radius, start), polar(centre, radius, start + 180)), "solid")
    if circle.turn:
        end = start + 2 * circle.turn
        canvas.line((polar(centre, radius, end), polar(centre, radius, end + 180)), "hidden")
        marks.angle_arc(canvas, centre, min(20, 0.4 * radius), start, end, texts["angle"])
        _dot(canvas, polar(centre, radius, end), texts["turned"], end)
    if texts["principal_angle"]:
        marks.angle_arc(canvas, centre, min(27, 0.55 * radius), start, 0, texts["principal_angle"])
    for name, angle in (("x", start), ("y", start + 180)):
        _dot(canvas, polar(centre, radius, angle), texts[name], angle)
    # Each principal stress is named on the side of the axis away from the nearer face's point.
    away = 1 if start % 180 > 90 else -1
    for name, angle, side in (("sigma_1", 0, 40 * away), ("sigma_2", 180, 180 + 40 * away)):
        _dot(canvas, polar(centre, radius, angle), texts[name], side)
    if texts["tau_max"]:
        _dot(canvas, polar(centre, radius, 270), texts["tau_max"], 270)
    _dot(canvas, centre, texts["centre"], 90 + 25 * away)


def _ring(canvas: Canvas, x: float, radius: float, pen: str) -> None:
    canvas.paint(PENS[pen], circle_data(x, 0, radius))
    canvas.occupy_circle(x, 0, radius)


def _axes(canvas: Canvas, circle: Circle, texts: Mapping[str, Text | None]) -> None:
    left, bottom, right, top = canvas.frame
    origin, start, end = circle.origin * canvas.scale, (left - 10, 0), (right + 24, 0)
    if circle.origin:
        x = origin + (14 if circle.centre > 0 else -14)
        canvas.line([start, (x - 4, 0), (x - 2, 4), (x + 2, -4), (x + 4, 0)])
        start = x + 4, 0
    canvas.arrow(start, end)
    canvas.arrow((origin, top + 4), (origin, bottom - 18))
    ask(canvas, texts["sigma"], end, 0)
    ask(canvas, texts["tau"], (origin, bottom - 15), 180 if circle.centre > 0 else 0, 5)


def _dot(canvas: Canvas, point: Point, text: Text | None, side: float) -> None:
    canvas.disc(point, 1.8, BLACK)
    if text:
        spots = chain([beside(text, point, side, 4.5)], around(text, point, side, 4.5))
        canvas.requests.append(Request(text, point, spots, side))
