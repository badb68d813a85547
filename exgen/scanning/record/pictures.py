"""Pictures of scanned pages and of their boxes, as JPEG."""

from io import BytesIO
from pathlib import Path

from exgen.scanning.record.entries import Box, Page, RejectedPage
from exgen.scanning.record.files import picture_path
from grader.errors import InputError
from grader.files import patiently

_ABOVE_MM, _LEFT_MM, _RIGHT_MM = 4, 8, 24


def page_picture(folder: Path, page: Page | RejectedPage) -> bytes:
    """A `Page` is upright, and its picture covers exactly its `width` and `height`."""
    path = picture_path(folder, page.id)
    try:
        return patiently(path.read_bytes)
    except OSError as error:
        raise InputError(f"{path}: this picture is missing. Scan {page.source} again.") from error


def box_picture(folder: Path, page: Page, box: Box) -> bytes:
    """With its unit, and whatever is written close to it."""
    from PIL import Image

    x, y, width, height = box.rect
    right = min(x + width + _RIGHT_MM, page.width)
    edges = (max(x - _LEFT_MM, 0), y - _ABOVE_MM, right, y + height + _ABOVE_MM)
    with Image.open(BytesIO(page_picture(folder, page))) as picture:
        left, top, right, bottom = (round(edge * picture.width / page.width) for edge in edges)
        picture.crop((left, top, right, bottom)).save(cut := BytesIO(), "JPEG", quality=85)
    return cut.getvalue()
