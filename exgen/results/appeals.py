"""One student's marks, found as grading finds them but with nothing written, and explained."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from textwrap import fill

from exgen.results.basis import GradingOptions, is_from_named_files, recorded_options
from exgen.results.explanation import explain
from exgen.results.sources import built_folder, found_submissions, named_submissions
from exgen.storage.course_folder import RESULTS_NAME
from grader.errors import InputError
from grader.intake.answers.part_labels import read_label
from grader.intake.students.identity import ClassList, UnclearStudentError
from grader.intake.students.roster import Person
from grader.keys.key_file import read_key
from grader.results.class_marks import ClassResults, StudentResult, grade_class
from grader.results.overrides import read_overrides

_WIDTH = 88


def result_of(
    source: Path, who: str, files: Sequence[Path], database_url: str | None
) -> StudentResult:
    """From these files of answers; or else from the answers that the last grading marked."""
    folder, key = built_folder(source), read_key(source)
    options = (
        GradingOptions(files) if files else recorded_options(folder, key, folder / RESULTS_NAME)
    )
    if options is None and is_from_named_files(folder / RESULTS_NAME):
        raise InputError(
            f"The answers that were last marked in {folder} have moved or changed. Name the file "
            "with --answers FILE."
        )
    options = options or GradingOptions()
    if options.repeats:
        key = replace(key, marking=replace(key.marking, repeats=options.repeats))
    if options.files:
        submissions = named_submissions(options.files, key, options.columns, folder)
    else:
        submissions = found_submissions(folder, key, database_url, options.columns)
    return _student(grade_class(key, submissions, read_overrides(folder)), who)


def _student(results: ClassResults, who: str) -> StudentResult:
    by_student = {result.student: result for result in (*results.students, *results.withdrawn)}
    class_list = ClassList(by_student)
    for person in (Person(who, ""), Person("", "", who), Person("", who)):
        try:
            if student := class_list.find(person):
                return by_student[student]
        except UnclearStudentError as error:
            raise InputError(f"{error}. Give the id as it is in grades.csv.") from None
    raise InputError(f'"{who[:80]}" is not in this class. Give the id as it is in grades.csv.')


def explanation_lines(result: StudentResult, wanted: str) -> Iterator[str]:
    """`wanted` is a part such as 2b, a question such as 2, or empty for every part."""
    label = read_label(wanted)
    parts = [
        (question, mark)
        for question in result.questions
        for mark in question.marks
        if not wanted
        or (
            label
            and label.number == question.number
            and (not label.word or label.part_of(question.variant.entry) is mark.part)
        )
    ]
    if not parts:
        labels = ", ".join(label for label, _, _ in result.parts())
        raise InputError(
            f'{result.student.id} has no part "{wanted[:40]}". The parts are {labels}.'
        )
    yield f"{result.student.name} ({result.student.id})".strip()
    if result.unread:
        yield "Some of this student's work could not be read, so these marks may be too low."
    for question, mark in parts:
        yield f"\nPart {question.number}{mark.part.letter} ({question.variant.entry.title})"
        for reason in explain(question.variant, question.marks, mark):
            text = f"Rule {reason.rule}. {reason.text}" if reason.rule else reason.text
            yield fill(text, _WIDTH, initial_indent="  ", subsequent_indent="  ")
            yield from (f"      {line}" for line in reason.calculation)
