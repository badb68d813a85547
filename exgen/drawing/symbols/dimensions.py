"""Linear dimensions, stacked outward from the body with the shortest nearest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf
from operator import attrgetter

from exgen.drawing.page.canvas import Canvas, Request, Spot
from exgen.drawing.page.geometry import Point
from exgen.drawing.page.labels import beside
from exgen.drawing.page.text import Text

SIDES = {"right": 0.0, "above": 90.0, "left": 180.0, "below": 270.0}

_STANDOFF = 12.0
_PITCH = 15.0  # between rows whose text lies in the line
_WIDE_PITCH = 23.0  # after a row whose text lies beside the line
_TIGHT = 15.0  # shorter spans take their arrows outside
_TAIL = 9.0


@dataclass(slots=True)
class Dimension:
    start: Point
    end: Point
    text: Text
    side: str
    at: float | None


class _Span:
    """A dimension in points, measured along its line and outward from the body."""

    def __init__(self, dimension: Dimension, scale: float) -> None:
        self.text, self.side = dimension.text, dimension.side
        self.is_level = self.side in ("above", "below")
        self.outward = 1 if self.side in ("above", "right") else -1
        (low, first), (high, second) = dimension.start, dimension.end
        if not self.is_level:
            low, first, high, second = first, low, second, high
        if low > high:
            low, first, high, second = high, second, low, first
        self.low, self.high, out = low * scale, high * scale, self.outward * scale
        self.feet = first * out, second * out  # how far out the two measured points are
        self.level = None if dimension.at is None else dimension.at * out
        self.length = self.high - self.low
        self.is_tight, self.holds_text = self.length < _TIGHT, self.length > self.text.width + 15

    def point(self, along: float, out: float) -> Point:
        return (along, out * self.outward) if self.is_level else (out * self.outward, along)

    def line(
        self, canvas: Canvas, along: float, out: float, to_along: float, to_out: float
    ) -> None:
        if self.is_level:
            canvas.segment(along, out * self.outward, to_along, to_out * self.outward)
        else:
            canvas.segment(out * self.outward, along, to_out * self.outward, to_along)

    def clashes(self, other: "_Span") -> bool:
        room = 2 * _TAIL if self.is_tight and other.is_tight else -0.01
        return self.low < other.high + room and other.low < self.high + room


def draw_all(canvas: Canvas, dimensions: Sequence[Dimension]) -> None:
    spans = sorted([_Span(d, canvas.scale) for d in dimensions], key=attrgetter("length"))
    stacks: dict[str, list[_Span]] = {}
    for span in spans:
        if span.level is None:
            stacks.setdefault(span.side, []).append(span)
    for stack in stacks.values():
        _stack(canvas, stack)
    levelled = [(span, span.level) for span in spans if span.level is not None]
    for span, level in levelled:
        _draw_ends(canvas, span, level)
    for span, level in levelled:
        _draw_line(canvas, span, level)


def _stack(canvas: Canvas, spans: list[_Span]) -> None:
    rows: list[list[_Span]] = []
    level = -inf
    for span in spans:
        level = _clearance(canvas, span, level)
        index = len(rows)
        while index and not any(map(span.clashes, rows[index - 1])):
            index -= 1
        if index == len(rows):
            rows.append([])
        rows[index].append(span)
    level += _STANDOFF
    for row in rows:
        pitch = _PITCH
        for span in row:
            span.level = level
            if not span.holds_text and not span.is_tight:
                pitch = _WIDE_PITCH
        level += pitch


def _clearance(canvas: Canvas, span: _Span, least: float) -> float:
    """How far out the drawing reaches between a dimension's ends."""
    along, low, high = 0 if span.is_level else 1, span.low + 0.5, span.high - 0.5
    side = 3 - along if span.outward > 0 else 1 - along
    farthest = max(least, *span.feet)
    for box in canvas.bulk:
        if box[along] < high and box[along + 2] > low and box[side] * span.outward > farthest:
            farthest = box[side] * span.outward
    return farthest


def _draw_ends(canvas: Canvas, span: _Span, level: float) -> None:
    low_foot, high_foot = span.feet
    backward = 0 if span.is_tight else 180
    for along, foot, angle in (
        (span.low, low_foot, backward),
        (span.high, high_foot, 180 - backward),
    ):
        if level - foot > 2:
            span.line(canvas, along, foot + 2, along, level + 2.5)
        elif foot - level > 2:
            span.line(canvas, along, foot - 2, along, level - 2.5)
        if span.is_level:
            canvas.head((along, level * span.outward), angle)
        else:
            canvas.head((level * span.outward, along), angle + 90)


def _draw_line(canvas: Canvas, span: _Span, level: float) -> None:
    """Break the line for its text where that fits, and otherwise ask for a place nearby."""
    text, centre = span.text, (span.low + span.high) / 2
    if span.holds_text:
        slack = (span.length - text.width - 15) / 2
        for along in (centre, centre + slack * 0.6, centre - slack * 0.6):
            x, y = span.point(along, level)
            dx, dy = text.width / 2, text.height / 2
            box = (x - dx, y - dy, x + dx, y + dy)
            if not span.is_level:
                box = (x - dy, y - dx, x + dy, y + dx)
            if canvas.is_free(spot := Spot(box, 0, span.is_level)):
                canvas.write(text, spot)
                span.line(canvas, span.low, level, along - dx - 1, level)
                span.line(canvas, along + dx + 1, level, span.high, level)
                return
    tail = _TAIL if span.is_tight else 0
    span.line(canvas, span.low - tail, level, span.high + tail, level)
    spots = _spots(canvas, span, level)
    target = span.point(centre, level)
    canvas.requests.append(Request(text, target, spots, SIDES[span.side], rank=0))


def _spots(canvas: Canvas, span: _Span, level: float) -> Iterator[Spot]:
    """Only places that plainly belong to this dimension: by its line, or in line with it."""
    text, outward, length = span.text, SIDES[span.side], span.length
    centre = span.point((span.low + span.high) / 2, level)
    if length > text.width * 0.8:
        yield beside(text, centre, outward, 3.8, span.is_level)
    if not span.is_level:
        yield beside(text, centre, outward, 4)
    if length > text.width * 0.6:
        for along in (span.low + 2 + text.width / 2, span.high - 2 - text.width / 2):
            yield beside(text, span.point(along, level), outward, 3.8, span.is_level)
    forward, axis = (0, 0) if span.is_level else (90, 1)
    ends = [(span.point(span.high, level), forward), (span.point(span.low, level), forward + 180)]
    if span.low + span.high > canvas.frame[axis] + canvas.frame[axis + 2] + 1:
        ends.reverse()
    gap = _TAIL + 2 if span.is_tight else 3
    for end, angle in ends:
        yield beside(text, end, angle, gap)
        if not span.is_level:
            turned = beside(text, end, angle, gap, upright=False)
            # Past the model's top or bottom it would cost more height than a leader does.
            if canvas.frame[1] - 12 < turned.box[1] and turned.box[3] < canvas.frame[3] + 12:
                yield turned
    if span.is_level:
        yield beside(text, centre, outward, 3.8)
    if length > text.width:
        yield beside(text, centre, outward + 180, 3, span.is_level)
