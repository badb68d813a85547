"""What goes on a shaft: torques and gears."""

from collections.abc import Iterator, Sequence
from math import acos, cos, degrees, dist, pi, radians, sin

from exgen.drawing.page.canvas import BLACK, Canvas, Request, Spot
from exgen.drawing.page.geometry import Box, Point, arc_points, bounds, heading, polar
from exgen.drawing.page.labels import around, ask, beside
from exgen.drawing.page.outline import Shape
from exgen.drawing.page.paths import path_data
from exgen.drawing.page.text import Text
from exgen.drawing.symbols import fills

_GEAR_FACE = 9.0
_TOOTH_PITCH = 9.0
_TOOTH = ((-0.3, -2.4), (-0.12, 2), (0.12, 2), (0.3, -2.4))  # pitches round, and points outward


def segment(canvas: Canvas, box: Box, texts: Sequence[Text]) -> None:
    """Note a round body for the loads on it, and write its sizes above it."""
    left, bottom, right, top = (edge * canvas.scale for edge in box)
    canvas.rods.append((left, bottom, right, top))
    for text in reversed(texts):
        foot = (left + right) / 2, top
        canvas.requests.append(Request(text, foot, _over(text, left, right, top), 90, rank=0))


def _over(text: Text, left: float, right: float, top: float) -> Iterator[Spot]:
    centre, slack = (left + right) / 2, (right - left - text.width) / 2
    if slack > -6:
        for gap in (2.5, 15):
            for shift in (0, slack / 2, -slack / 2, slack, -slack):
                yield beside(text, (centre + shift, top), 90, gap)
    for rise in (25, 38):
        for sway in (0, -20, 20):
            end = centre + sway, top + rise
            yield Spot(beside(text, end, 90, 1.5).box, leader=((centre, top), end))


def station(canvas: Canvas, at: Point, name: Text, inward: int) -> None:
    """A letter under a shaft, to one side of the dimensions' extension line."""
    x, y = canvas.at(at)
    foot = x, y - canvas.rod_radius((x, y))
    canvas.bulk.append((x - 8, foot[1] - 9, x + 8, y))
    sides = (270 + 50 * inward, 270 - 50 * inward)
    spots = [beside(name, foot, side, gap) for gap in (3, 7, 11, 15) for side in sides]
    canvas.requests.append(Request(name, foot, spots, sides[0], rank=0))


def torque(canvas: Canvas, at: Point, sense: int, text: Text | None) -> None:
    """A ring round a level shaft. With its vector to the right, the near side moves down."""
    x, y = canvas.at(at)
    radius = max(canvas.rod_radius((x, y)), 4)
    tall = radius + 9
    wide = min(9, max(6, 0.3 * tall))

    def ring(angle: float) -> Point:
        return x - wide * sin(radians(angle)), y + sense * tall * cos(radians(angle))

    # It comes out from behind the shaft, and passes in front of it.
    start, end = -degrees(acos((radius + 1.5) / tall)), degrees(acos(9 / tall - 1))
    arc = [ring(start + (end - start) * i / 16) for i in range(17)]
    ahead = heading(arc[-1], ring(165))
    tip = polar(arc[-1], 8, ahead)
    canvas.line(arc, "thick")
    canvas.head(tip, ahead, 8.5, 0.36)
    canvas.bulk.append(bounds([*arc, tip]))
    if text:
        top = x, y + tall
        spots = [beside(text, top, side, gap) for gap in (3.5, 7) for side in (90, 55, 125)]
        canvas.requests.append(Request(text, top, spots, 90))


def gear_edge(canvas: Canvas, at: Point, diameter: float, text: Text | None) -> None:
    (x, y), radius, half = canvas.at(at), diameter * canvas.scale / 2, _GEAR_FACE / 2
    left, right = x - half, x + half
    outline = [(left, y - radius), (right, y - radius), (right, y + radius), (left, y + radius)]
    fills.page_body(canvas, Shape([outline]), "shade", "solid")
    count = max(4, round(pi * radius / 5))
    levels = (y + radius * cos(pi * i / count) for i in range(1, count))
    teeth = "".join(path_data([(left, level), (right, level)]) for level in levels)
    canvas.underlay.append(f'<path stroke-width="4" d="{teeth}"/>')
    canvas.rods.append((left, y - radius, right, y + radius))
    ask(canvas, text, (right, y + 0.7 * radius), 0)


def gear_face(canvas: Canvas, at: Point, diameter: float, text: Text | None) -> None:
    """Teeth of one size on the page, turned to mesh with an earlier gear that this one touches."""
    centre, radius = canvas.at(at), diameter * canvas.scale / 2
    pitch = 360 / max(6, round(2 * pi * radius / _TOOTH_PITCH))
    phase = 0.0
    for other, reach, other_pitch, other_phase in canvas.gears:
        if abs(dist(centre, other) - radius - reach) < 1:
            toward = heading(other, centre)
            phase = toward + 180 + pitch * (0.5 + (toward - other_phase) / other_pitch)
    canvas.gears.append((centre, radius, pitch, phase))
    depth = min(1, radius / 10)
    outline = [
        polar(centre, radius + out * depth, phase + pitch * (tooth + along))
        for tooth in range(round(360 / pitch))
        for along, out in _TOOTH
    ]
    fills.page_body(canvas, Shape([outline]), "plain", "thin")
    canvas.line(arc_points(centre, radius, 0, 360), "centre")
    canvas.disc(centre, 1.6, BLACK)
    if text:
        canvas.requests.append(Request(text, centre, around(text, centre, 90), 90))
