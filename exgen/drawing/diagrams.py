"""Stress distributions and filled curves. Positions are to scale; ordinates fill a fixed depth."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from math import copysign, hypot

from exgen.drawing.canvas import Canvas, Request, path_data
from exgen.drawing.geometry import Point
from exgen.drawing.labels import around, beside
from exgen.drawing.outline import Shape
from exgen.drawing.text import Text, typeset

_STRESS_DEPTH = 38.0  # points for the largest stress
_PLOT_DEPTH = 50.0  # points from a curve's lowest value to its highest


@dataclass(frozen=True, slots=True)
class Ordinate:
    position: float
    value: float
    text: Text | None


@dataclass(frozen=True, slots=True)
class _BaseLine:
    """A stress diagram's line of zero stress. Tension lies to its right, or above it."""

    vertical: bool
    low: float
    high: float

    def point(self, along: float, out: float) -> Point:
        return (out, along) if self.vertical else (along, out)

    def side(self, tension: bool) -> float:
        return (0 if self.vertical else 90) + (0 if tension else 180)

    def beyond(self, along: float) -> list[float]:
        """The direction off the end of the line, if this is an end."""
        forward = 90.0 if self.vertical else 0.0
        return [forward] * (along == self.high) + [forward + 180] * (along == self.low)


def stress(
    canvas: Canvas,
    profile: Sequence[Ordinate],
    bars: Sequence[Ordinate],
    vertical: bool,
    peak: float,
) -> None:
    """The stress on a face that looks right, or up: tension points that way, and compression
    the other. Each arrow runs from the base line to the curve."""
    depth = _STRESS_DEPTH if vertical else 0.75 * _STRESS_DEPTH
    gain = depth / (max(abs(peak), *(abs(o.value) for o in profile)) or 1)
    positions = [o.position * canvas.scale for o in (*profile, *bars)]
    base = _BaseLine(vertical, min(positions), max(positions))
    curve = [(o.position * canvas.scale, o.value * gain) for o in profile]
    for ordinate, (along, out) in zip(profile, curve, strict=True):
        _ask_value(canvas, base, along, out, ordinate.text)
    for bar in bars:
        along, out = bar.position * canvas.scale, copysign(depth, bar.value)
        _stress_arrow(canvas, base, along, out, "thick", 8)
        _ask_value(canvas, base, along, out, bar.text)
    named = set()
    for lobe in sorted(_lobes(curve), key=lambda lobe: -abs(lobe[-1][0] - lobe[0][0])):
        tension = sum(out for _, out in lobe) > 0
        _region(canvas, [base.point(*point) for point in lobe], "#fff" if tension else "#d4d4d4")
        for along, out in _samples(lobe):
            _stress_arrow(canvas, base, along, out, "thin", 4)
        if tension not in named:
            named.add(tension)
            _ask_sense(canvas, base, lobe[0][0], lobe[-1][0], tension)
    canvas.line((base.point(base.low, 0), base.point(base.high, 0)), "solid")


def _stress_arrow(
    canvas: Canvas, base: _BaseLine, along: float, out: float, pen: str, head: float
) -> None:
    canvas.arrow(base.point(along, 0), base.point(along, out), pen, head)


def _ask_value(
    canvas: Canvas, base: _BaseLine, along: float, out: float, text: Text | None
) -> None:
    """The end values of an upright diagram go above and below it, which keeps it narrow."""
    if text:
        tip, side = base.point(along, out), base.side(out >= 0)
        angles = base.beyond(along) if base.vertical else []
        ends = [beside(text, base.point(along, out / 2), angle, 4) for angle in angles]
        canvas.requests.append(Request(text, tip, chain(ends, around(text, tip, side)), side))


def _ask_sense(canvas: Canvas, base: _BaseLine, first: float, last: float, tension: bool) -> None:
    """Name a stretch of one sign, on the empty side of the base line."""
    word, side = typeset("tension" if tension else "compression", 8.5), base.side(not tension)
    feet = [base.point(first + (last - first) * t, 0) for t in (0.5, 0.3, 0.7, 0.1, 0.9)]
    spots = [beside(word, foot, side) for foot in feet]
    if not base.vertical:
        spots += [beside(word, (end, 0), a) for end in (first, last) for a in base.beyond(end)]
    elif abs(last - first) > word.width + 4:
        spots.insert(0, beside(word, feet[0], side, upright=False))
    canvas.requests.append(Request(word, feet[0], spots, side))


def plot(canvas: Canvas, points: Sequence[Point], marks: Sequence[Ordinate]) -> None:
    values = [0.0, *(value for _, value in points), *(mark.value for mark in marks)]
    gain = _PLOT_DEPTH / (max(values) - min(values) or 1)
    curve = _simplified([(x * canvas.scale, value * gain) for x, value in points])
    for lobe in _lobes(curve):
        _region(canvas, lobe, "#e2e2e2")
    canvas.line(((curve[0][0], 0), (curve[-1][0], 0)), "solid")
    for mark in marks:
        tip = mark.position * canvas.scale, mark.value * gain
        canvas.line(((tip[0], 0), tip))
        if mark.text:
            side = 270 if mark.value < 0 else 90
            canvas.requests.append(Request(mark.text, tip, around(mark.text, tip, side), side))


def _region(canvas: Canvas, loop: list[Point], colour: str) -> None:
    canvas.underlay.append(f'<path fill="{colour}" stroke-width="9" d="{path_data(loop)}z"/>')
    canvas.bulk.append(canvas.occupy([*loop, loop[0]]))
    canvas.bodies.append((Shape([loop]), False))


def _lobes(curve: Sequence[Point]) -> Iterator[list[Point]]:
    """The stretches of one sign, each starting and ending on the base line."""
    closed = [(curve[0][0], 0.0), *curve, (curve[-1][0], 0.0)]
    lobe = [closed[0]]
    for (a, u), (b, v) in pairwise(closed):
        if u * v < 0:
            zero = a + (b - a) * u / (u - v), 0.0
            yield [*lobe, zero]
            lobe = [zero]
        lobe.append((b, v))
        if v == 0:
            if any(abs(out) > 1e-6 for _, out in lobe):
                yield lobe
            lobe = [(b, v)]


def _samples(lobe: Sequence[Point]) -> Iterator[Point]:
    """Evenly spaced ordinates that are long enough to carry an arrowhead."""
    for (a, u), (b, v) in pairwise(lobe):
        count = round(abs(b - a) / 10)
        for i in range(count):
            t = (i + 0.5) / count
            if abs(out := u + (v - u) * t) > 6:
                yield a + (b - a) * t, out


def _simplified(curve: list[Point]) -> list[Point]:
    """A curve without the points that lie within a tenth of a point of their chord."""
    kept, ends = [0], [len(curve) - 1]
    while ends:
        first, last = kept[-1], ends[-1]
        gaps = [_off_chord(curve[i], curve[first], curve[last]) for i in range(first + 1, last)]
        if max(gaps, default=0) > 0.1:
            ends.append(first + 1 + gaps.index(max(gaps)))
        else:
            kept.append(ends.pop())
    return [curve[index] for index in kept]


def _off_chord(point: Point, start: Point, end: Point) -> float:
    x, y, dx, dy = point[0] - start[0], point[1] - start[1], end[0] - start[0], end[1] - start[1]
    along = min(max((x * dx + y * dy) / (dx * dx + dy * dy or 1), 0), 1)
    return hypot(x - along * dx, y - along * dy)
