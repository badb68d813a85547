"""Storing the record: scans/record.json, with a picture of each page in scans/pages."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

import orjson

from exgen.presenting.page_layout import Rect
from exgen.scanning.record.answers import answers_csv
from exgen.scanning.record.entries import Box, MissingPage, Page, Reading, RejectedPage, ScanRecord
from exgen.scanning.record.printed import Printed
from exgen.scanning.record.settling import settled
from exgen.storage.box_places import BOXES_NAME, read_layouts
from exgen.storage.course_folder import SCANNED_NAME, is_built
from exgen.storage.output_folder import writing_to
from grader.errors import InputError
from grader.files import patiently
from grader.keys.key_file import KEY_PATH, read_key

RECORD_FORMAT = 1
RECORD_NAME = "scans/record.json"


def can_scan(folder: Path) -> bool:
    """Whether this built folder has had sheets with `scan = true`."""
    return (folder / BOXES_NAME).is_file()


def read_printed(folder: Path) -> Printed:
    if not (can_scan(folder) and is_built(folder)):
        read_key(folder)  # It explains a folder that is not a built one.
        raise InputError(
            f"{folder}: these sheets have no codes in their corners, so they cannot be scanned. "
            "Put `scan = true` under [sheet] in the assignment, build it again and print the new "
            "sheets."
        )
    stats = ((folder / name).stat() for name in (KEY_PATH, BOXES_NAME))
    return _printed(folder, tuple((each.st_mtime_ns, each.st_size, each.st_ino) for each in stats))


@lru_cache(maxsize=1)
def _printed(folder: Path, file_signatures: Hashable) -> Printed:
    """Kept while its files are unchanged, since a review saves hundreds of times."""
    return Printed(read_key(folder), read_layouts(folder))


def picture_path(folder: Path, id: str) -> Path:
    return folder / "scans" / "pages" / f"{id}.jpg"


def read_scans(folder: Path) -> ScanRecord:
    """An empty record if nothing has been scanned."""
    path = folder / RECORD_NAME
    if not path.exists():
        return ScanRecord()
    try:
        stored = orjson.loads(patiently(path.read_bytes))
        if stored["format"] <= RECORD_FORMAT:
            return ScanRecord(
                tuple(_page(**page) for page in stored["pages"]),
                tuple(_missing(**page) for page in stored["missing"]),
                tuple(_missing(**page) for page in stored["counted_as_blank"]),
                tuple(RejectedPage(**page) for page in stored["rejected"]),
            )
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise InputError(
            f"{path}: this file is damaged. Restore it from a backup, or delete it and scan the "
            "pages again."
        ) from error
    raise InputError(f"{path}: a newer exgen wrote this. Upgrade exgen.")


def change_scans(folder: Path, change: Callable[[ScanRecord, Printed], ScanRecord]) -> ScanRecord:
    """Saves the changed record and its file of answers: both or neither, one writer at a time."""
    with writing_to(folder) as output:
        printed, before = read_printed(folder), read_scans(folder)
        record = settled(change(before, printed), before, printed)
        output.write(RECORD_NAME, _record_bytes(record))
        if record.pages:
            output.write(SCANNED_NAME, answers_csv(record, printed))
        output.retire(SCANNED_NAME)
    remove_pictures(folder, picture_ids(before) - picture_ids(record))
    return record


def picture_ids(record: ScanRecord) -> set[str]:
    return {page.id for page in record.pages} | {page.id for page in record.rejected}


def remove_pictures(folder: Path, ids: set[str]) -> None:
    for id in ids:
        with suppress(OSError):  # One that is open elsewhere only takes up room.
            picture_path(folder, id).unlink()


def _record_bytes(record: ScanRecord) -> bytes:
    return orjson.dumps({"format": RECORD_FORMAT, **vars(record)}, default=list) + b"\n"


def _page(boxes: list[dict[str, Any]], id_box: dict[str, Any] | None, **rest: Any) -> Page:
    own = tuple(_box(**box) for box in boxes)
    return Page(boxes=own, id_box=_box(**id_box) if id_box else None, **rest)


def _box(rect: list[float], reading: dict[str, Any], **rest: Any) -> Box:
    reading["rivals"] = tuple((text, probability) for text, probability in reading["rivals"])
    return Box(rect=Rect(*rect), reading=Reading(**reading), **rest)


def _missing(parts: list[str], **rest: Any) -> MissingPage:
    return MissingPage(parts=tuple(parts), **rest)
