"""Reference lines, points and the small conventional signs of a technical drawing."""

from collections.abc import Iterator, Sequence
from itertools import chain
from math import dist

from exgen.drawing.page.canvas import BLACK, PENS, WHITE, Canvas, Request, Spot
from exgen.drawing.page.geometry import (
    Point,
    arc_points,
    clipped,
    grown,
    heading,
    middle,
    polar,
    turned,
)
from exgen.drawing.page.labels import around, ask, beside
from exgen.drawing.page.paths import path_data
from exgen.drawing.page.text import Text, typeset

_OVERRUN = 7.0
_NEAR = 40.0  # a neutral axis further than this from the model is not drawn


def line(canvas: Canvas, path: Sequence[Point], pen: str, text: Text | None) -> None:
    points = list(map(canvas.at, path))
    if pen == "centre":
        points[0] = polar(points[0], _OVERRUN, heading(points[1], points[0]))
        points[-1] = polar(points[-1], _OVERRUN, heading(points[-2], points[-1]))
    box = canvas.line(points, pen)
    if pen in ("solid", "thick"):
        canvas.bulk.append(box)
    if text:
        _name_line(canvas, points, text)


def _name_line(canvas: Canvas, points: Sequence[Point], text: Text) -> None:
    def spots() -> Iterator[Spot]:
        yield beside(text, points[-1], ahead)
        back = heading(points[1], points[0])
        yield beside(text, points[0], back)
        yield from around(text, points[-1], ahead)
        yield from around(text, points[0], back)

    ahead = heading(points[-2], points[-1])
    canvas.requests.append(Request(text, points[-1], spots(), ahead, rank=2))


def arrow(canvas: Canvas, start: Point, end: Point, pen: str, text: Text | None) -> None:
    tail, tip = canvas.at(start), canvas.at(end)
    head = min(8 if pen == "thick" else 6, max(3, dist(tail, tip)))
    canvas.arrow(tail, tip, pen, head)
    if text:
        ahead, centre = heading(tail, tip), middle((*tail, *tip))
        side = ahead + 90 if -90 < ahead <= 90 else ahead - 90
        flanks = beside(text, centre, side, 4), beside(text, centre, side + 180, 4)
        spots = chain(flanks, around(text, tip, ahead), around(text, tail, ahead + 180))
        canvas.requests.append(Request(text, centre, spots, side))


def neutral_axis(
    canvas: Canvas, through: Point, angle: float, text: Text | None, far_off: str
) -> None:
    point, frame = canvas.at(through), canvas.frame
    for margin in (10, 25, _NEAR):
        ends = clipped(point, angle, grown(frame, margin))
        if ends and dist(*ends) > 30:
            canvas.line(ends, "neutral")
            if text:
                _name_line(canvas, ends, text)
            return
    if text:
        note = typeset(far_off, 9)
        foot = middle(frame)[0], frame[1]
        spots = (beside(note, foot, 270, gap) for gap in range(5, 120, 6))
        canvas.requests.append(Request(note, foot, spots, 270, rank=2))


def label(
    canvas: Canvas, at: Point, text: Text | None, side: float | None, dot: bool, leader: bool
) -> None:
    point = canvas.at(at)
    if side is None:
        side = round(heading(middle(canvas.frame), point) / 45) * 45
    if dot:
        canvas.disc(point, 1.8, BLACK)
    if leader and text:
        canvas.requests.append(Request(text, point, (), side))
    else:
        ask(canvas, text, point, side, 4.5 if dot else 3.5)


def centroid(canvas: Canvas, at: Point, text: Text | None) -> None:
    point = canvas.at(at)
    canvas.disc(point, 2.8, WHITE)
    start = path_data([point])
    canvas.paint(BLACK, f"{start}h28a28 28 0 0 0-28-28z{start}h-28a28 28 0 0 0 28 28z")
    ask(canvas, text, point, 45, 5.2)


def axes(canvas: Canvas, origin: Point, names: Sequence[Text | None], angle: float) -> None:
    point = canvas.at(origin)
    for direction, name in zip((angle, angle + 90), names, strict=True):
        if name:
            ends = clipped(point, direction, grown(canvas.frame, 15))
            tip = ends[1] if ends else polar(point, 28, direction)
            canvas.arrow(point, tip)
            ask(canvas, name, tip, direction)


def radial(
    canvas: Canvas, centre: Point, radius: float, text: Text, angle: float, across: bool
) -> None:
    """An arrow on a circle's rim, on a leader that runs out to the text."""
    point, reach = canvas.at(centre), radius * canvas.scale
    rim, end = polar(point, reach, angle), polar(point, reach + 12, angle)
    if reach < 9:
        canvas.arrow(end, rim)
    else:
        canvas.line((polar(point, -reach if across else 0, angle), rim))
        canvas.head(rim, angle)
        if across:
            canvas.head(polar(point, -reach, angle), angle + 180)
    canvas.requests.append(Request(text, rim, _shelves(canvas, text, rim, angle), angle))


def _shelves(canvas: Canvas, text: Text, rim: Point, angle: float) -> Iterator[Spot]:
    side = 0 if polar(rim, 1, angle)[0] >= rim[0] else 180
    for length in range(12, 110, 7):
        knee = polar(rim, length, angle)
        end = polar(knee, 5, side)
        spot = beside(text, end, side, 2)
        if not canvas.is_on_body(spot):
            yield Spot(spot.box, spot.lean, leader=(rim, knee, end))


def angle_mark(canvas: Canvas, vertex: Point, start: float, end: float, text: Text | None) -> None:
    point, sweep = canvas.at(vertex), abs(end - start)
    radius = 21 if sweep > 25 else 24
    for ray in (start, end):
        canvas.line((point, polar(point, radius + 4, ray)))
    angle_arc(canvas, point, radius, start, end, text)


def angle_arc(
    canvas: Canvas, point: Point, radius: float, start: float, end: float, text: Text | None
) -> None:
    canvas.line(arc_points(point, radius, start, end))
    if abs(end - start) * radius > 430:
        sense = 1 if end > start else -1
        canvas.head(polar(point, radius, end), end + (90 - 130 / radius) * sense, 4.5)
    if text:
        mean = (start + end) / 2
        rays = [mean, *(start + (end - start) * share for share in (0.25, 0.75))]
        within = (beside(text, point, ray, radius + gap) for ray in rays for gap in (2.5, 6, 10))
        canvas.requests.append(Request(text, polar(point, radius, mean), within, mean))


def break_line(canvas: Canvas, start: Point, end: Point) -> None:
    """Drawn over the edge of a body, which it hides."""
    p, q = canvas.at(start), canvas.at(end)
    length, angle = dist(p, q), heading(p, q)
    half, kink = length / 2, min(3, length / 4)
    zigzag = [(half - kink, 0), (half - kink / 2, 4), (half + kink / 2, -4), (half + kink, 0)]
    edge = path_data((polar(p, 0.5, angle), polar(q, -0.5, angle)))
    canvas.underlay.append(f'<path stroke="#fff" {PENS["thick"]} d="{edge}"/>')
    canvas.line(turned([(-4, 0), *zigzag, (length + 4, 0)], p, angle))


def cutting_plane(
    canvas: Canvas, start: Point, end: Point, text: Text | None, look: float | None
) -> None:
    p, q = canvas.at(start), canvas.at(end)
    angle = heading(p, q)
    canvas.line((polar(p, -3, angle), polar(q, 3, angle)), "centre")
    for point, outward in ((p, angle + 180), (q, angle)):
        tip = polar(point, 11, outward)
        canvas.bulk.append(canvas.line((polar(point, 3, outward), tip), "thick"))
        if look is not None:
            foot = polar(point, 9, outward)
            canvas.arrow(foot, polar(foot, 11, look))
        ask(canvas, text, tip, outward)
