"""handed-in/scanned.csv: the readings as an ordinary file of answers."""

from collections.abc import Iterator

from exgen.scanning.record.entries import ScanRecord
from exgen.scanning.record.printed import Printed
from exgen.storage.spreadsheets import csv_bytes
from grader.intake.answers.waiting import REF_HEADING, waiting_cell


def answers_csv(record: ScanRecord, printed: Printed) -> bytes:
    """A row for each answer. One that is not known yet keeps its student's mark back."""
    header = ["student_id", "part", "answer", REF_HEADING, "version"]
    width = len(header) if printed.key.has_versions else len(header) - 1
    return csv_bytes(row[:width] for row in (header, *sorted(_rows(record, printed))))


def _rows(record: ScanRecord, printed: Printed) -> Iterator[list[str]]:
    def row(student_id: str, sheet: str, part: str, answer: str) -> list[str]:
        layout = printed.layouts[sheet]
        return [student_id, part, answer, printed.variant(sheet, part)[0].code, layout.owner]

    for page in record.pages:
        if not page.student_id:
            for box in page.boxes[:1]:
                yield row(
                    "", page.sheet, box.part, waiting_cell(f"the id on {page.source} awaits review")
                )
            continue
        for box in page.boxes:
            if box.status != "blank":
                text = waiting_cell("its reading awaits review") if box.doubt else box.text
                yield row(page.student_id, page.sheet, box.part, text)
    for missing in record.missing:
        for part in missing.parts:
            text = waiting_cell(f"page {missing.number} has not been scanned")
            yield row(missing.student_id, missing.sheet, part, text)
