"""Finding a printed box on a straightened page, and taking its lines out of the picture.

Paper is never quite flat, so a box may be some millimetres from where the corner codes put it.
"""

from dataclasses import dataclass
from itertools import combinations
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from exgen.presenting.page_layout import Rect
from exgen.scanning.pages.images import PIXELS_PER_MM, Darkness, Grey, darkness_in, pixels

MARGIN_MM = 3.25
"""A cut-out reaches this far beyond the box. The sheet prints nothing there."""
_SEARCH_MM = 4.5
_SLACK = 10
"""In pixels: how far one side may be from where the whole box fits best."""
_SAMPLES = 9
_FAINTEST_LINE = 0.12


@dataclass(frozen=True)
class CutOut:
    rect: Rect
    """Where the box was found."""
    darkness: Darkness
    """The box and its margin, squared up and without the box's own lines."""


def located(page: Grey, rect: Rect, search_mm: float = _SEARCH_MM, slack: int = 5) -> Rect | None:
    """The nearby place at which all four sides of such a box are dark."""
    area = rect.grown(search_mm)
    dark = cv2.dilate(darkness_in(page, area), np.ones((slack, slack), np.uint8))
    width, height, reach = pixels(rect.width), pixels(rect.height), 2 * pixels(search_mm) - 1
    across = cv2.blur(dark, (width, 1), anchor=(0, 0))[:, :reach]
    down = cv2.blur(dark, (1, height), anchor=(0, 0))[:reach]
    sides = np.array(
        [across[:reach], across[height:][:reach], down[:, :reach], down[:, width:][:, :reach]]
    )
    score = cv2.blur(sides.mean(axis=0) + sides.min(axis=0), (slack, slack))
    y, x = map(int, np.unravel_index(score.argmax(), score.shape))
    if sides[:, y, x].min() < _FAINTEST_LINE:
        return None
    x, y = x + pixels(area.x), y + pixels(area.y)
    return rect._replace(x=x / PIXELS_PER_MM, y=y / PIXELS_PER_MM)


def cut_out(page: Grey, printed: Rect) -> CutOut | None:
    """None if the box is not there."""
    rect = located(page, printed)
    if rect is None:
        return None
    dark = darkness_in(page, rect.grown(2 * MARGIN_MM))
    margin, width, height = pixels(MARGIN_MM), pixels(rect.width), pixels(rect.height)
    start = 2 * margin
    rows = [_side(dark, start + offset, start, width) for offset in (0, height)]
    columns = [_side(dark.T, start + offset, start, height) for offset in (0, width)]
    found = [_crossing(row, column) for row in rows for column in columns if row and column]
    if len(found) < 4:
        return None
    square = [(margin + x, margin + y) for y in (0, height) for x in (0, width)]
    transform = cv2.getPerspectiveTransform(np.array(found, "f4"), np.array(square, "f4"))
    cut = cv2.warpPerspective(dark, transform, (width + 2 * margin, height + 2 * margin))
    cut = np.maximum(cut - np.median(cut), 0)
    for offset in (0, height):
        _erase_line(cut, margin + offset, margin, width)
    for offset in (0, width):
        _erase_line(cut.T, margin + offset, margin, height)
    return CutOut(rect, cut)


def _side(dark: Darkness, row: int, start: int, length: int) -> tuple[float, float] | None:
    """The intercept and slope of the nearly level line, by medians so that writing is ignored."""
    strip = dark[row - _SLACK : row + _SLACK + 1]
    pieces = np.array_split(np.arange(start + _SLACK, start + length - _SLACK), _SAMPLES)
    profiles = np.array([np.quantile(strip[:, piece], 0.3, axis=1) for piece in pieces])
    weights = np.maximum(profiles - 0.6 * profiles.max(axis=1, keepdims=True), 1e-6)
    ys = row - _SLACK + weights @ np.arange(len(strip)) / weights.sum(axis=1)
    xs = np.array([piece.mean() for piece in pieces])
    is_seen = np.ptp(profiles, axis=1) > _FAINTEST_LINE / 2
    xs, ys = xs[is_seen], ys[is_seen]
    if len(xs) < 3:
        return None
    slopes = [(ys[j] - ys[i]) / (xs[j] - xs[i]) for i, j in combinations(range(len(xs)), 2)]
    slope = float(np.median(slopes))
    intercept = float(np.median(ys - slope * xs))
    is_straight = np.median(np.abs(intercept + slope * xs - ys)) < 1.5
    return (intercept, slope) if is_straight else None


def _crossing(row: tuple[float, float], column: tuple[float, float]) -> NDArray[Any]:
    return np.linalg.solve([[-row[1], 1], [1, -column[1]]], [row[0], column[0]])


def _erase_line(cut: Darkness, row: int, start: int, length: int) -> None:
    """A stroke that crosses the line stays whole."""
    profile = np.quantile(cut[row - 7 : row + 8, start : start + length], 0.4, axis=1)
    half = int(np.count_nonzero(profile > 0.2 * profile.max())) // 2 + 2
    span = slice(start - half, start + length + half + 1)
    above, below = (
        cv2.dilate(cut[y : y + 1, span].copy(), np.ones((1, 5), np.uint8))
        for y in (row - half - 1, row + half + 1)
    )
    band = cut[row - half : row + half + 1, span]
    band[:] = np.minimum(band, np.minimum(above, below))
