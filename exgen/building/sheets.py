"""Each student's sheet and solutions, and print.pdf."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import TypeAlias

from exgen.building.digests import Digests
from exgen.building.questions import Questions
from exgen.pdf import Printer, in_parallel
from exgen.pdf.booklet import Booklet
from exgen.presenting.question import Question
from exgen.storage.archive import About
from exgen.storage.box_places import BOXES_NAME, layouts_bytes, read_layouts
from exgen.storage.output_folder import OutputFolder
from exgen.storage.progress import Progress, reported
from grader.errors import Message
from grader.keys.key import Key, Student

PDF_PATTERNS = ("students/*.pdf", "instructor/solutions/*.pdf", "print*.pdf")
SHEETS_IN_A_BOOKLET = 500
Keep: TypeAlias = Callable[[str, str], bool]
"""Keeps the file of this name if it was made from this input digest."""


@dataclass(frozen=True)
class File:
    name: str
    input_digest: str


@dataclass(frozen=True)
class _Job:
    student: Student
    questions: Sequence[Question]
    needs_sheet: bool
    needs_solutions: bool


def sheet_name(student: Student) -> str:
    return f"students/{student.file_stem}.pdf"


def solutions_file(student: Student, digests: Digests) -> File:
    return File(f"instructor/solutions/{student.file_stem}.pdf", digests.solutions(student))


def pdf_files(key: Key, digests: Digests, links: Mapping[str, str]) -> Iterator[File]:
    for student in key.students:
        yield _sheet_file(student, digests, links)
        yield solutions_file(student, digests)
    yield from (file for file, _ in _booklets(key, digests, links))


def _sheet_file(student: Student, digests: Digests, links: Mapping[str, str]) -> File:
    return File(sheet_name(student), digests.sheet(student, links.get(student.id, "")))


def _booklets(
    key: Key, digests: Digests, links: Mapping[str, str]
) -> Iterator[tuple[File, Sequence[Student]]]:
    students = key.enrolled
    for number, start in enumerate(range(0, len(students), SHEETS_IN_A_BOOKLET), 1):
        members = students[start : start + SHEETS_IN_A_BOOKLET]
        input_digest = digests.booklet(_sheet_file(s, digests, links).input_digest for s in members)
        yield File("print.pdf" if number == 1 else f"print-{number}.pdf", input_digest), members


class Sheets:
    def __init__(
        self,
        folder: OutputFolder,
        about: About,
        key: Key,
        digests: Digests,
        links: Mapping[str, str],
        keep: Keep,
    ) -> None:
        self._folder, self._key, self._digests, self._links = folder, key, digests, links
        self._keep, self._language = keep, about.words.language
        self._printer = Printer(key, about.sheet, about.words, about.tr)
        self._settled: set[str] = set()
        self._is_scanned = about.sheet.scan
        self._layouts = read_layouts(folder.root) if self._is_scanned else {}
        self._laid_out = {(layout.owner, layout.variants) for layout in self._layouts.values()}
        self.rendered = 0

    def write(
        self,
        questions: Questions,
        with_solutions: bool,
        meanwhile: Callable[[], None],
        progress: Progress,
    ) -> list[str]:
        """Returns its warnings. `meanwhile` runs while the last sheets are typeset."""
        students = self._key.enrolled
        booklets = list(_booklets(self._key, self._digests, self._links))
        jobs = (self._job(student, questions, with_solutions) for student in students)
        with closing(in_parallel(self._render, jobs, len(students), "Sheets", meanwhile)) as made:
            sheets = reported(made, "Sheets", len(students), progress)
            for target, members in booklets:
                self._settled.add(target.name)
                with self._folder.open(target.name, target.input_digest) as file:
                    booklet = Booklet(file, self._key.title, self._language)
                    for student in members:
                        booklet.add(next(sheets), f"{student.name} {student.id}".strip())
                    booklet.finish()
        self._write_layouts()
        if len(booklets) == 1:
            return self._printer.warnings
        names = ", ".join(target.name for target, _ in booklets)
        split = Message(
            f"The sheets to print are in files of {SHEETS_IN_A_BOOKLET}: {names}.",
            "several-print-files",
            count=SHEETS_IN_A_BOOKLET,
        )
        return [*self._printer.warnings, split]

    def keep_current(self) -> None:
        """Of the files that this build does not make."""
        for file in pdf_files(self._key, self._digests, self._links):
            if file.name not in self._settled:
                self._keep(file.name, file.input_digest)

    def _write_layouts(self) -> None:
        made = self._printer.layouts
        new = {
            made[student].code: made[student] for student in self._key.enrolled if student in made
        }
        if new:
            self._folder.write(BOXES_NAME, layouts_bytes((self._layouts | new).values()))

    def _lacks_layout(self, student: Student) -> bool:
        codes = tuple(variant.code for variant in student.variants)
        return self._is_scanned and (student.id, codes) not in self._laid_out

    def _is_needed(self, file: File) -> bool:
        self._settled.add(file.name)
        return not self._keep(file.name, file.input_digest)

    def _job(self, student: Student, questions: Questions, with_solutions: bool) -> _Job:
        needs = (
            self._is_needed(_sheet_file(student, self._digests, self._links))
            or self._lacks_layout(student),
            with_solutions and self._is_needed(solutions_file(student, self._digests)),
        )
        if not any(needs):
            questions.archive(student.variants)
            return _Job(student, (), *needs)
        self.rendered += 1
        return _Job(student, list(map(questions.of, student.variants)), *needs)

    def _render(self, job: _Job) -> bytes:
        """Returns the sheet."""
        student = job.student
        if job.needs_solutions:
            solutions = self._printer.solutions(student, job.questions)
            self._write(student, solutions_file(student, self._digests), solutions)
        if not job.needs_sheet:
            return (self._folder.root / sheet_name(student)).read_bytes()
        sheet = self._printer.sheet(student, job.questions, self._links.get(student.id, ""))
        self._write(student, _sheet_file(student, self._digests, self._links), sheet)
        return sheet

    def _write(self, student: Student, file: File, pdf: bytes) -> None:
        # With no digest it is made again next time, to heed a new font or to repeat the warning.
        input_digest = "" if self._printer.warns_of(student) else file.input_digest
        self._folder.write(file.name, pdf, input_digest)
