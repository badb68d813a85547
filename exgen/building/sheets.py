"""Each student's sheet and solutions, and print.pdf."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass

from exgen.assignment.settings import Assignment
from exgen.building.questions import Questions
from exgen.building.recipes import Recipes
from exgen.pdf import Printer, in_parallel
from exgen.pdf.booklet import Booklet
from exgen.presenting.question import Question
from exgen.storage.output_folder import OutputFolder
from grader.keys.key import Key, Student

PDF_PATTERNS = ("students/*.pdf", "instructor/solutions/*.pdf", "print*.pdf")
SHEETS_IN_A_BOOKLET = 500


@dataclass(frozen=True)
class _File:
    name: str
    recipe: str


@dataclass(frozen=True)
class _Job:
    student: Student
    questions: Sequence[Question]
    needs_sheet: bool
    needs_solutions: bool


class Sheets:
    def __init__(
        self,
        folder: OutputFolder,
        assignment: Assignment,
        key: Key,
        recipes: Recipes,
        links: Mapping[str, str],
    ) -> None:
        self._folder, self._key, self._recipes, self._links = folder, key, recipes, links
        self._language = assignment.words.language
        self._printer = Printer(key, assignment.sheet, assignment.words)
        self.rendered = 0

    def write(self, questions: Questions, meanwhile: Callable[[], None]) -> list[str]:
        """Returns its warnings. `meanwhile` runs while the last sheets are typeset."""
        students, booklets = self._key.students, list(self._booklets())
        jobs = (self._job(student, questions) for student in students)
        sheets = in_parallel(self._render, jobs, len(students), "Sheets", meanwhile)
        with closing(sheets):
            for target, members in booklets:
                with self._folder.open(target.name, target.recipe) as file:
                    booklet = Booklet(file, self._key.title, self._language)
                    for student in members:
                        booklet.add(next(sheets), f"{student.name} {student.id}".strip())
                    booklet.finish()
        if len(booklets) == 1:
            return self._printer.warnings
        names = ", ".join(target.name for target, _ in booklets)
        split = f"The sheets to print are in files of {SHEETS_IN_A_BOOKLET}: {names}."
        return [*self._printer.warnings, split]

    def keep_current(self) -> None:
        """For a build that makes no PDFs."""
        files = [target for target, _ in self._booklets()]
        files += [each(s) for s in self._key.students for each in (self._sheet, self._solutions)]
        for file in files:
            self._keep(file)

    def _sheet(self, student: Student) -> _File:
        recipe = self._recipes.sheet(student, self._links.get(student.id, ""))
        return _File(f"students/{student.file_stem}.pdf", recipe)

    def _solutions(self, student: Student) -> _File:
        name = f"instructor/solutions/{student.file_stem}.pdf"
        return _File(name, self._recipes.solutions(student))

    def _booklets(self) -> Iterator[tuple[_File, Sequence[Student]]]:
        students = self._key.students
        for number, start in enumerate(range(0, len(students), SHEETS_IN_A_BOOKLET), 1):
            members = students[start : start + SHEETS_IN_A_BOOKLET]
            recipe = self._recipes.booklet(self._sheet(student).recipe for student in members)
            yield _File("print.pdf" if number == 1 else f"print-{number}.pdf", recipe), members

    def _keep(self, file: _File) -> bool:
        return self._folder.keep(file.name, file.recipe)

    def _job(self, student: Student, questions: Questions) -> _Job:
        needs = not self._keep(self._sheet(student)), not self._keep(self._solutions(student))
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
            self._write(student, self._solutions(student), solutions)
        if not job.needs_sheet:
            return (self._folder.root / self._sheet(student).name).read_bytes()
        sheet = self._printer.sheet(student, job.questions, self._links.get(student.id, ""))
        self._write(student, self._sheet(student), sheet)
        return sheet

    def _write(self, student: Student, file: _File, pdf: bytes) -> None:
        # With no recipe it is made again next time, to heed a new font or to repeat the warning.
        recipe = "" if self._printer.warns_of(student) else file.recipe
        self._folder.write(file.name, pdf, recipe)
