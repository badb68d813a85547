"""An author's own picture, checked and cleaned, as data to embed in a figure."""

from base64 import b64encode
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from exgen.drawing.images.raster import UnusableError, clean_raster
from exgen.drawing.images.vector import clean_svg
from grader.errors import InputError
from grader.files import read_bytes

LARGEST = 250_000
"""Bytes, once cleaned. Every sheet and every Moodle variant carries a copy."""
_LARGEST_FILE = 20_000_000


@dataclass(frozen=True)
class Image:
    uri: str
    aspect: float  # height over width, the right way up
    orientation: int  # as Exif numbers it; 1 is upright


def load(folder: Path, name: str) -> Image:
    path = (folder / name).resolve()
    if not path.is_relative_to(folder.resolve()):
        raise InputError(f'The picture "{name}" is outside {folder}. Copy it into that folder.')
    if not path.is_file():
        raise InputError(f'There is no picture "{name}" in {folder}. Check its name and case.')
    status = path.stat()
    return _loaded(path, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=32)
def _loaded(path: Path, *_version: int) -> Image:
    data = read_bytes(path, _LARGEST_FILE)
    try:
        cleaned = clean_raster(data) or clean_svg(data)
    except UnusableError as error:
        raise InputError(f"{path}: {error}") from None
    if len(cleaned.data) > LARGEST:
        raise InputError(
            f"{path}: the picture takes {len(cleaned.data) // 1000} kB, and the limit is "
            f"{LARGEST // 1000} kB, since every sheet and Moodle variant carries a copy. Resize it "
            "to about 900 pixels wide (in Paint or Preview), and save it as JPEG."
        )
    aspect = cleaned.height / cleaned.width
    uri = f"data:image/{cleaned.kind};base64,{b64encode(cleaned.data).decode()}"
    return Image(uri, 1 / aspect if cleaned.orientation > 4 else aspect, cleaned.orientation)
