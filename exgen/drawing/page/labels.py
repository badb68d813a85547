"""Finding each label a clear place, and measuring whether that worked."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product
from math import cos, radians, sin
from operator import attrgetter

from exgen.drawing.page.canvas import Canvas, Request, Spot
from exgen.drawing.page.geometry import Box, Point, bounds, crosses, grown, polar
from exgen.drawing.page.text import Text

# Degrees from the preferred direction, and points added to the gap.
_NEARBY = [
    (swing, further)
    for swings in ((0, 45, -45), (90, -90, 135, -135, 180))
    for further in (0, 3.5)
    for swing in swings
]
_LEADER_SWINGS = (30, -30, 0, 60, -60, 90, -90, 120, -120, 150, -150, 180, 15, -15, 75, -75)
_RANK = attrgetter("rank")
_LAST_SWINGS = range(-175, 180, 10)
_LEADER_LENGTHS = (14, 22, 32, 44, 60, 80, 105, 140, 190)


def beside(text: Text, point: Point, angle: float, gap: float = 3, upright: bool = True) -> Spot:
    """The spot whose near edge or corner is `gap` from a point, in the direction `angle`."""
    dx, dy, leftward, downward, lean = _bearing(angle, upright)
    width, height = text.width, text.height
    if not upright:
        width, height = height, width
    x, y = point
    left, bottom = x + gap * dx + leftward * width, y + gap * dy + downward * height
    return Spot((left, bottom, left + width, bottom + height), lean, upright)


@lru_cache(maxsize=1024)
def _bearing(angle: float, upright: bool) -> tuple[float, float, float, float, int]:
    """A direction, and the nearest of the eight ways to set a label off in it.

    That is the shares of its width and height by which it moves, and its lean.
    """
    dx, dy = cos(radians(angle)), sin(radians(angle))
    across, up = (dx > 0.3) - (dx < -0.3), (dy > 0.45) - (dy < -0.45)
    return dx, dy, (across - 1) / 2, (up - 1) / 2, -(across if upright else up)


def around(text: Text, point: Point, angle: float, gap: float = 3.5) -> Iterator[Spot]:
    """Spots all round a point, those nearest the direction `angle` first."""
    for swing, further in _NEARBY:
        yield beside(text, point, angle + swing, gap + further)


def ask(canvas: Canvas, text: Text | None, point: Point, angle: float, gap: float = 3.5) -> None:
    if text:
        canvas.requests.append(Request(text, point, around(text, point, angle, gap), angle))


def place_all(canvas: Canvas) -> None:
    """Labels that fit by their feature go first, so that no leader takes their room."""
    crowded = []
    for request in sorted(canvas.requests, key=_RANK):
        for spot in request.spots:
            if canvas.is_free(spot) and not (spot.leader and _cuts_label(canvas, spot.leader)):
                canvas.write(request.text, spot)
                break
        else:
            crowded.append(request)
    for request in crowded:
        canvas.write(request.text, _led_spot(canvas, request))
    canvas.requests.clear()  # They refer back to the canvas, which would wait for the collector.


def _led_spot(canvas: Canvas, request: Request) -> Spot:
    """The nearest free spot off the bodies, joined to its feature by a leader."""
    for swings in (_LEADER_SWINGS, _LAST_SWINGS):
        for length, swing in product(_LEADER_LENGTHS, swings):
            angle = request.angle + swing
            end = polar(request.target, length, angle)
            spot = beside(request.text, end, angle, 2)
            if not canvas.is_on_body(spot) and canvas.is_free(spot):
                spot.leader = request.target, end
                if not _cuts_label(canvas, spot.leader):
                    return spot
    return beside(request.text, request.target, request.angle)


def _cuts_label(canvas: Canvas, leader: Sequence[Point]) -> bool:
    left, bottom, right, top = grown(bounds(leader), 0.8)
    for _, spot in canvas.labels:
        x0, y0, x1, y1 = spot.box
        is_near = x0 < right and x1 > left and y0 < top and y1 > bottom
        if is_near and crosses(leader, grown(spot.box, 0.8)):
            return True
    return False


def faults(placed: Sequence[tuple[Canvas, Point]], page: Box) -> tuple[str, ...]:
    """What is wrong with the labels of canvases at their final offsets."""
    found, boxes, (left, bottom, right, top) = [], [], page
    for canvas, (dx, dy) in placed:
        for text, spot in canvas.labels:
            x0, y0, x1, y1 = spot.box
            x0, y0, x1, y1 = x0 + dx, y0 + dy, x1 + dx, y1 + dy
            boxes.append((x0, y0, x1, y1, text.source))
            if canvas.is_crossed(spot):
                found.append(f'label "{text.source}" is crossed by a line')
            if x0 < left or y0 < bottom or x1 > right or y1 > top:
                found.append(f'label "{text.source}" is clipped')
    for a, b in combinations(boxes, 2):
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]:
            found.append(f'labels "{a[4]}" and "{b[4]}" touch')
    return tuple(found)
