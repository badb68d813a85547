"""Scanning files into a built folder."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from exgen.pdf import in_parallel
from exgen.scanning.extra import check_extra
from exgen.scanning.record.entries import Page, RejectedPage, ScanRecord
from exgen.scanning.record.files import (
    change_scans,
    picture_ids,
    read_printed,
    read_scans,
    remove_pictures,
)
from exgen.scanning.record.printed import Printed
from exgen.scanning.record.rescans import is_unused, with_pages
from exgen.storage.progress import Progress, reported, unwatched
from grader.errors import InputError
from grader.intake.students.people import some_of

SCAN_SUFFIXES = (
    *(".pdf", ".tif", ".tiff", ".jpg", ".jpeg", ".png"),
    *(".heic", ".heif", ".webp", ".bmp"),
)
_PICTURES_AHEAD = 6
_NAMES_SHOWN = 50


@dataclass(frozen=True)
class ScanReport:
    record: ScanRecord
    """All that has been scanned into the folder, by this run and earlier ones."""
    read: int
    """How many pages of sheets this run found, counting those that were known already."""
    blank: int
    rejected: tuple[RejectedPage, ...]
    """By this run."""
    warnings: tuple[str, ...]
    """Sentences that name each rejected or missing page, and each student with nothing to mark."""


def scan_files(folder: Path, paths: Sequence[Path], progress: Progress = unwatched) -> ScanReport:
    """A folder among `paths` stands for the scans in it. If this raises, nothing has changed."""
    printed = read_printed(folder)
    check_extra()
    from exgen.scanning.pages.files import checked_files, pictures
    from exgen.scanning.reader import PageReader

    files = checked_files([file for path in paths for file in _files_in(path)])
    reader = PageReader(folder, printed, read_scans(folder).pages)
    total = sum(file.count for file in files)
    jobs = (picture for file in files for picture in pictures(file))
    try:
        with closing(in_parallel(reader.read, jobs, total, "Pages", ahead=_PICTURES_AHEAD)) as read:
            results = list(reported(read, "Pages", total, progress))
        found = [page for own in results for page in own]
        pages = [page for page in found if isinstance(page, Page)]
        rejected = tuple(page for page in found if isinstance(page, RejectedPage))
        # Nobody has handed in a spare copy of an exam.
        used = [page for page in pages if not (page.id_box and page.boxes and is_unused(page))]

        def change(record: ScanRecord, printed: Printed) -> ScanRecord:
            kept = with_pages(record.pages, used, reader.is_same_paper)
            unusable = {page.id: page for page in (*record.rejected, *rejected)}
            return replace(record, pages=tuple(kept), rejected=tuple(unusable.values()))

        record = change_scans(folder, change)
    except OSError as error:
        raise InputError(
            f"{folder}: the scans cannot be saved ({error.strerror}). Check that the disk has "
            "room, and run this again."
        ) from error
    finally:
        remove_pictures(folder, reader.stored - picture_ids(read_scans(folder)))
    blank = results.count([]) + len(pages) - len(used)
    warnings = tuple(_warnings(record, rejected, printed))
    return ScanReport(record, len(used), blank, rejected, warnings)


def _files_in(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    found = sorted(
        file
        for file in path.rglob("[!.~]*")
        if file.suffix.lower() in SCAN_SUFFIXES and file.is_file()
    )
    if not found:
        raise InputError(f"{path}: there is no PDF, TIFF, JPEG, PNG or HEIC file in this folder.")
    return found


def _warnings(
    record: ScanRecord, rejected: Sequence[RejectedPage], printed: Printed
) -> Iterator[str]:
    yield from (f"{page.source}: {page.message}" for page in rejected)
    for page in record.missing:
        effect = "They get no mark until it is scanned." if page.parts else "It has no boxes."
        yield f"Page {page.number} of {printed.named(page.student_id)} is missing. {effect}"
    seen = {page.student_id for page in record.pages}
    written = {page.student_id for page in record.pages if not is_unused(page)}
    if empty := [printed.named(id) for id in sorted(seen - written) if id]:
        yield (
            f"Every box is blank for {some_of(empty, _NAMES_SHOWN)}. Look at the paper, because a "
            "scanner can lose light pencil."
        )
    people = (student for student in printed.key.people if not student.withdrawn)
    if absent := [printed.named(student.id) for student in people if student.id not in seen]:
        yield f"There is no page yet for {some_of(absent, _NAMES_SHOWN)}."
