"""Small operations on pictures that every stage uses."""

from typing import Any, TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray

from exgen.presenting.page_layout import Rect

Grey: TypeAlias = NDArray[Any]
"""Bytes: 0 is black, and 255 is white."""
Darkness: TypeAlias = NDArray[Any]
"""Floats: 0 is the paper, and 1 is black."""

PIXELS_PER_MM = 8
"""Of a straightened page."""


def pixels(mm: float) -> int:
    return round(mm * PIXELS_PER_MM)


def on_white(picture: Grey, widest_mark: int) -> Grey:
    """Without shadows or the paper's tint. What is dark over more than so many pixels is shadow."""
    smooth = cv2.blur(picture, (3, 3))
    paper = cv2.morphologyEx(smooth, cv2.MORPH_CLOSE, np.ones((widest_mark | 1,) * 2, np.uint8))
    return cv2.divide(picture, np.maximum(paper, 1), scale=255)


def darkness_in(page: Grey, rect: Rect) -> Darkness:
    """Beyond the edge of the page there is blank paper."""
    shift = np.array([[1.0, 0, -pixels(rect.x)], [0, 1.0, -pixels(rect.y)]])
    size = (pixels(rect.width), pixels(rect.height))
    cut = cv2.warpAffine(page, shift, size, flags=cv2.INTER_NEAREST, borderValue=(255,))
    return 1 - cut.astype(np.float32) / 255


def blurred(picture: NDArray[Any], sigma: float) -> NDArray[Any]:
    return cv2.GaussianBlur(picture, (0, 0), sigma)


def resized(picture: NDArray[Any], x_scale: float, y_scale: float) -> NDArray[Any]:
    height, width = picture.shape
    size = (max(round(width * x_scale), 1), max(round(height * y_scale), 1))
    method = cv2.INTER_AREA if y_scale < 1 else cv2.INTER_CUBIC
    return cv2.resize(picture, size, interpolation=method)
