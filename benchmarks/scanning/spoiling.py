"""What copiers, phones and tablets do to a page."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

import cv2
import numpy as np
import pypdfium2 as pdfium
from numpy.random import Generator
from numpy.typing import NDArray
from PIL import Image, ImageOps

from benchmarks.scanning.hands import Ink


@dataclass(frozen=True)
class Device:
    dpi: int
    suffix: str
    spoil: Callable[[Image.Image, Generator], Image.Image]


def grey_copy(page: Image.Image, random: Generator, shrink: float = 1) -> Image.Image:
    """Skewed, shifted and dusty, and half the time upside down."""
    width, height = page.size
    angle = random.uniform(-3, 3) + 180 * random.integers(2)
    turn = cv2.getRotationMatrix2D((width / 2, height / 2), angle, shrink * random.uniform(0.96, 1))
    turn[:, 2] = turn[:, 2] + random.uniform(-0.006, 0.006, 2) * width
    sharp = cv2.GaussianBlur(np.asarray(page), (0, 0), 0.6)
    copy = cv2.warpAffine(sharp, turn, page.size, borderValue=(255,))
    for x, y in random.integers(page.size, size=(150, 2)).tolist():
        cv2.circle(copy, (x, y), int(random.integers(2)), (int(random.integers(150)),), -1)
    return _noisy(copy * np.float32(random.uniform(0.85, 0.93)) + 15, 3, random)


def shrunk_copy(page: Image.Image, random: Generator) -> Image.Image:
    return grey_copy(page, random, random.uniform(0.85, 0.94))


def colour_copy(page: Image.Image, random: Generator) -> Image.Image:
    """Blue ink on tinted paper."""
    return ImageOps.colorize(grey_copy(page, random), "#101018", "#fffbe8", "#5060c0", midpoint=90)


def black_and_white_copy(page: Image.Image, random: Generator) -> Image.Image:
    return Image.fromarray(np.asarray(grey_copy(page, random)) > random.uniform(150, 185))


def photograph(page: Image.Image, random: Generator) -> Image.Image:
    """At an angle on a table, curled, partly in shadow and a little out of focus."""
    width, height = page.size
    x, y = np.meshgrid(np.arange(width, dtype="f4"), np.arange(height, dtype="f4"))
    curl = np.float32(random.uniform(-0.008, 0.008) * width)
    bend_x, bend_y = np.sin(y * (np.pi / height)) * curl / 2, np.sin(x * (np.pi / width)) * curl
    curled = cv2.remap(np.asarray(page), x + bend_x, y + bend_y, cv2.INTER_LINEAR, None, 1)
    corners = np.array([(0, 0), (width, 0), (width, height), (0, height)], "f4")
    size = (round(1.25 * width), round(1.2 * height))
    seen = (
        corners
        + np.array([0.125 * width, 0.1 * height])
        + random.uniform(-0.07, 0.07, (4, 2)) * width
    )
    view = cv2.getPerspectiveTransform(corners, seen.astype("f4"))
    photo = cv2.warpPerspective(curled, view, size, borderValue=(70,))
    light = cv2.resize(random.uniform(0.65, 0.95, (3, 3)).astype("f4"), (60, 80))
    cv2.circle(light, random.integers((60, 80)).tolist(), 18, (0.5,), -1)
    light = cv2.resize(cv2.GaussianBlur(light, (0, 0), 1), size)
    lit = cv2.GaussianBlur(photo, (0, 0), random.uniform(0.7, 1.2)) * light + 12
    return _noisy(lit, 4, random).rotate(90 * int(random.integers(4)), expand=True)


def blank_back(page: Image.Image, random: Generator) -> Image.Image:
    """The print shows through a little."""
    return grey_copy(ImageOps.mirror(page).point(lambda value: 240 + value // 17), random)


def save_tablet_pdf(sheet: Path, inks: list[Ink], path: Path) -> None:
    """The sheet itself, with the writing laid over it."""
    with closing(pdfium.PdfDocument(sheet)) as pdf:
        for page, ink in zip(pdf, inks, strict=True):
            layer = Image.new("RGBA", ink.shape[::-1], "#102080")
            layer.putalpha(Image.fromarray((255 * ink).astype(np.uint8)))
            image = pdfium.PdfImage.new(pdf)
            image.set_bitmap(pdfium.PdfBitmap.from_pil(layer))
            image.set_matrix(pdfium.PdfMatrix().scale(*page.get_size()))
            page.insert_obj(image)
            page.gen_content()
        pdf.save(saved := BytesIO())
    path.write_bytes(saved.getvalue())


def _noisy(picture: NDArray[Any], sigma: float, random: Generator) -> Image.Image:
    noise = random.standard_normal(picture.shape, "f4") * sigma
    return Image.fromarray(np.clip(picture + noise, 0, 255).astype(np.uint8))


DEVICES = {
    "grey PDF, 200 dpi": Device(200, ".pdf", grey_copy),
    "shrunk grey PDF, 150 dpi": Device(150, ".pdf", shrunk_copy),
    "colour PDF, 300 dpi": Device(300, ".pdf", colour_copy),
    "black and white TIFF, 200 dpi": Device(200, ".tif", black_and_white_copy),
    "black and white PDF, 150 dpi": Device(150, ".pdf", black_and_white_copy),
    "photograph": Device(220, ".jpg", photograph),
}
