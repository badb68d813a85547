"""The pictures in PDF and image files, one at a time and in grey."""

import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
from PIL import Image
from pillow_heif import register_heif_opener

from exgen.scanning.pages.images import Grey
from grader.errors import InputError

MOST_BYTES = 1_000_000_000
MOST_PAGES = 5000
MOST_PIXELS = 60_000_000
_FORMATS = ("JPEG", "PNG", "TIFF", "HEIF", "WEBP", "BMP")
_LONG_SIDE = 2400
"""In pixels: a little over 200 dpi on A4."""
_LONG_SIDE_OF_A_PHOTOGRAPH = 3200
"""Of which the page may fill only a part."""
_LONGEST_PAPER = 900
"""In points. A longer PDF page holds a photograph, or two pages."""
_DAMAGE = (OSError, ValueError, SyntaxError, EOFError, TypeError, pdfium.PdfiumError)
_PDFIUM = threading.Lock()  # PDFium allows one thread at a time, even with different files.

register_heif_opener(thumbnails=False)


@dataclass(frozen=True)
class ScanFile:
    path: Path
    is_pdf: bool
    count: int


@dataclass(frozen=True)
class Picture:
    source: str
    """The file's name and, if it has several, the page's number."""
    pixels: Grey | None
    fault: str = ""
    """Why there are no pixels."""


class _UndrawnTextError(Exception):
    pass


def checked_files(paths: Sequence[Path]) -> list[ScanFile]:
    """Refuses a file that is too large or of another kind, before any picture is unpacked."""
    files, total = [], 0
    for path in paths:
        files.append(_checked(path))
        total += files[-1].count
        if total > MOST_PAGES:
            raise _too_many_pages(path)
    return files


def pictures(file: ScanFile) -> Iterator[Picture]:
    for index in range(file.count):
        source = f"{file.path.name}, page {index + 1}" if file.count > 1 else file.path.name
        try:
            picture = Picture(source, (_rendered if file.is_pdf else _frame)(file.path, index))
        except _DAMAGE:
            picture = Picture(source, None, "This page of the file is damaged. Scan it again.")
        except _UndrawnTextError:
            fault = "This page has typed notes that exgen cannot draw. Print it to a new PDF."
            picture = Picture(source, None, fault)
        yield picture


def _checked(path: Path) -> ScanFile:
    try:
        if path.stat().st_size > MOST_BYTES:
            raise InputError(
                f"{path}: this file is larger than the limit of {MOST_BYTES / 1e9:g} GB. Scan in "
                "grey at 200 dpi, or make several smaller files."
            )
        with path.open("rb") as file:
            is_pdf = b"%PDF-" in file.read(1024)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(
            f"{path}: cannot be read ({error.strerror}). Close any program that has it open."
        ) from error
    try:
        return ScanFile(path, is_pdf, _pdf_pages(path) if is_pdf else _image_pages(path))
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise _too_many_pixels(path) from None
    except _DAMAGE as error:
        cause = (
            "this PDF is damaged, or needs a password. Save or scan it again, with no password."
            if is_pdf
            else "this is not a PDF, TIFF, JPEG, PNG or HEIC file, or it is damaged. If it is a "
            "zip file, unpack it first."
        )
        raise InputError(f"{path}: {cause}") from error


def _pdf_pages(path: Path) -> int:
    with _pdf(path) as pdf:
        count = len(pdf)
    if count > MOST_PAGES:
        raise _too_many_pages(path)
    for index in range(count):
        with _pdf(path) as pdf:
            for image in pdf[index].get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]):
                _check_pixels(path, *image.get_px_size())
    return count


def _image_pages(path: Path) -> int:
    with _image(path) as image:
        # In other formats, further frames are previews and depth maps.
        for index in range(MOST_PAGES + 1 if image.format == "TIFF" else 1):
            try:
                image.seek(index)
            except EOFError:
                return index
            _check_pixels(path, *image.size)
    return index + 1


def _check_pixels(path: Path, width: int, height: int) -> None:
    if width * height > MOST_PIXELS:
        raise _too_many_pixels(path)


def _too_many_pixels(path: Path) -> InputError:
    return InputError(
        f"{path}: a picture in this file is larger than the limit of {MOST_PIXELS // 10**6} "
        "million pixels. Scan at 200 or 300 dpi, or set the camera to 12 megapixels."
    )


def _too_many_pages(path: Path) -> InputError:
    return InputError(
        f"{path}: with this file there are more than {MOST_PAGES} pages, which is the limit for "
        "one run. Give fewer pages at a time."
    )


@contextmanager
def _pdf(path: Path) -> Iterator[pdfium.PdfDocument]:
    """For one page, since PDFium keeps each picture that it meets until the file is closed."""
    with _PDFIUM, closing(pdfium.PdfDocument(path)) as pdf:
        pdf.init_forms()
        yield pdf


def _image(path: Path) -> Image.Image:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Of large pictures and odd tags, which are dealt with.
        return Image.open(path, formats=_FORMATS)


def _rendered(path: Path, index: int) -> Grey:
    """With its annotations, which is how a tablet keeps handwriting."""
    with _pdf(path) as pdf:
        page = pdf[index]
        if any(_is_undrawn_text(page, n) for n in range(pdfium.raw.FPDFPage_GetAnnotCount(page))):
            raise _UndrawnTextError
        length = max(page.get_size())
        long_side = _LONG_SIDE_OF_A_PHOTOGRAPH if length > _LONGEST_PAPER else _LONG_SIDE
        with closing(page.render(scale=long_side / length, grayscale=True)) as bitmap:
            return np.array(bitmap.to_pil().convert("L"))


def _is_undrawn_text(page: pdfium.PdfPage, index: int) -> bool:
    """A note may leave its appearance to the viewer. PDFium would show an empty box."""
    raw = pdfium.raw
    note = raw.FPDFPage_GetAnnot(page, index)
    is_text = raw.FPDFAnnot_GetSubtype(note) == raw.FPDF_ANNOT_FREETEXT
    is_undrawn = is_text and not raw.FPDFAnnot_HasKey(note, b"AP")
    raw.FPDFPage_CloseAnnot(note)
    return bool(is_undrawn)


def _frame(path: Path, index: int) -> Grey:
    with _image(path) as image:
        image.seek(index)
        image.draft("L", (_LONG_SIDE, _LONG_SIDE))
        if image.mode.startswith("I;16"):
            grey = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
        elif image.has_transparency_data:
            grey, ink = Image.new("L", image.size, 255), image.convert("LA")
            grey.paste(ink.getchannel("L"), mask=ink.getchannel("A"))
        else:
            grey = image.convert("L")
    grey.thumbnail((_LONG_SIDE_OF_A_PHOTOGRAPH,) * 2, Image.Resampling.HAMMING)
    return np.array(grey)
