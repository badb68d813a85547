"""A feedback PDF for each student who handed in."""

from dataclasses import replace

from exgen.pdf import MarkedPart, MarkedQuestion, Printer, in_parallel
from exgen.results.tables import key_text, shortened
from exgen.storage.archive import Archive
from exgen.storage.output_folder import OutputFolder
from grader.keys.key import Student, Variant
from grader.marking.feedback import BLANK, CORRECT, WRONG
from grader.marking.verdicts import Mark
from grader.results.class_marks import ClassResults, QuestionResult, StudentResult

_SAID_BY_THE_VERDICT = (CORRECT, WRONG, BLANK)
_Job = tuple[Student, list[MarkedQuestion]]


def write_feedback(results: ClassResults, archive: Archive, out: OutputFolder) -> list[str]:
    """Returns warnings."""
    printer = Printer(results.key, archive.sheet, archive.words)
    listed = results.handed_in

    def write(job: _Job) -> None:
        out.write(f"feedback/{job[0].file_stem}.pdf", printer.feedback(*job))

    jobs = (_job(result, archive) for result in listed)
    list(in_parallel(write, jobs, len(listed), "Feedback"))
    return printer.warnings


def _job(result: StudentResult, archive: Archive) -> _Job:
    # From Moodle, the variants that were answered are not those of the student's sheet.
    student = replace(result.student, variants=tuple(q.variant for q in result.questions))
    return student, [_question(question, archive) for question in result.questions]


def _question(result: QuestionResult, archive: Archive) -> MarkedQuestion:
    parts = tuple(_part(mark, result.variant) for mark in result.marks)
    return MarkedQuestion(result.number, archive.solved(result.variant), parts)


def _part(mark: Mark, variant: Variant) -> MarkedPart:
    return MarkedPart(
        mark.part.letter,
        shortened(mark.typed),
        mark.read_as,
        mark.verdict,
        mark.points,
        mark.part.points,
        "" if mark.feedback in _SAID_BY_THE_VERDICT else mark.feedback,
        key_text(variant, mark.part.name),
    )
