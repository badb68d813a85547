"""Reading the one line of handwriting in a box."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import cv2
import numpy as np

from exgen.presenting.page_layout import Rect
from exgen.scanning.boxes.frames import MARGIN_MM, cut_out
from exgen.scanning.boxes.ink import Blob, Writing, blobs_of
from exgen.scanning.boxes.numerals import tidied
from exgen.scanning.boxes.recogniser import LINE_HEIGHT, recogniser
from exgen.scanning.pages.images import Darkness, Grey, blurred, darkness_in, pixels, resized
from exgen.scanning.record.entries import Doubt, Reading

_BORDER = 3
_THINNEST_STROKE = 1.8
"""In the pixels that the recogniser sees."""
_RIVALS_KEPT = 6
_LEAST_RIVAL = 0.005
_AGAINST_THE_SHAPES = 0.02
"""A text counts this much less if the strokes and points that can be seen do not fit it."""
_TALLEST_PRINT_MM = 4.1
_PAGE_MARGIN_MM = 20


@dataclass(frozen=True)
class _View:
    """One way to show the writing to the recogniser. Views seldom make the same mistake."""

    height: int
    """Of the writing, out of `LINE_HEIGHT`."""
    stretch: float
    room_for_a_one: float
    """The least distance between two upright strokes, as a share of their height."""


_VIEWS = (_View(32, 1.15, 1), _View(27, 0.95, 0.8))


def read_number(page: Grey, printed: Rect, others: Iterable[Rect] = ()) -> tuple[Rect, Reading]:
    """Also returns where the box was found. `others` are the page's other boxes."""
    rect, reading = _read(page, printed, _as_number)
    beside = (o for o in others if o.x > printed.x and abs(o.y - printed.y) < printed.height)
    room = min((other.x - printed.x - printed.width for other in beside), default=math.inf)
    if not reading.doubt and _has_writing_beside(page, rect, room):
        reading = reading.doubted("outside")
    return rect, reading


def read_id(page: Grey, printed: Rect) -> tuple[Rect, Reading]:
    return _read(page, printed, _as_id)


def _read(
    page: Grey, printed: Rect, interpret: Callable[[Writing, dict[str, float]], Reading]
) -> tuple[Rect, Reading]:
    cut = cut_out(page, printed)
    if cut is None:
        return printed, Reading(doubt="no-box")
    writing = Writing(cut.darkness)
    if not writing.blobs:
        return cut.rect, Reading(doubt=_doubt_of_the_ink(writing))
    texts: dict[str, float] = defaultdict(float)
    skips = []
    for view in _VIEWS:
        line, spans = _line(writing, view)
        recognised = recogniser().read(line)
        for text, probability in recognised.texts.items():
            texts[text] += probability / len(_VIEWS)
        # Something as large as a character may have been read as nothing.
        skips.append(not all(any(a < at < b for at in recognised.places) for a, b in spans))
    reading = interpret(writing, texts)
    doubt = _doubt_of_the_ink(writing) or ("unread-ink" if all(skips) else "")
    return cut.rect, reading.doubted(doubt) if doubt else reading


def _doubt_of_the_ink(writing: Writing) -> Doubt:
    if writing.blobs and writing.is_crossed_out:
        return "crossed-out"
    if writing.is_outside:
        return "outside"
    if writing.blobs and writing.has_two_lines:
        return "two-lines"
    return "faint" if writing.has_faint_part else ""


def _as_number(writing: Writing, found: dict[str, float]) -> Reading:
    has_minus, points, bars = writing.has_minus, writing.points, len(writing.bars)

    def fits(text: str) -> bool:
        has_point = "." in text or "," in text
        has_signs = has_minus <= text.startswith("-") and has_point >= bool(points)
        return has_signs and sum(map(str.isalnum, text)) >= bars

    texts: dict[str, float] = defaultdict(float)
    for raw, probability in found.items():
        text = tidied(raw)
        texts[text or raw] += probability * (1 if text and fits(text) else _AGAINST_THE_SHAPES)
    # What the recogniser spread too thinly to list counts against every text.
    unlisted = max(1 - sum(found.values()), 0) * _AGAINST_THE_SHAPES**0.5
    reading = _likeliest(texts, sum(texts.values()) + unlisted)
    is_number = reading.text in map(tidied, found)
    if not is_number or not fits(reading.text):
        return reading.doubted("unread-ink")
    # C and T give the sign of a stress, but look like 0 and 7.
    return reading.doubted("unsure") if reading.text.endswith((" C", " T")) else reading


def _as_id(writing: Writing, found: dict[str, float]) -> Reading:
    reading = _likeliest(found, 1)
    return reading if reading.text else reading.doubted("unread-ink")


def _likeliest(texts: dict[str, float], total: float) -> Reading:
    ranked = sorted(texts, key=lambda text: -texts[text])[: 1 + _RIVALS_KEPT]
    best, *rivals = ((text, round(texts[text] / total, 3)) for text in ranked)
    return Reading(*best, tuple(rival for rival in rivals if rival[1] >= _LEAST_RIVAL))


def _line(writing: Writing, view: _View) -> tuple[Darkness, list[tuple[float, float]]]:
    """The picture for the recogniser, and the shares of its width between which each blob lies."""
    blobs, shifts = writing.blobs, _shifts(writing, view.room_for_a_one * writing.height)
    left = min(blob.left + shifts[blob] for blob in blobs)
    right = max(blob.right + shifts[blob] for blob in blobs)
    top, bottom = min(blob.top for blob in blobs), max(blob.bottom for blob in blobs)
    ink: Darkness = np.zeros((bottom - top, right - left), np.float32)
    for blob in blobs:
        own = writing.picture(blob)
        place = ink[blob.top - top :, blob.left + shifts[blob] - left :][
            : blob.height, : blob.width
        ]
        place[:] = np.maximum(place, own)
    ink = np.pad(ink, _BORDER)
    scale = min(view.height / max(writing.height, pixels(2)), LINE_HEIGHT / len(ink))
    if (extra := round(_THINNEST_STROKE / scale - writing.stroke_width)) > 0:
        ink = cv2.dilate(ink, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (extra + 1,) * 2))
    across = scale * view.stretch
    ink = np.clip(resized(ink, across, scale), 0, 1)
    spare, side = LINE_HEIGHT - len(ink), 12
    line = np.pad(ink, ((spare // 2, spare - spare // 2), (side, side + -ink.shape[1] % 8)))

    def share(x: float) -> float:
        return float(((x - left + _BORDER) * across + side) / line.shape[1])

    reach = 0.45 * writing.height
    large = (blob for blob in blobs if blob.length > reach)
    return line, [
        (share(b.left + shifts[b] - reach), share(b.right + shifts[b] + reach)) for b in large
    ]


def _shifts(writing: Writing, room: float) -> dict[Blob, int]:
    """How far to move each blob to the right. The recogniser takes a close 11 for 1."""
    shifts, shift = {}, 0.0
    bars, last = writing.bars, None
    for blob in sorted(writing.blobs, key=lambda blob: blob.x):
        if blob in bars and last in bars and last is not None:
            shift += max(room - (blob.x - last.x), 0)
        shifts[blob], last = round(shift), blob
    return shifts


def _has_writing_beside(page: Grey, rect: Rect, room: float) -> bool:
    """Right of the box, only its unit is printed, in small type and not in the page's margin.

    `room` is the distance to the next box.
    """
    left, right = rect.x + rect.width + MARGIN_MM, page.shape[1] / pixels(1)
    width = max(min(right - 6 - left, room - 2 * MARGIN_MM), 1)
    area = Rect(left, rect.y - 2, width, rect.height + 4)
    margin = pixels(right - _PAGE_MARGIN_MM + 4 - left)
    return any(
        blob.height > pixels(_TALLEST_PRINT_MM if blob.left < margin else 2.2)
        for blob in blobs_of(blurred(darkness_in(page, area), 0.7) > 0.3)
        if not _is_hole_or_edge(blob, pixels(area.height))
    )


def _is_hole_or_edge(blob: Blob, full_height: int) -> bool:
    is_hole = blob.width > pixels(4) and blob.area > 0.65 * blob.mask.size
    return is_hole or blob.height >= full_height
