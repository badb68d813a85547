"""Finding each label a clear place, and measuring whether that worked."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product
from math import cos, radians, sin
from operator import attrgetter

from exgen.drawing.canvas import Canvas, Request, Spot
from exgen.drawing.geometry import Box, Point, bounds, crosses, grown, middle, polar
from exgen.drawing.text import Text

# Degrees from the preferred direction, and points added to the gap.
_NEARBY = [
    (swing, further)
    for swings in ((0, 45, -45), (90, -90, 135, -135, 180))
    for further in (0, 3.5)
    for swing in swings
]
_LEADER_SWINGS = (30, -30, 0, 60, -60, 90, -90, 120, -120, 150, -150, 180, 15, -15, 75, -75)
_LAST_SWINGS = range(-175, 180, 10)
_LEADER_LENGTHS = (14, 22, 32, 44, 60, 80, 105, 140, 190)


def beside(text: Text, point: Point, angle: float, gap: float = 3, upright: bool = True) -> Spot:
    """The spot whose near edge or corner is `gap` from a point, in the direction `angle`."""
    dx, dy, across, up = _bearing(angle)
    width, height = text.width, text.height
    if not upright:
        width, height = height, width
    left = point[0] + gap * dx + (across - 1) * width / 2
    bottom = point[1] + gap * dy + (up - 1) * height / 2
    return Spot(
        (left, bottom, left + width, bottom + height), -(across if upright else up), upright
    )


@lru_cache(maxsize=1024)
def _bearing(angle: float) -> tuple[float, float, int, int]:
    """A direction, and the nearest of the eight ways to set a label off in it."""
    dx, dy = cos(radians(angle)), sin(radians(angle))
    return dx, dy, (dx > 0.3) - (dx < -0.3), (dy > 0.45) - (dy < -0.45)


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
    for request in sorted(canvas.requests, key=attrgetter("rank")):
        for spot in request.spots:
            if canvas.is_free(spot.box) and not (spot.leader and _cuts_label(canvas, spot.leader)):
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
            leader = request.target, end
            if (
                not canvas.is_on_body(middle(spot.box))
                and canvas.is_free(spot.box)
                and not _cuts_label(canvas, leader)
            ):
                return Spot(spot.box, spot.lean, leader=leader)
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
    found, boxes = [], []
    for canvas, (dx, dy) in placed:
        for text, spot in canvas.labels:
            x0, y0, x1, y1 = spot.box
            box = x0 + dx, y0 + dy, x1 + dx, y1 + dy
            boxes.append((text.source, box))
            if canvas.is_inked(spot.box, canvas.cleared.get(spot.box, (0, 0))):
                found.append(f'label "{text.source}" is crossed by a line')
            if box[0] < page[0] or box[1] < page[1] or box[2] > page[2] or box[3] > page[3]:
                found.append(f'label "{text.source}" is clipped')
    for (first, a), (second, b) in combinations(boxes, 2):
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]:
            found.append(f'labels "{first}" and "{second}" touch')
    return tuple(found)
