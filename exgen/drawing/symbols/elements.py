"""The stress element and the strain rosette. Both have a fixed size on the page."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

from exgen.drawing.page.canvas import Canvas, Request
from exgen.drawing.page.geometry import Point, arc_points, polar, turned
from exgen.drawing.page.labels import around, ask, beside
from exgen.drawing.page.outline import Shape
from exgen.drawing.page.text import Text, typeset
from exgen.drawing.symbols import fills, marks

_HALF = 21.0
_NORMAL = (_HALF + 9, _HALF + 31)
_TURN = _HALF + 44  # the radius of the mark for the element's angle
_GAUGE = (50.0, 74.0, 4.5)  # from, to, and half its width


@dataclass(slots=True)
class Component:
    sense: int  # 1, -1, or 0 for none
    text: Text | None


def element(canvas: Canvas, at: Point, angle: float, stresses: Sequence[Component]) -> None:
    centre, (along, across, shear) = canvas.at(at), stresses
    corners = [(-_HALF, -_HALF), (_HALF, -_HALF), (_HALF, _HALF), (-_HALF, _HALF)]
    fills.page_body(canvas, Shape([turned(corners, centre, angle)]), "plain", "solid")
    for stress, normal in ((along, angle), (across, angle + 90)):
        if stress.sense:
            near, far = _NORMAL if shear.sense else (_HALF + 0.5, _HALF + 24)
            faces = normal, normal + 180
            for face in faces:
                ends = polar(centre, near, face), polar(centre, far, face)
                tail, tip = ends[:: stress.sense]
                canvas.bulk.append(canvas.arrow(tail, tip, "solid", 7))
            _ask_at_ends(canvas, stress.text, centre, far, faces)
    if shear.sense:
        # Positive shear points at the corner between the two positive faces, and at its opposite.
        for quarter in range(4):
            reach = (_HALF - 3) * shear.sense * (-1) ** quarter
            ends_on_face = [(_HALF + 4.5, -reach), (_HALF + 4.5, reach)]
            tail, tip = turned(ends_on_face, centre, angle + 90 * quarter)
            canvas.arrow(tail, tip, "solid", 7)
        diagonals = [angle + 90 * (shear.sense < 0) + swing for swing in (45, 225, 135, 315)]
        _ask_at_ends(canvas, shear.text, centre, 1.42 * _HALF + 3, diagonals)


def _ask_at_ends(
    canvas: Canvas, text: Text | None, centre: Point, reach: float, sides: Sequence[float]
) -> None:
    if text:
        ends = [(polar(centre, reach, side), side) for side in sides]
        spots = chain(
            (beside(text, end, side, 3.5) for end, side in ends),
            *(around(text, end, side) for end, side in ends),
        )
        canvas.requests.append(Request(text, ends[0][0], spots, sides[0]))


def turn_mark(canvas: Canvas, at: Point, angle: float, text: Text) -> None:
    """The angle from x to a turned element's first normal, drawn outside its arrows."""
    centre = canvas.at(at)
    canvas.line((centre, polar(centre, _TURN + 10, 0)), "centre")
    canvas.line((polar(centre, _NORMAL[1] + 3, angle), polar(centre, _TURN + 5, angle)))
    ask(canvas, typeset("$x$"), polar(centre, _TURN + 10, 0), 0)
    marks.angle_arc(canvas, centre, _TURN, 0, angle, text)


def rosette(canvas: Canvas, at: Point, gauges: Sequence[tuple[float, Text | None]]) -> None:
    centre, (near, far, half) = canvas.at(at), _GAUGE
    angles = sorted({0.0, *(angle for angle, _ in gauges)})
    for angle in angles:
        canvas.line((centre, polar(centre, near, angle)))
    if all(angle for angle, _ in gauges):
        ask(canvas, typeset("$x$"), polar(centre, near, 0), 0)
    for angle, text in gauges:
        backing = [(near, -half), (far, -half), (far, half), (near, half)]
        fills.page_body(canvas, Shape([turned(backing, centre, angle)]), "white", "solid")
        runs = [((near + 3, y), (far - 3, y))[:: (-1) ** i] for i, y in enumerate((-2.1, 0, 2.1))]
        canvas.line(turned([point for run in runs for point in run], centre, angle))
        ask(canvas, text, polar(centre, far, angle), angle)
    for start, end in pairwise(angles):
        canvas.line(arc_points(centre, 27, start, end))
        mean = (start + end) / 2
        ask(canvas, typeset(f"{end - start:.4g}°", 9), polar(centre, 27, mean), mean, 3)
