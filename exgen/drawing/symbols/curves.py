"""Curves along a member: filled diagrams and deflected shapes."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from exgen.drawing.page.canvas import Canvas, Request
from exgen.drawing.page.geometry import Point, simplified
from exgen.drawing.page.labels import around, beside
from exgen.drawing.page.text import Text
from exgen.drawing.symbols.diagrams import BaseLine, Ordinate, lobes, region, samples
from exgen.drawing.symbols.station_values import height_at

_PLOT_DEPTH = 50.0  # points from a curve's lowest value to its highest
_SAG = 24.0  # points for the largest deflection
_FILL = "#e2e2e2"


class SideValue(NamedTuple):
    x: float
    lean: int
    """-1 for the value to the left of a jump, 1 for the value to its right, and otherwise 0."""
    value: float
    text: Text


def plot(
    canvas: Canvas,
    points: Sequence[Point],
    marks: Sequence[Ordinate],
    *,
    vertical: bool = False,
    has_ordinates: bool = True,
    values_beside: Sequence[SideValue] = (),
    letters: Sequence[tuple[float, Text]] = (),
    is_downward: bool = False,
) -> None:
    values = [0.0, *(value for _, value in points), *(mark.value for mark in marks)]
    gain = (-1 if is_downward else 1) * _PLOT_DEPTH / (max(values) - min(values) or 1)
    curve = simplified([(x * canvas.scale, value * gain) for x, value in points])
    base = BaseLine(vertical, curve[0][0], curve[-1][0])
    for lobe in lobes(curve):
        region(canvas, [base.point(*point) for point in lobe], _FILL)
    canvas.line((base.point(base.low, 0), base.point(base.high, 0)), "solid")
    for mark in marks:
        along = mark.position * canvas.scale
        tip, side = base.point(along, mark.value * gain), base.side(mark.value * gain >= 0)
        if has_ordinates:
            canvas.line((base.point(along, 0), tip))
        if mark.text:
            canvas.requests.append(Request(mark.text, tip, around(mark.text, tip, side), side))
    for x, lean, value, text in values_beside:
        tip, is_up = (x * canvas.scale, value * gain), value * gain >= 0
        side = base.side(is_up)
        leaning = beside(text, tip, side + (-45 if is_up else 45) * lean, 3.5)
        canvas.requests.append(Request(text, tip, chain([leaning], around(text, tip, side)), side))
    for x, letter in letters:
        _letter_station(canvas, curve, x * canvas.scale, letter)


def _letter_station(canvas: Canvas, curve: Sequence[Point], x: float, letter: Text) -> None:
    """A line across the diagram, and the letter on the emptier side of the axis."""
    heights = [height_at(curve, x + offset) for offset in (-0.01, 0.01)]
    canvas.line(((x, min(-2, *heights)), (x, max(2, *heights))))
    left, right = heights
    side = -90 if left + right >= 0 else 90
    if left * right < 0:
        side = -135 if left > 0 else 135
    canvas.requests.append(Request(letter, (x, 0), around(letter, (x, 0), side), side))


def deflected(
    canvas: Canvas,
    points: Sequence[Point],
    marks: Sequence[Ordinate],
    axis: float,
    vertical: bool,
    peak: float,
) -> None:
    """The member's axis, which lies at x or y = `axis`, with its deflections magnified."""
    gain = _SAG / (max(abs(peak), *(abs(value) for _, value in points)) or 1)
    base, rest = BaseLine(vertical, 0, 0), axis * canvas.scale
    curve = simplified([base.point(x * canvas.scale, rest + value * gain) for x, value in points])
    canvas.bulk.append(canvas.line(curve, "dashed"))
    for mark in marks:
        along, out = mark.position * canvas.scale, mark.value * gain
        foot, tip = base.point(along, rest), base.point(along, rest + out)
        if abs(out) > 4:
            canvas.arrow(foot, tip, "thin", 4.5)
        if mark.text:
            side = base.side(out > 0)
            spot = beside(mark.text, tip, side, 4)
            canvas.bulk.append(spot.box)
            spots = chain([spot], around(mark.text, tip, side, 4))
            canvas.requests.append(Request(mark.text, tip, spots, side))


def twist_stress(canvas: Canvas, at: Point, bore: float, rim: Ordinate) -> None:
    """Along the radius to the right: arrows square to it, in proportion to their distance out."""
    (x, y), inner, outer = canvas.at(at), bore * canvas.scale, rim.position * canvas.scale
    depth = rim.value * min(36, max(20, 0.8 * outer))
    wedge = [(inner, 0), (inner, depth * inner / outer), (outer, depth), (outer, 0)]
    region(canvas, [(x + along, y + out) for along, out in wedge], "#fff")
    if inner:
        canvas.line(((x, y), (x + inner, y + wedge[1][1])), "hidden")
    for along, out in (*samples(wedge), (outer, depth)):
        canvas.arrow((x + along, y), (x + along, y + out), "thin", 4.5)
    if rim.text:
        tip = x + outer, y + depth
        canvas.requests.append(Request(rim.text, tip, around(rim.text, tip, 0), 0))
