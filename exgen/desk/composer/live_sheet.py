"""A sample sheet, typeset as it will be printed."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from exgen.assignment.issuing import issue
from exgen.assignment.settings import Assignment
from exgen.building.resits import as_resit
from exgen.desk.folder.coursework import Coursework
from exgen.markup import to_plain
from exgen.pdf import Printer
from exgen.presenting.presenter import Presenter
from exgen.presenting.question import Question
from grader.errors import InputError, SettingError
from grader.intake.students.roster import Person
from grader.keys.key import Variant

_PPI = 130
# Typst's caches belong to a thread.
_TYPESETTER = ThreadPoolExecutor(1)


def sample_pages(assignment: Assignment, draw: int, is_exam: bool) -> tuple[list[bytes], list[str]]:
    """A PNG of each page, and warnings."""
    sample = replace(
        assignment,
        seed=f"{assignment.seed} sample {draw}",
        withdrawn=frozenset(),
        schedule=replace(assignment.schedule, extensions={}),
        moodle=replace(assignment.moodle, variants=0),
    )
    issued = issue(sample, [Person("0000", "Sample Student")], versions=int(is_exam))
    (student,) = issued.key.students

    def question(variant: Variant) -> Question:
        choices = assignment.choices[variant.entry.use]
        presenter = Presenter(issued.exercise_of(variant.entry), choices.tr)
        plain = presenter.question(variant, solution=False)
        rewording = choices.wording.filled(variant, choices.tr)
        return rewording.applied_to(plain) if rewording else plain

    def pages() -> list[bytes]:
        printer = Printer(issued.key, assignment.sheet, assignment.words, assignment.tr)
        return printer.sheet_pictures(student, list(map(question, student.variants)), _PPI)

    try:
        to_plain(assignment.sheet.instructions)
    except InputError as error:
        raise SettingError(str(error), "sheet.instructions") from error
    return _TYPESETTER.submit(pages).result(), list(issued.warnings)


def check_issued(work: Coursework, assignment: Assignment) -> None:
    """Raises what a build would, if the file now alters work that was issued."""
    key = work.key
    assignment, first = as_resit(assignment.after(key), None, work.folder, key)
    people = [Person(s.id, s.name, s.email) for s in key.people]
    versions = len(key.students) * key.has_versions
    issue(assignment, people, key, versions=versions, sittings=[first] if first else [])
