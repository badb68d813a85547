"""The cut face of a free body, with its internal forces and couples."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import chain

from exgen.drawing.page.canvas import Canvas, Request
from exgen.drawing.page.geometry import Point, arc_points, bounds, heading, polar, turned
from exgen.drawing.page.labels import around, beside
from exgen.drawing.page.text import Text

_SHEAR_OFFSET = 6.0
_SHEAR_HALF = 13.0
_ARROW = 27.0


@dataclass(slots=True)
class Action:
    text: Text
    sense: int  # 1 as the sign convention has it, or -1


def face(
    canvas: Canvas, at: Point, normal: float, half: float, actions: Mapping[str, Action]
) -> None:
    """From the face outward: V, then M, with N and then T along the axis."""
    centre = canvas.at(at)
    if half:
        edge = [(0, -half * canvas.scale), (0, half * canvas.scale)]
        canvas.bulk.append(canvas.line(turned(edge, centre, normal), "thick"))
    if shear := actions.get("V"):
        reach = _SHEAR_HALF * shear.sense
        tail, tip = turned([(_SHEAR_OFFSET, reach), (_SHEAR_OFFSET, -reach)], centre, normal)
        canvas.bulk.append(canvas.arrow(tail, tip, "thick", 7))
        along = heading(tail, tip)
        ends = beside(shear.text, tip, along), beside(shear.text, tail, along + 180)
        spots = chain(ends, around(shear.text, tip, along), around(shear.text, tail, along + 180))
        canvas.requests.append(Request(shear.text, tip, spots, along))
    radius = 22.0 if shear else 16.0
    if moment := actions.get("M"):
        _moment(canvas, centre, normal, radius, moment)
    near = _SHEAR_OFFSET + 3 if shear else 0.0
    far = radius + 19 if moment else near + _ARROW
    axial = [letter for letter in "NT" if letter in actions]
    for letter in axial:
        action = actions[letter]
        inner, outer = polar(centre, near, normal), polar(centre, far, normal)
        tail, tip = (inner, outer)[:: action.sense]
        canvas.bulk.append(canvas.arrow(tail, tip, "thick", 8))
        if letter == "T":
            along = heading(tail, tip)
            canvas.head(polar(tip, -6.5, along), along, 8, 0.33)
        foot = polar(outer, -7, normal)
        places = [beside(action.text, outer, normal)] if letter == axial[-1] else []
        places += [beside(action.text, foot, normal + swing, 5) for swing in (-90, 90, -50, 50)]
        canvas.requests.append(Request(action.text, outer, places, normal))
        near, far = far + 4, far + 4 + _ARROW


def _moment(canvas: Canvas, centre: Point, normal: float, radius: float, moment: Action) -> None:
    # Sagging is anticlockwise on a face that looks right. An upright member is read from the right.
    sense = moment.sense * (1 if 0 < (normal + 90) % 360 <= 180 else -1)
    sweep = 62 if radius < 20 else 48
    arc = arc_points(centre, radius, normal - sweep * sense, normal + (sweep - 18) * sense)
    tip = polar(centre, radius, normal + (sweep + 6) * sense)
    canvas.line(arc, "thick")
    canvas.head(tip, heading(arc[-1], tip), 8, 0.33)
    canvas.bulk.append(bounds([*arc, tip]))
    swings = (0, 45 * sense, -45 * sense, 65 * sense, -65 * sense)
    spots = (beside(moment.text, centre, normal + swing, radius + 4) for swing in swings)
    canvas.requests.append(Request(moment.text, arc[len(arc) // 3], spots, normal - 40 * sense))
