"""Turning a page in a picture into an upright page of known size."""

from collections.abc import Sequence
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from exgen.presenting.page_layout import Rect, SheetLayout
from exgen.scanning.pages.codes import FoundCode
from exgen.scanning.pages.images import PIXELS_PER_MM, Grey, blurred, on_white, pixels

_FLAT_MM = 0.35
"""If the codes fit a flat page this closely, it is taken as flat."""
_BENT_MM = 2.5
_WIDEST_MARK_MM = 9


def straightened(picture: Grey, codes: Sequence[FoundCode], layout: SheetLayout) -> Grey | None:
    """None if the codes are too few to show where the rest of the page is."""
    seen = np.concatenate([found.points for found in codes])
    printed = np.concatenate([_points(layout.corner(found.code.corner)) for found in codes])
    transform = _transform(seen, printed, len(codes))
    if transform is None:
        return None
    shrinking = np.linalg.norm(seen[0] - seen[2]) / np.linalg.norm(printed[0] - printed[2])
    source = blurred(picture, 0.4 * float(shrinking)) if shrinking > 1.25 else picture
    size = (pixels(layout.width), pixels(layout.height))
    page = cv2.warpPerspective(source, transform, size, borderValue=(255,))
    return on_white(page, pixels(_WIDEST_MARK_MM))


def _transform(seen: NDArray[Any], printed: NDArray[Any], count: int) -> NDArray[Any] | None:
    """The simplest that fits, since a freer one strays further where a code is missing."""
    choices = [(_similarity, _FLAT_MM)] if count == 2 else []
    choices += [(_affine, _FLAT_MM)] if count == 3 else []
    choices += [(_perspective, _BENT_MM)] if count >= 3 else []
    for fit, tolerance in choices:
        transform = fit(seen, printed)
        if transform is not None:
            misses = cv2.perspectiveTransform(seen[None], transform)[0] - printed
            if np.linalg.norm(misses, axis=1).mean() < tolerance * PIXELS_PER_MM:
                return transform
    return None


def _similarity(seen: NDArray[Any], printed: NDArray[Any]) -> NDArray[Any] | None:
    found, _ = cv2.estimateAffinePartial2D(seen, printed, ransacReprojThreshold=1e6)
    return None if found is None else np.vstack([found, [0, 0, 1]])


def _affine(seen: NDArray[Any], printed: NDArray[Any]) -> NDArray[Any] | None:
    found, _ = cv2.estimateAffine2D(seen, printed, ransacReprojThreshold=1e6)
    return None if found is None else np.vstack([found, [0, 0, 1]])


def _perspective(seen: NDArray[Any], printed: NDArray[Any]) -> NDArray[Any] | None:
    return cv2.findHomography(seen, printed)[0]


def _points(rect: Rect) -> NDArray[Any]:
    left, top, right, bottom = rect.x, rect.y, rect.x + rect.width, rect.y + rect.height
    corners = [(left, top), (right, top), (right, bottom), (left, bottom)]
    return np.multiply(corners, PIXELS_PER_MM)
