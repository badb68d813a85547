"""How far an assignment's scans have come."""

from dataclasses import dataclass

from exgen.scanning import ScanRecord
from grader.keys.key import Key, Student


@dataclass(frozen=True)
class ScanSummary:
    pages: int
    to_review: int
    missing: int
    """Pages that keep a mark back."""
    rejected: int
    present: int
    """How many students have a page."""
    complete: list[Student]
    """Those whose pages are all read."""
    all_blank: list[Student]
    absent: list[Student]
    """Those who have no page."""


def summarise(record: ScanRecord, key: Key) -> ScanSummary:
    to_review, missing = record.to_review(), [page for page in record.missing if page.parts]
    seen = {page.student_id for page in record.pages}
    waiting = {page.student_id for page, _ in to_review} | {page.student_id for page in missing}
    written = {p.student_id for p in record.pages if any(b.status != "blank" for b in p.boxes)}
    people = [student for student in key.people if not student.withdrawn]
    return ScanSummary(
        len(record.pages),
        len(to_review),
        len(missing),
        len(record.rejected),
        present=sum(student.id in seen for student in people),
        complete=[student for student in people if student.id in seen - waiting],
        all_blank=[student for student in people if student.id in seen - written],
        absent=[student for student in people if student.id not in seen],
    )
