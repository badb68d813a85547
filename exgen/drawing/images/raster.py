"""PNG and JPEG files, checked for damage and stripped of metadata such as a photo's location.

Nothing is decoded or resized: an imaging library would take the install past its size limit.
"""

import struct
import zlib
from dataclasses import dataclass

_MOST_PIXELS = 25_000_000
_PNG = b"\x89PNG\r\n\x1a\n"
_PNG_CHUNKS = (b"IHDR", b"PLTE", b"tRNS", b"IDAT", b"IEND")
_FRAMES = (0xC0, 0xC1, 0xC2)  # baseline, extended and progressive
_SCAN, _EXIF, _ADOBE, _COMMENT = 0xDA, 0xE1, 0xEE, 0xFE
_ORIENTATION_TAG = 0x0112


class UnusableError(Exception):
    """Why a picture is refused, and the cure."""


@dataclass(frozen=True)
class Cleaned:
    kind: str
    data: bytes
    width: float
    height: float
    orientation: int = 1


def clean_raster(data: bytes) -> Cleaned | None:
    """None if the data are neither PNG nor JPEG."""
    if not data.startswith((_PNG, b"\xff\xd8")):
        return None
    try:
        return _png(data) if data.startswith(_PNG) else _jpeg(data)
    except (struct.error, zlib.error, ValueError, IndexError):
        raise UnusableError("the picture is damaged or cut short. Save it again.") from None


def _check_size(width: int, height: int) -> None:
    if not 0 < width * height <= _MOST_PIXELS:
        raise UnusableError(
            f"the picture has {width} × {height} pixels. Resize it to about 900 pixels wide."
        )


def _png(data: bytes) -> Cleaned:
    width, height = struct.unpack_from(">II", data, 16)
    _check_size(width, height)
    kept, pixels, start, name = [_PNG], [], len(_PNG), b""
    while name != b"IEND":
        length, name = struct.unpack_from(">I4s", data, start)
        end = start + 8 + length
        if name in _PNG_CHUNKS:
            if zlib.crc32(data[start + 4 : end]) != struct.unpack_from(">I", data, end)[0]:
                raise ValueError
            kept.append(data[start : end + 4])
        if name == b"IDAT":
            pixels.append(data[start + 8 : end])
        start = end + 4
    inflater, rest, room = zlib.decompressobj(), b"".join(pixels), 10 * width * height + 64
    while not inflater.eof:
        rows = inflater.decompress(rest, 1 << 20)
        rest, room = inflater.unconsumed_tail, room - len(rows)
        if room < 0 or not (rows or inflater.eof):
            raise ValueError
    return Cleaned("png", b"".join(kept), width, height)


def _jpeg(data: bytes) -> Cleaned:
    kept, start, size, orientation = [data[:2]], 2, None, 1
    while True:
        while data[start : start + 2] == b"\xff\xff":
            start += 1
        lead, marker, length = struct.unpack_from(">BBH", data, start)
        if lead != 0xFF:
            raise ValueError
        if marker == _SCAN:
            break
        segment = data[start : start + 2 + length]
        if marker in _FRAMES:
            size = struct.unpack_from(">BHHB", segment, 4)
        if marker == _EXIF and segment[4:10] == b"Exif\0\0":
            orientation = _orientation(segment[10:])
        # Adobe's segment says how the colours are coded. The other applications' are metadata.
        if marker == _ADOBE or not _EXIF <= marker <= _COMMENT:
            kept.append(segment)
        start += 2 + length
    if size is None or size[0] != 8:
        raise UnusableError("browsers cannot show this kind of JPEG. Save it as an ordinary one.")
    _, height, width, channels = size
    if channels > 3:
        raise UnusableError("this JPEG has printers' CMYK colours. Save it in RGB.")
    _check_size(width, height)
    kept.append(data[start : data.index(b"\xff\xd9", start) + 2])
    return Cleaned("jpeg", b"".join(kept), width, height, orientation)


def _orientation(tiff: bytes) -> int:
    order = "<" if tiff.startswith(b"II") else ">"
    try:
        (table,) = struct.unpack_from(f"{order}I", tiff, 4)
        for index in range(struct.unpack_from(f"{order}H", tiff, table)[0]):
            tag, value = struct.unpack_from(f"{order}H6xH", tiff, table + 2 + 12 * index)
            if tag == _ORIENTATION_TAG and 1 <= value <= 8:
                return int(value)
    except struct.error:
        pass  # Viewers, too, show a photo with damaged metadata as it is stored.
    return 1
