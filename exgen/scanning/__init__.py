"""Reading handwritten answers from scanned sheets.

`pages` finds and straightens each page, `boxes` reads what is written on it, and `record` keeps
the readings and decides which a person must check. All but `scan_files` work without the extra
`exgen[scan]`, though pictures need Pillow.
"""

from exgen.scanning.extra import check_extra
from exgen.scanning.record.corrections import (
    confirm_reading,
    confirm_student,
    count_as_blank,
    discard_page,
)
from exgen.scanning.record.entries import (
    ID_PART,
    Box,
    MissingPage,
    Page,
    RejectedPage,
    ScanRecord,
)
from exgen.scanning.record.files import can_scan, read_scans
from exgen.scanning.record.pictures import box_picture, page_picture
from exgen.scanning.run import SCAN_SUFFIXES, ScanReport, scan_files

__all__ = [
    "ID_PART",
    "SCAN_SUFFIXES",
    "Box",
    "MissingPage",
    "Page",
    "RejectedPage",
    "ScanRecord",
    "ScanReport",
    "box_picture",
    "can_scan",
    "check_extra",
    "confirm_reading",
    "confirm_student",
    "count_as_blank",
    "discard_page",
    "page_picture",
    "read_scans",
    "scan_files",
]
