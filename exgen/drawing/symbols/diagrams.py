"""Stress distributions. Positions are to scale; ordinates fill a fixed depth."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from math import copysign

from exgen.drawing.page.canvas import Canvas, Request, Spot
from exgen.drawing.page.geometry import Box, Point
from exgen.drawing.page.labels import around, beside
from exgen.drawing.page.outline import Shape
from exgen.drawing.page.paths import path_data
from exgen.drawing.page.text import Text, typeset

_STRESS_DEPTH = 38.0  # points for the largest stress


@dataclass(slots=True)
class Ordinate:
    position: float
    value: float
    text: Text | None


@dataclass(slots=True)
class BaseLine:
    """A diagram's line of zero. Tension, or any positive value, lies to its right, or above it."""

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
    senses: Mapping[bool, str],
) -> None:
    """On a face that looks right or up: tension points that way, and compression the other."""
    depth = _STRESS_DEPTH if vertical else 0.75 * _STRESS_DEPTH
    gain = depth / (max(abs(peak), *(abs(o.value) for o in profile)) or 1)
    positions = [o.position * canvas.scale for o in (*profile, *bars)]
    base = BaseLine(vertical, min(positions), max(positions))
    curve = [(o.position * canvas.scale, o.value * gain) for o in profile]
    for ordinate, (along, out) in zip(profile, curve, strict=True):
        _ask_value(canvas, base, along, out, ordinate.text)
    for bar in bars:
        along, out = bar.position * canvas.scale, copysign(depth, bar.value)
        canvas.arrow(base.point(along, 0), base.point(along, out), "thick", 8)
        _ask_value(canvas, base, along, out, bar.text)
    named = set()
    for lobe in sorted(lobes(curve), key=lambda lobe: -abs(lobe[-1][0] - lobe[0][0])):
        tension = sum(out for _, out in lobe) > 0
        outline = [base.point(*point) for point in lobe]
        canvas.filled.append(region(canvas, outline, "#fff" if tension else "#d4d4d4"))
        tips = [(base.point(along, out), abs(out)) for along, out in samples(lobe)]
        canvas.arrows(tips, base.side(tension), 4)
        if tension not in named:
            named.add(tension)
            _ask_sense(canvas, base, lobe[0][0], lobe[-1][0], tension, senses[tension])
    canvas.line((base.point(base.low, 0), base.point(base.high, 0)), "solid")


def _ask_value(canvas: Canvas, base: BaseLine, along: float, out: float, text: Text | None) -> None:
    """The end values of an upright diagram go above and below it, which keeps it narrow."""
    if text:
        tip, side = base.point(along, out), base.side(out >= 0)
        angles = base.beyond(along) if base.vertical else []
        ends = [beside(text, base.point(along, out / 2), angle, 4) for angle in angles]
        canvas.requests.append(Request(text, tip, chain(ends, around(text, tip, side)), side))


def _ask_sense(
    canvas: Canvas, base: BaseLine, first: float, last: float, tension: bool, name: str
) -> None:
    """Name a stretch of one sign, on the empty side of the base line."""
    word, side = typeset(name, 8.5), base.side(not tension)
    centre = base.point((first + last) / 2, 0)

    def spots() -> Iterator[Spot]:
        if base.vertical and abs(last - first) > word.width + 4:
            yield beside(word, centre, side, upright=False)
        for share in (0.5, 0.3, 0.7, 0.1, 0.9):
            yield beside(word, base.point(first + (last - first) * share, 0), side)
        if not base.vertical:
            yield from (
                beside(word, (end, 0), a) for end in (first, last) for a in base.beyond(end)
            )

    canvas.requests.append(Request(word, centre, spots(), side))


def region(canvas: Canvas, loop: list[Point], colour: str) -> tuple[Box, Shape]:
    canvas.underlay.append(f'<path fill="{colour}" stroke-width="9" d="{path_data(loop)}z"/>')
    box = canvas.occupy([*loop, loop[0]])
    canvas.bulk.append(box)
    canvas.bodies.append(body := (box, Shape([loop])))
    return body


def lobes(curve: Sequence[Point]) -> Iterator[list[Point]]:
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


def samples(lobe: Sequence[Point]) -> Iterator[Point]:
    """Evenly spaced ordinates that are long enough to carry an arrowhead."""
    for (a, u), (b, v) in pairwise(lobe):
        count = round(abs(b - a) / 10)
        for i in range(count):
            t = (i + 0.5) / count
            if abs(out := u + (v - u) * t) > 6:
                yield a + (b - a) * t, out
