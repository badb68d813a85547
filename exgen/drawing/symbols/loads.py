"""Forces, couples and distributed loads. Their sizes are fixed on the page."""

from dataclasses import dataclass
from itertools import chain
from math import dist

from exgen.drawing.page.canvas import BLACK, WHITE, Canvas, Request
from exgen.drawing.page.geometry import Point, arc_points, bounds, heading, polar, turned
from exgen.drawing.page.labels import around, ask, beside
from exgen.drawing.page.outline import Shape
from exgen.drawing.page.paths import path_data
from exgen.drawing.page.text import Text

_FORCE = 28.0
_COUPLE = 14.0
_LOAD = 16.0


@dataclass(slots=True)
class Arrow:
    pull: bool  # whether it starts at its point
    pen: str = "thick"
    length: float = 1.0  # relative to the usual
    is_double: bool = False


def force(canvas: Canvas, at: Point, angle: float, text: Text | None, arrow: Arrow) -> None:
    point = canvas.at(at)
    away = angle if arrow.pull else angle + 180
    length = _FORCE * arrow.length
    # An arrow within a distributed load must stand clear above it.
    for start, end, y in canvas.loaded:
        if abs(point[1] - y) < 2 and start - 3 < point[0] < end + 3:
            length += 8
            break
    far = polar(point, length, away)
    tail, tip = (point, far) if arrow.pull else (far, point)
    canvas.bulk.append(canvas.arrow(tail, tip, arrow.pen, 8 if arrow.pen == "thick" else 6))
    if arrow.is_double:
        canvas.head(polar(tip, -6.5, angle), angle, 8, 0.33)
    if text:
        # A label beyond a level arrow would take width from the model, so it goes above.
        level = abs(far[1] - point[1]) < 1
        spots = [beside(text, far, away)]
        if level:
            foot = polar(far, -0.5 * min(text.width, length - 6), away)
            spots.insert(0, beside(text, foot, 90, 4.5))
        target, side = far, away
        if level and (radius := canvas.rod_radius(point)):
            # Along a bar, the label goes in it if there is room, and otherwise over it.
            target, side = polar(point, length / 2, away), 90
            over = [beside(text, target, 90, radius + gap) for gap in (2.5, 6)]
            spots = [*spots, *over] if canvas.rod_radius(far) == 0 else [spots[1], *over]
        canvas.requests.append(Request(text, target, chain(spots, around(text, far, away)), side))


def normal_force(canvas: Canvas, at: Point, text: Text | None, into: bool) -> None:
    point = canvas.at(at)
    canvas.disc(point, 4, WHITE)
    if into:
        for angle in (45, 135):
            cross = turned([(-4, -0.45), (4, -0.45), (4, 0.45), (-4, 0.45)], point, angle)
            canvas.paint(BLACK, path_data(cross))
    else:
        canvas.disc(point, 1.4, BLACK)
    ask(canvas, text, point, 45, 6.6)


def couple(canvas: Canvas, at: Point, text: Text | None, clockwise: bool, facing: float) -> None:
    point, sense = canvas.at(at), -1 if clockwise else 1
    arc = arc_points(point, _COUPLE, facing - 80 * sense, facing + 58 * sense)
    tip = polar(point, _COUPLE, facing + 88 * sense)
    canvas.line(arc, "thick")
    canvas.head(tip, heading(arc[-1], tip), 8, 0.33)
    canvas.bulk.append(bounds([*arc, tip]))
    if text:
        rim = polar(point, _COUPLE, facing)
        swings = (0, 50, -50, 90, -90)
        spots = (beside(text, point, facing + swing, _COUPLE + 4) for swing in swings)
        canvas.requests.append(Request(text, rim, spots, facing))


def distributed(
    canvas: Canvas, start: Point, end: Point, text: Text | None, angle: float, ends: Point
) -> None:
    p, q = canvas.at(start), canvas.at(end)
    count = max(1, round(dist(p, q) / 11))
    tails, tips = [], []
    for i in range(count + 1):
        t = i / count
        tip = p[0] + (q[0] - p[0]) * t, p[1] + (q[1] - p[1]) * t
        length = _LOAD * (ends[0] + (ends[1] - ends[0]) * t) / max(ends)
        tails.append(polar(tip, -length, angle))
        if length > 5:
            tips.append((tip, length))
    canvas.arrows(tips, angle, 4.5)
    canvas.line((tails[0], tails[-1]), "solid")
    outline = [p, tails[0], tails[-1], q]
    canvas.bulk.append(box := canvas.occupy([*outline, p]))
    canvas.filled.append((box, Shape([outline])))
    canvas.loaded.append((min(p[0], q[0]), max(p[0], q[0]), p[1]))
    if text:
        # The text of a varying load gives its peak, so it stands there.
        best = tails[count // 2 if ends[0] == ends[1] else 0 if ends[0] > ends[1] else -1]
        places = sorted(tails, key=lambda tail: dist(tail, best))
        spots = (beside(text, place, angle + 180) for place in places)
        canvas.requests.append(Request(text, places[0], spots, angle + 180))
