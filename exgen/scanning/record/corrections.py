"""What a person says about the scans. Each call saves at once, and returns the new record."""

from dataclasses import replace
from pathlib import Path

from exgen.scanning.record.entries import ID_PART, Box, Page, ScanRecord
from exgen.scanning.record.files import change_scans
from exgen.scanning.record.printed import Printed
from grader.errors import InputError, suggestion
from grader.typed.reading import MAX_ANSWER_LENGTH


def confirm_reading(folder: Path, page_id: str, part: str, text: str) -> ScanRecord:
    """`text` is what the student wrote, as they would type it. Empty means no answer."""
    if part == ID_PART:
        return confirm_student(folder, page_id, text)

    def change(record: ScanRecord, printed: Printed) -> ScanRecord:
        page = record.page(page_id)
        new = _confirmed(page.box(part), text)
        boxes = tuple(new if box.part == part else box for box in page.boxes)
        return _with(record, replace(page, boxes=boxes))

    return change_scans(folder, change)


def confirm_student(folder: Path, page_id: str, student_id: str) -> ScanRecord:
    """Says whose a page of an exam is."""

    def change(record: ScanRecord, printed: Printed) -> ScanRecord:
        page = record.page(page_id)
        id_box = _confirmed(page.box(ID_PART), _listed(student_id.strip(), printed))
        for other in record.pages_of(id_box.text):
            is_rival = other.number == page.number or other.owner != page.owner
            if is_rival and other.id != page.id and other.box(ID_PART).is_confirmed:
                raise InputError(
                    f"{printed.named(id_box.text)} already has page {other.number} of version "
                    f"{other.owner} ({other.source}). Correct the id on one of the two pages, or "
                    "discard one."
                )
        return _with(record, replace(page, id_box=id_box))

    return change_scans(folder, change)


def count_as_blank(folder: Path, student_id: str, number: int) -> ScanRecord:
    """For a missing page that will not come, so that its student can have a mark."""

    def change(record: ScanRecord, printed: Printed) -> ScanRecord:
        found = [p for p in record.missing if (p.student_id, p.number) == (student_id, number)]
        if not found:
            raise InputError(f"Page {number} of {printed.named(student_id)} is not missing.")
        return replace(record, counted_as_blank=(*record.counted_as_blank, *found))

    return change_scans(folder, change)


def discard_page(folder: Path, *page_ids: str) -> ScanRecord:
    """Removes each page or rejected page, with its picture."""

    def change(record: ScanRecord, printed: Printed) -> ScanRecord:
        pages = tuple(page for page in record.pages if page.id not in page_ids)
        rejected = tuple(page for page in record.rejected if page.id not in page_ids)
        return replace(record, pages=pages, rejected=rejected)

    return change_scans(folder, change)


def _confirmed(box: Box, text: str) -> Box:
    text = " ".join(text.split())
    if len(text) > MAX_ANSWER_LENGTH:
        raise InputError(f"This is longer than {MAX_ANSWER_LENGTH} characters. Shorten it.")
    return replace(box, text=text, doubt="", is_confirmed=True)


def _listed(student_id: str, printed: Printed) -> str:
    """As the class list spells it. An exam without one takes any id."""
    if not student_id:
        raise InputError("Type the student's id. If the page is nobody's, discard it.")
    ids = [student.id for student in printed.key.candidates] or [student_id]
    alike = [id for id in ids if id.casefold() == student_id.casefold()]
    if not alike:
        raise InputError(
            f'"{student_id[:40]}" is not in the class list. {suggestion(student_id, ids)}'
        )
    return student_id if student_id in alike else alike[0]


def _with(record: ScanRecord, page: Page) -> ScanRecord:
    return replace(record, pages=tuple(page if p.id == page.id else p for p in record.pages))
