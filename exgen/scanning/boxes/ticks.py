"""Reading which option of a choice is ticked."""

from collections.abc import Sequence
from string import ascii_uppercase

import cv2
import numpy as np

from exgen.presenting.page_layout import Rect
from exgen.scanning.boxes.frames import located
from exgen.scanning.boxes.ink import blobs_of, has_faint_ink
from exgen.scanning.pages.images import Grey, blurred, darkness_in, pixels
from exgen.scanning.record.entries import Doubt, Reading

_INSET_MM = 0.75
_INK = 0.2
_LEAST_TICK = 0.045
_MOST_TICK = 0.62
"""Shares of the box that are inked. A box with more has been filled in, or crossed out."""
_TALLEST_PRINT_MM = 4.3
_LONGEST_PRINT_MM = 7.5
"""Of an even, level line. The letters of a blurred word may join, but not evenly."""


def read_ticks(page: Grey, printed: Sequence[Rect]) -> tuple[Rect, Reading]:
    """Also returns the place of all the options."""
    found = [located(page, rect, search_mm=3, slack=3) for rect in printed]
    rects = [rect for rect in found if rect]
    if len(rects) < len(printed):
        return _rows(page, printed), Reading(doubt="no-box")
    insides = [blurred(darkness_in(page, rect.grown(-_INSET_MM)), 0.7) for rect in rects]
    shares = [float(np.mean(inside > max(_INK, 0.5 * inside.max()))) for inside in insides]
    ticked = [index for index, share in enumerate(shares) if share > _LEAST_TICK]
    # Of two, the one with less ink is likelier to be meant.
    text = ascii_uppercase[min(ticked, key=shares.__getitem__)] if ticked else ""
    doubt: Doubt = ""
    if len(ticked) > 1:
        doubt = "several-ticks"
    elif ticked and shares[ticked[0]] > _MOST_TICK:
        doubt = "crossed-out"
    elif _has_other_writing(page, rects, [rects[index] for index in ticked]):
        doubt = "outside"
    elif any(has_faint_ink(i[2:-2, 2:-2]) for at, i in enumerate(insides) if at not in ticked):
        doubt = "faint"
    return _rows(page, rects), Reading(text, 1, doubt=doubt)


def _rows(page: Grey, rects: Sequence[Rect]) -> Rect:
    left, top = min(rect.x for rect in rects), min(rect.y for rect in rects)
    bottom = max(rect.y + rect.height for rect in rects)
    return Rect(left, top, page.shape[1] / pixels(1) - 20 - left, bottom - top)


def _has_other_writing(page: Grey, rects: Sequence[Rect], ticked: Sequence[Rect]) -> bool:
    """Such as a ring, an underline or a line through a tick. A tick itself may overshoot."""
    area = _rows(page, rects).grown(2.5)
    darkness = blurred(darkness_in(page, area), 0.7)
    level_lines = cv2.blur(darkness, (pixels(_LONGEST_PRINT_MM), 1))
    thinnest = cv2.erode(darkness, np.ones((1, pixels(_LONGEST_PRINT_MM)), np.uint8))
    if np.any((thinnest > 0.25) & (thinnest > 0.6 * level_lines)):
        return True
    for blob in blobs_of(darkness > 0.3):
        left, top = area.x + blob.left / pixels(1), area.y + blob.top / pixels(1)
        width, height = blob.width / pixels(1), blob.height / pixels(1)
        held = [r for r in rects if left - 1 < r.x < left + width and top - 1 < r.y < top + height]
        if not held:
            is_print = height < _TALLEST_PRINT_MM
        else:
            is_print = max(width, height) < held[0].width + (7 if held[0] in ticked else 1.5)
        if not is_print:
            return True
    return False
