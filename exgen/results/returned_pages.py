"""Students' own scanned pages, to go back to them in their feedback."""

from collections.abc import Iterator
from pathlib import Path

from exgen.pdf import ReturnedPage
from exgen.scanning import page_picture, read_scans
from exgen.scanning.record.files import read_printed
from grader.errors import InputError
from grader.results.class_marks import StudentResult


class ReturnedPages:
    def __init__(self, folder: Path) -> None:
        self._folder, self._record = folder, read_scans(folder)
        self._layouts = read_printed(folder).layouts if self._record.pages else {}
        self.warnings: list[str] = []

    def of(self, result: StudentResult) -> Iterator[ReturnedPage]:
        """Only the pages of the sheet that was marked, and not of one with other numbers."""
        marked = tuple(question.variant.code for question in result.questions)
        for page in self._record.pages_of(result.student.id):
            layout = self._layouts.get(page.sheet)
            if layout is None or layout.variants != marked:
                continue
            try:
                jpeg = page_picture(self._folder, page)
            except InputError as error:
                self.warnings.append(f"The feedback of {result.student.id} lacks a page. {error}")
                continue
            boxes = {box.part: box.rect for box in page.boxes}
            yield ReturnedPage(page.number, page.width, page.height, jpeg, boxes)
