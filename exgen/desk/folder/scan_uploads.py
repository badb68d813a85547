"""Dropped scans, until they are read. Each arrives in pieces, so none is ever whole in memory."""

import re
import shutil
import time
from pathlib import Path

from exgen.scanning import SCAN_SUFFIXES, check_extra
from grader.errors import InputError, Message
from grader.keys.file_names import is_windows_device

MOST_FILES = 5000
_INCOMING_NAME = "scans/incoming"
_ABANDONED_SECONDS = 24 * 3600
_SPARE_BYTES = 100_000_000
"""Left free on the disk, for the pictures of the pages."""


class ScanBatch:
    """The files that were dropped together. The browser chooses its id."""

    def __init__(self, folder: Path, id: str) -> None:
        if not re.fullmatch(r"[0-9a-f]{16}", id):
            raise InputError("These scans did not arrive properly. Drop them again.")
        self._folder = folder / _INCOMING_NAME / id

    def add_piece(self, index: int, name: str, size: int, offset: int, data: bytes) -> None:
        """Of the batch's file number `index`, whose whole `size` is checked at its first piece."""
        path = self._folder / f"{index:04}" / _safe_name(name)
        if offset == 0:
            _check_size(name, size)
            self._remove_abandoned()
            path.parent.mkdir(parents=True, exist_ok=True)
            if shutil.disk_usage(path.parent).free < size + _SPARE_BYTES:
                raise InputError(f"The disk has no room for {name[:80]}. Free some space first.")
        partial = path.with_name(".partial")
        stored = partial.stat().st_size if offset and partial.exists() else 0
        if stored != offset or offset + len(data) > size:
            raise InputError(f"{name[:80]} did not arrive properly. Drop it again.")
        with partial.open("ab" if offset else "wb") as file:
            file.write(data)
        if offset + len(data) == size:
            partial.replace(path)

    def files(self) -> list[Path]:
        """Those that have arrived whole."""
        return sorted(self._folder.glob("*/[!.]*"))

    def without_paths(self, error: InputError) -> InputError:
        """The error about a stored file, with only the name by which its user knows it."""
        place = re.compile(rf"{re.escape(str(self._folder))}[/\\]\d+[/\\]")
        return InputError(Message.of(error).with_text(place.sub("", str(error))))

    def remove(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)

    def _remove_abandoned(self) -> None:
        """As when a tab was closed halfway."""
        for other in self._folder.parent.glob("*"):
            if other.stat().st_mtime < time.time() - _ABANDONED_SECONDS:
                shutil.rmtree(other, ignore_errors=True)


def check_scanning_extra() -> None:
    try:
        check_extra()
    except InputError as error:
        raise InputError(Message(str(error), "no-scan-extra")) from error


def _check_size(name: str, size: int) -> None:
    check_scanning_extra()
    from exgen.scanning.pages.files import MOST_BYTES

    if size > MOST_BYTES:
        raise InputError(
            f"{name[:80]} is larger than the limit of {MOST_BYTES / 1e9:g} GB. Scan in grey at "
            "200 dpi, or make several smaller files."
        )
    if size == 0:
        raise InputError(f"{name[:80]} is empty. Save or scan it again.")


def _safe_name(offered: str) -> str:
    name = re.split(r"[/\\]", offered)[-1]
    stem, dot, ending = name.rpartition(".")
    if f"{dot}{ending}".lower() not in SCAN_SUFFIXES:
        raise InputError(
            f"{name[:80]} is not a scan. Choose PDF, TIFF, JPEG, PNG or HEIC files. If it is a "
            "zip file, unpack it first."
        )
    plain = " ".join(re.findall(r"[\w()+-]+", stem))[:50].strip() or "scan"
    return f"{'scan ' * is_windows_device(plain)}{plain}.{ending.lower()}"
