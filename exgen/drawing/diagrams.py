"""Stress distributions and filled curves. Positions are to scale; ordinates fill a fixed depth."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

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


def stress(
    canvas: Canvas,
    profile: Sequence[Ordinate],
    bars: Sequence[Ordinate],
    vertical: bool,
    peak: float,
) -> None:
    """Tension is white and pulls away from the base line; compression is grey and pushes on it."""
    depth = _STRESS_DEPTH if vertical else 0.75 * _STRESS_DEPTH
    gain = depth / (max(abs(peak), *(abs(o.value) for o in profile)) or 1)
    curve = [(o.position * canvas.scale, o.value * gain) for o in profile]
    positions = [o.position * canvas.scale for o in (*profile, *bars)]
    low, high = min(positions), max(positions)

    def on_page(along: float, out: float) -> Point:
        return (out, along) if vertical else (along, out)

    tension_side, forward = (0, 90) if vertical else (90, 0)
    for ordinate, (along, out) in zip(profile, curve, strict=True):
        if text := ordinate.text:
            tip, side = on_page(along, out), tension_side + 180 * (out < 0)
            beyond = [forward] * (along == high) + [forward + 180] * (along == low)
            ends = [beside(text, on_page(along, out / 2), angle) for angle in beyond]
            spots = chain(ends if vertical else (), around(text, tip, side))
            canvas.requests.append(Request(text, tip, spots, side))
    for bar in bars:
        along, out = bar.position * canvas.scale, max(-1.3, min(1.3, bar.value * gain / depth))
        base, tip = on_page(along, 0), on_page(along, out * depth)
        canvas.arrow(*((base, tip) if out > 0 else (tip, base)), "thick", 8)
        if bar.text:
            spots = chain(
                [beside(bar.text, on_page(along, out * depth / 2), forward + 180, 5)],
                around(bar.text, tip, tension_side),
            )
            canvas.requests.append(Request(bar.text, tip, spots, tension_side))
    named = set()
    for lobe in sorted(_lobes(curve), key=lambda lobe: -abs(lobe[-1][0] - lobe[0][0])):
        pulls = sum(out for _, out in lobe) > 0
        _region(canvas, [on_page(*point) for point in lobe], "#fff" if pulls else "#d4d4d4")
        for along, out in _samples(lobe):
            base, tip = on_page(along, 0), on_page(along, out)
            canvas.arrow(*((base, tip) if pulls else (tip, base)), "thin", 4)
        if pulls not in named:
            named.add(pulls)
            word = typeset("tension" if pulls else "compression", 8.5)
            first, last, side = lobe[0][0], lobe[-1][0], tension_side + 180 * pulls
            bases = [on_page(first + (last - first) * t, 0) for t in (0.5, 0.3, 0.7, 0.1, 0.9)]
            words = [beside(word, base, side) for base in bases]
            if vertical and abs(last - first) > word.width + 4:
                words.insert(0, beside(word, bases[0], side, upright=False))
            canvas.requests.append(Request(word, bases[0], words, side))
    canvas.line((on_page(low, 0), on_page(high, 0)), "solid")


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
    kept = [curve[0]]
    for (x, y), (x1, y1) in pairwise(curve[1:]):
        x0, y0 = kept[-1]
        chord = abs(complex(x1 - x0, y1 - y0))
        if abs((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) > 0.1 * chord or x in (x0, x1):
            kept.append((x, y))
    return [*kept, curve[-1]]
