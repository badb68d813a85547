"""Finding the corner codes in a picture."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
import zxingcpp
from numpy.typing import NDArray

from exgen.presenting.page_layout import CornerCode
from exgen.scanning.pages.images import Grey, blurred, on_white, resized

_QR_CODES = zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCode)
_BLANK_INK = 0.0003
"""A page with a smaller share of dark pixels is blank. One short line of writing has more."""


@dataclass(frozen=True)
class FoundCode:
    code: CornerCode
    points: NDArray[Any]
    """Its own top left, top right, bottom right and bottom left, in the picture's pixels."""


def is_blank(picture: Grey) -> bool:
    """Apart from specks, print that shows through, and the shadows and holes near the edges."""
    scale = 800 / max(picture.shape)
    small = on_white(resized(picture, scale, scale), 31)
    down, across = (length // 11 for length in small.shape)
    inner = small[down:-down, across:-across]
    return bool(inner.size and np.mean(inner < 170) < _BLANK_INK)


def found_codes(picture: Grey) -> list[FoundCode]:
    """Tries other treatments of the picture until it has all the corners of a page."""
    found = list(_codes_in(picture))
    if not found and is_blank(picture):
        return []
    for treat in _TREATMENTS:
        if len(found) >= 4:
            break
        treated = treat(picture)
        for each in _codes_in(treated):
            points = each.points * picture.shape[0] / treated.shape[0]
            if not any(_overlap(points, other.points) for other in found):
                found.append(FoundCode(each.code, points))
    return found


def _codes_in(picture: Grey) -> Iterator[FoundCode]:
    for symbol in zxingcpp.read_barcodes(picture, _QR_CODES):
        if code := CornerCode.parse(symbol.text):
            place = symbol.position
            corners = (place.top_left, place.top_right, place.bottom_right, place.bottom_left)
            yield FoundCode(code, np.array([(point.x, point.y) for point in corners], float))


def _overlap(one: NDArray[Any], other: NDArray[Any]) -> bool:
    apart = np.linalg.norm(one.mean(axis=0) - other.mean(axis=0))
    return bool(apart < np.linalg.norm(one[0] - one[1]) / 2)


def _smoothed(picture: Grey) -> Grey:
    """For specks and dithering."""
    return blurred(picture, 1.2)


def _sharpened(picture: Grey) -> Grey:
    """For a blurred or shaded photograph."""
    scale = 3600 / max(picture.shape)
    large = resized(on_white(picture, max(picture.shape) // 30), scale, scale)
    return cv2.addWeighted(blurred(large, 1), 2.5, blurred(large, 3.5), -1.5, 0)


_TREATMENTS: tuple[Callable[[Grey], Grey], ...] = (_smoothed, _sharpened)
