"""instructor/boxes.json: where the boxes are on each sheet that was made to be scanned.

A later build only adds to it, since an earlier printout may still come back.
"""

from collections.abc import Iterable
from dataclasses import asdict
from json import dumps, loads
from pathlib import Path
from typing import Any

from exgen.presenting.page_layout import PrintedBox, Rect, SheetLayout
from grader.errors import InputError
from grader.files import patiently

BOXES_FORMAT = 1
BOXES_NAME = "instructor/boxes.json"


def read_layouts(built_folder: Path) -> dict[str, SheetLayout]:
    """By code, the oldest first. Empty if no sheet was made to be scanned."""
    path = built_folder / BOXES_NAME
    if not path.exists():
        return {}
    try:
        stored = loads(patiently(path.read_bytes))
        if stored["format"] <= BOXES_FORMAT:
            return {sheet["code"]: _layout(**sheet) for sheet in stored["sheets"]}
    except (OSError, ValueError, LookupError, TypeError, RecursionError) as error:
        raise InputError(
            f"{path}: this file is damaged. Restore it from a backup, or delete it and run the "
            "same `exgen build` again."
        ) from error
    raise InputError(f"{path}: a newer exgen wrote this. Upgrade exgen.")


def layouts_bytes(layouts: Iterable[SheetLayout]) -> bytes:
    stored = {"format": BOXES_FORMAT, "sheets": [asdict(layout) for layout in layouts]}
    return f"{dumps(stored, separators=(',', ':'))}\n".encode()


def _layout(
    variants: list[str], boxes: list[dict[str, Any]], id_box: list[float] | None, **rest: Any
) -> SheetLayout:
    return SheetLayout(
        variants=tuple(variants),
        boxes=tuple(_box(**box) for box in boxes),
        id_box=Rect(*id_box) if id_box else None,
        **rest,
    )


def _box(rects: list[list[float]], **rest: Any) -> PrintedBox:
    return PrintedBox(rects=tuple(Rect(*rect) for rect in rects), **rest)
