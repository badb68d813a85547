"""Supports, the ground and hinges. Their sizes are fixed on the page."""

from math import dist, floor

from exgen.drawing.page.canvas import GREY, PENS, WHITE, Canvas
from exgen.drawing.page.geometry import Point, heading, polar, turned
from exgen.drawing.page.labels import ask
from exgen.drawing.page.paths import path_data
from exgen.drawing.page.text import Text


def support(canvas: Canvas, at: Point, kind: str, ground: float, text: Text | None) -> None:
    """Drawn with the ground below, then turned so that it lies in the direction `ground`."""
    point, turn = canvas.at(at), ground + 90
    if kind in ("pin", "roller"):
        depth = 11 if kind == "pin" else 8.5
        canvas.patch(turned([(0, 0), (-6, -depth), (6, -depth)], point, turn), GREY)
        canvas.disc(point, 1.8, WHITE)
    if kind == "guided":
        canvas.patch(turned([(-9, 0), (9, 0), (9, -2.5), (-9, -2.5)], point, turn), GREY)
    base = {"pin": 11, "roller": 12.5, "guided": 6.5, "fixed": 0}[kind]
    if kind in ("roller", "guided"):
        for wheel in turned([(-3.5, 2 - base), (3.5, 2 - base)], point, turn):
            canvas.disc(wheel, 2, WHITE)
    half = 15 if kind == "fixed" else 10
    _wall(canvas, *turned([(-half, -base), (half, -base)], point, turn))
    ask(canvas, text, point, 180 if point[0] < (canvas.frame[0] + canvas.frame[2]) / 2 else 0, 8)


def ground(canvas: Canvas, start: Point, end: Point) -> None:
    p, q = canvas.at(start), canvas.at(end)
    angle = heading(p, q)
    _wall(canvas, polar(p, -8, angle), polar(q, 8, angle))


def _wall(canvas: Canvas, p: Point, q: Point) -> None:
    """A line hatched on its right, going from p to q."""
    length, angle = dist(p, q), heading(p, q)
    count = max(2, round(length / 4))
    dx, dy = (q[0] - p[0]) / count, (q[1] - p[1]) / count
    tick = "l" + path_data([polar((0, 0), 5.6, angle - 135)])[1:]
    (x, y), steps = p, range(1, count + 1)
    feet = [
        f"M{floor((x + i * dx) * 10.0 + 0.5)} {floor(0.5 - (y + i * dy) * 10.0)}" for i in steps
    ]
    canvas.paint(PENS["thin"], tick.join(feet) + tick)
    canvas.paint(PENS["solid"], path_data((p, q)))
    band = turned([(0, 0), (length, 0), (length, -4), (0, -4), (0, 0)], p, angle)
    canvas.bulk.append(canvas.occupy(band))


def hinge(canvas: Canvas, at: Point, text: Text | None) -> None:
    canvas.disc(canvas.at(at), 3, WHITE)
    ask(canvas, text, canvas.at(at), 90, 6)
