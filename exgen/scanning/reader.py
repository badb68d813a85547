"""One picture's way through the stages."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Sequence
from pathlib import Path

import cv2
import numpy as np

from exgen.presenting.page_layout import SheetLayout
from exgen.scanning.boxes.frames import cut_out
from exgen.scanning.boxes.lines import read_id, read_number
from exgen.scanning.boxes.recogniser import recogniser
from exgen.scanning.boxes.ticks import read_ticks
from exgen.scanning.pages.codes import FoundCode, found_codes, is_blank
from exgen.scanning.pages.files import Picture
from exgen.scanning.pages.images import Darkness, Grey, blurred, pixels, resized
from exgen.scanning.pages.straightening import straightened
from exgen.scanning.record.entries import ID_PART, Box, Page, RejectedPage, Rejection
from exgen.scanning.record.files import picture_path
from exgen.scanning.record.ownership import folded
from exgen.scanning.record.pictures import page_picture
from exgen.scanning.record.printed import Printed
from exgen.scanning.record.settling import replaced_page
from grader.files import write_atomically

_STORED_LONG_SIDE = 1782
"""In pixels: about 150 dpi on A4."""
_SAME_WRITING = 0.93
_SCAN_AGAIN = "Scan it again, flat and sharp, with all four corners in view."


class PageReader:
    """Safe to use from several threads. It stores the picture of each page that it returns."""

    def __init__(self, folder: Path, printed: Printed, known: Collection[Page]) -> None:
        self._folder, self._printed = folder, printed
        self._known = {page.id: page for page in known}
        self.stored: set[str] = set()
        cv2.setNumThreads(1)  # Pages are read side by side.
        recogniser()

    def read(self, picture: Picture) -> list[Page | RejectedPage]:
        """Nothing for a blank back. A picture may hold several pages."""
        source, grey = picture.source, picture.pixels
        if grey is None:
            return [RejectedPage(source, "unreadable", picture.fault, _id(source.encode()))]
        digest = _id(grey.tobytes())
        by_page: dict[tuple[str, int], list[FoundCode]] = defaultdict(list)
        for found in found_codes(grey):
            by_page[found.code.sheet, found.code.page].append(found)
        if not by_page and not is_blank(grey):
            message = f"No corner code was found. {_SCAN_AGAIN} If it is not a sheet, ignore it."
            return [self._rejected(RejectedPage(source, "unreadable", message, digest), grey)]
        # The corner of another page may show at the edge of a photograph.
        whole = {place: codes for place, codes in by_page.items() if len(codes) > 1} or by_page
        return [
            self._page(source, grey, codes, _id(f"{digest}{place}".encode()))
            for place, codes in whole.items()
        ]

    def is_same_paper(self, one: Page, other: Page) -> bool:
        """Whether two scans of an exam's page show the very same handwriting."""
        if not one.id_box or not other.id_box:
            return False
        if not _spellings(one.id_box) & _spellings(other.id_box):
            return False
        inks = zip(self._inks(one), self._inks(other), strict=True)
        return all(_likeness(*pair) > _SAME_WRITING for pair in inks)

    def _page(
        self, source: str, grey: Grey, codes: Sequence[FoundCode], id: str
    ) -> Page | RejectedPage:
        def rejected(kind: Rejection, message: str) -> RejectedPage:
            return self._rejected(RejectedPage(source, kind, message, id), grey)

        printed, (sheet, number, _) = self._printed, codes[0].code
        layout = printed.layouts.get(sheet)
        if layout is None or not 1 <= number <= layout.pages:
            return rejected("foreign", "This page belongs to another assignment.")
        if not printed.is_current(sheet):
            return self._rejected(replaced_page(source, layout.owner, printed, id), grey)
        if id in self._known and picture_path(self._folder, id).exists():
            return self._known[id]
        whose = f"version {layout.owner}" if layout.id_box else printed.named(layout.owner)
        is_single = len({found.code for found in codes}) == len(codes)
        upright = straightened(grey, codes, layout) if is_single else None
        page = None if upright is None else _read_page(upright, layout, number, id, source)
        if upright is None or page is None:
            message = f"This is page {number} of {whose}, but its boxes were not found."
            return rejected("unreadable", f"{message} {_SCAN_AGAIN}")
        self._store(id, upright)
        return page

    def _rejected(self, page: RejectedPage, grey: Grey) -> RejectedPage:
        self._store(page.id, grey)
        return page

    def _store(self, id: str, grey: Grey) -> None:
        scale = min(_STORED_LONG_SIDE / max(grey.shape), 1)
        _, jpeg = cv2.imencode(".jpg", resized(grey, scale, scale), [cv2.IMWRITE_JPEG_QUALITY, 70])
        self.stored.add(id)
        write_atomically(picture_path(self._folder, id), jpeg.tobytes())

    def _inks(self, page: Page) -> list[Darkness | None]:
        jpeg = np.frombuffer(page_picture(self._folder, page), np.uint8)
        stored = cv2.imdecode(jpeg, cv2.IMREAD_GRAYSCALE)
        assert stored is not None
        scale = pixels(page.height) / len(stored)
        upright = resized(stored, scale, scale)
        written = (box for box in (page.box(ID_PART), *page.boxes) if not box.is_choice)
        cuts = (cut_out(upright, box.rect) for box in written)
        return [None if cut is None else blurred(cut.darkness, 2.5) for cut in cuts]


def _read_page(
    upright: Grey, layout: SheetLayout, number: int, id: str, source: str
) -> Page | None:
    """None if most of its boxes are not where they should be."""
    boxes, rects = [], [rect for box in layout.boxes_on(number) for rect in box.rects]
    for printed in layout.boxes_on(number):
        if printed.is_choice:
            rect, reading = read_ticks(upright, printed.rects)
        else:
            rect, reading = read_number(upright, printed.rects[0], rects)
        boxes.append(Box(printed.part, rect, printed.is_choice, reading))
    if 2 * sum(box.reading.doubt == "no-box" for box in boxes) > len(boxes):
        return None
    id_box = None
    if layout.id_box:
        rect, reading = read_id(upright, layout.id_box)
        id_box = Box(ID_PART, rect, False, reading)
    size = (layout.width, layout.height)
    return Page(id, source, layout.code, layout.owner, number, *size, tuple(boxes), id_box)


def _spellings(box: Box) -> set[str]:
    likely = (text for text, probability in box.reading.rivals if probability > 0.2)
    return set(map(folded, (box.reading.text, *likely)))


def _likeness(one: Darkness | None, other: Darkness | None) -> float:
    if one is None or other is None:
        return 0
    if max(one.max(), other.max()) < 0.1:
        return 1
    return float(cv2.matchTemplate(one, other[4:-4, 4:-4], cv2.TM_CCOEFF_NORMED).max())


def _id(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]
