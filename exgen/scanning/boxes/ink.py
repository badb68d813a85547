"""The handwriting in a cut-out, judged by its shapes alone.

The recogniser reads straight through a crossing-out, and overlooks small marks. These checks do
not depend on it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from exgen.scanning.boxes.frames import MARGIN_MM
from exgen.scanning.pages.images import Darkness, blurred, pixels

_FAINTEST_INK = 0.05
_FAINTEST_READABLE = 0.18
_SPECK = pixels(1.25)
"""A lone mark that is shorter than this is dust."""
_MARGIN = pixels(MARGIN_MM)


@dataclass(frozen=True, eq=False)
class Blob:
    """Ink that hangs together."""

    left: int
    top: int
    mask: NDArray[Any]

    @property
    def width(self) -> int:
        return int(self.mask.shape[1])

    @property
    def height(self) -> int:
        return int(self.mask.shape[0])

    @property
    def right(self) -> int:
        return self.left + self.width

    @property
    def bottom(self) -> int:
        return self.top + self.height

    @property
    def length(self) -> int:
        return max(self.width, self.height)

    @property
    def x(self) -> float:
        return self.left + self.width / 2

    @property
    def y(self) -> float:
        return self.top + self.height / 2

    @cached_property
    def area(self) -> int:
        return int(np.count_nonzero(self.mask))


def blobs_of(mask: NDArray[Any]) -> list[Blob]:
    """From left to right."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats(mask.astype(np.uint8))
    blobs = (
        Blob(x, y, labels[y : y + height, x : x + width] == label)
        for label, (x, y, width, height, _) in enumerate(stats[1:].tolist(), 1)
    )
    return sorted(blobs, key=lambda blob: blob.left)


def has_faint_ink(darkness: Darkness) -> bool:
    """Pencil that is too light to read, or that a black and white scan has left as specks."""
    smooth = blurred(darkness, 2)
    usual = float(np.median(smooth))
    noise = 1.5 * float(np.median(np.abs(smooth - usual)))
    marks = blobs_of(smooth > usual + max(0.6 * _FAINTEST_INK, 5 * noise))
    specks = blobs_of(blurred(darkness, 0.7) > 0.25)[:200]
    places = np.array([(blob.x, blob.y) for blob in specks]).reshape(-1, 2)
    neighbours = (np.linalg.norm(places[:, None] - places, axis=2) < pixels(4)).sum(axis=1)
    return any(blob.length > pixels(2.5) for blob in marks) or bool((neighbours >= 3).any())


class Writing:
    """`blobs` is empty if nothing readable is in the box."""

    def __init__(self, darkness: Darkness) -> None:
        self._darkness, self._smooth = darkness, blurred(darkness, 0.7)
        self._inside = (slice(_MARGIN + 6, -_MARGIN - 6),) * 2
        # The darkness of the pen: what a short stroke would reach.
        self._pen = float(np.partition(self._smooth, -pixels(6), axis=None)[-pixels(6)])
        # A stroke's edge is judged by that stroke, since a pen is light in places.
        nearby = cv2.dilate(self._smooth, np.ones((7, 7), np.uint8))
        self._stroke_darkness = np.maximum(nearby, max(0.4 * self._pen, _FAINTEST_READABLE))
        found = blobs_of(self._smooth > 0.42 * self._stroke_darkness)
        self._outside = [b for b in found if self._beyond(b) >= min(b.mask.shape)]
        inner = [blob for blob in found if blob not in self._outside]
        strokes = [blob for blob in inner if blob.length >= _SPECK]
        self.blobs: list[Blob] = []
        if strokes and self._pen > _FAINTEST_READABLE:
            self.height = float(np.quantile([b.height for b in _tall(strokes)], 0.6))
            self.stroke_width = _stroke_width(strokes)
            self.blobs = [b for b in inner if b in strokes or self._is_point(b, strokes)]

    @property
    def is_outside(self) -> bool:
        """Whether there is ink beside the box, or a stroke that leaves the cut-out."""
        leaves = any(self._beyond(blob) >= _MARGIN - 2 for blob in self.blobs)
        # Small writing that reaches the right side may go on over the printed unit.
        goes_on = any(blob.right > self._darkness.shape[1] - _MARGIN - 4 for blob in self.blobs)
        return leaves or goes_on or any(blob.length >= _SPECK for blob in self._outside)

    @property
    def has_faint_part(self) -> bool:
        """Whether there is more in the box than `blobs`, such as a lightly written sign."""
        mask = np.zeros(self._darkness.shape, np.uint8)
        for blob in self.blobs:
            mask[blob.top : blob.bottom, blob.left : blob.right] |= blob.mask
        rest = self._darkness * (1 - cv2.dilate(mask, np.ones((11, 11), np.uint8)))
        if not self.blobs:
            return has_faint_ink(rest[self._inside])
        lighter = blurred(rest[self._inside], 1) > max(0.17 * self._pen, _FAINTEST_INK)
        return any(blob.length > pixels(1.5) for blob in blobs_of(lighter))

    def picture(self, blob: Blob) -> Darkness:
        """Of this blob alone, at full contrast."""
        place = np.s_[blob.top : blob.bottom, blob.left : blob.right]
        near = cv2.dilate(blob.mask.astype(np.uint8), np.ones((3, 3), np.uint8))
        strength = self._darkness[place] / (0.9 * self._stroke_darkness[place])
        picture: Darkness = np.clip(strength * near, 0, 1)
        return picture

    @property
    def bars(self) -> list[Blob]:
        """The lone upright strokes, from left to right. Most are the digit 1."""
        tall = (blob for blob in self.blobs if blob.height > 0.7 * self.height)
        return sorted(filter(_is_bar, tall), key=lambda blob: blob.x)

    @property
    def has_minus(self) -> bool:
        """Whether it starts with a level stroke that stands clear of the first digit."""
        first, *rest = self.blobs
        if not rest or first.width < 1.4 * first.height or first.height > 0.4 * self.height:
            return False
        digit = next(iter(_tall(rest)))
        is_clear = first.right < digit.left + 0.25 * digit.width
        return is_clear and digit.top + 0.12 * digit.height < first.y < digit.bottom

    @property
    def points(self) -> list[Blob]:
        """The small, low marks between digits, which are decimal points or commas."""
        digits, points = _tall(self.blobs), []
        for blob in self.blobs:
            after = next((digit for digit in digits if digit.x > blob.x), None)
            if blob in digits or after is None or blob.width > 0.35 * self.height:
                continue
            is_within = any(
                d.left + 0.15 * d.width < blob.x < d.right - 0.15 * d.width and blob.y < d.bottom
                for d in digits
            )
            if blob.y > after.top + 0.62 * after.height and not is_within:
                points.append(blob)
        return points

    @property
    def has_two_lines(self) -> bool:
        tall = [blob for blob in self.blobs if blob.height > 0.6 * self.height]
        return any(
            one.bottom < other.top and abs(one.x - other.x) < 2 * self.height
            for one in tall
            for other in tall
        )

    @property
    def is_crossed_out(self) -> bool:
        return any(self._is_struck(blob) or self._is_blotted(blob) for blob in self.blobs)

    def _is_struck(self, blob: Blob) -> bool:
        """A line through the writing joins its characters, or is long by itself."""
        if blob.width > 2.3 * max(self.height, pixels(3)):
            return True
        is_alone = len(_tall(self.blobs)) == 1 and blob.height > 0.5 * self.height
        if is_alone and blob.width > 1.3 * self.height:
            return True
        longest = max(_straight_lengths(blob), default=0)
        return longest > max((0.95 if is_alone else 1.45) * self.height, pixels(4))

    def _is_blotted(self, blob: Blob) -> bool:
        """Scribble has more ink than any character, and encloses many spaces."""
        contours, _ = cv2.findContours(
            blob.mask.astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE
        )
        spaces = sum(cv2.contourArea(contour) > 4 for contour in contours) - 1
        is_solid = min(blob.mask.shape) > pixels(3) and blob.area > 0.72 * blob.mask.size
        return is_solid or spaces > 3

    def _beyond(self, blob: Blob) -> int:
        """How far it reaches out of the box, in pixels."""
        height, width = self._darkness.shape
        return _MARGIN - min(blob.left, blob.top, width - blob.right, height - blob.bottom)

    def _is_point(self, blob: Blob, strokes: Sequence[Blob]) -> bool:
        """Not dust: as wide as the pen, and close to the writing."""
        reach = 0.8 * self.height
        return blob.area >= min(0.45 * self.stroke_width**2, 9) and any(
            s.left - reach < blob.x < s.right + reach and s.top < blob.y < s.bottom + reach / 2
            for s in strokes
        )


def _tall(blobs: Sequence[Blob]) -> list[Blob]:
    tallest = max(blob.height for blob in blobs)
    return [blob for blob in blobs if blob.height > 0.5 * tallest]


def _is_bar(blob: Blob) -> bool:
    _, sides, _ = cv2.minAreaRect(np.argwhere(blob.mask).astype(np.float32))
    return min(sides) < 0.3 * max(sides)


def _stroke_width(strokes: Sequence[Blob]) -> float:
    outlines = (
        cv2.findContours(blob.mask.astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)[0]
        for blob in strokes
    )
    perimeter = sum(len(contour) for contours in outlines for contour in contours)
    return 2 * sum(blob.area for blob in strokes) / perimeter


def _straight_lengths(blob: Blob) -> Iterator[float]:
    """The widths of its straight, flat strokes, other than the foot of a 2 or the top of a 7."""
    thick = cv2.dilate(np.pad(blob.mask, 1).astype(np.uint8), np.ones((3, 1), np.uint8))
    lines = cv2.HoughLinesP(thick, 1, np.pi / 180, pixels(4), minLineLength=pixels(4), maxLineGap=1)
    for x1, y1, x2, y2 in () if lines is None else lines.reshape(-1, 4).tolist():
        is_at_edge = blob.height > pixels(3) and not 0.2 < (y1 + y2) / 2 / len(thick) < 0.8
        if abs(x2 - x1) > abs(y2 - y1) and not is_at_edge:
            yield abs(x2 - x1)
