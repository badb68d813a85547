"""A feedback PDF for each student who handed in."""

from contextlib import closing
from dataclasses import replace
from pathlib import Path

from exgen.pdf import MarkedPart, MarkedQuestion, Printer, ReturnedPage, in_parallel
from exgen.results.returned_pages import ReturnedPages
from exgen.results.tables import key_text, shortened
from exgen.storage.archive import Archive
from exgen.storage.output_folder import OutputFolder
from exgen.storage.progress import Progress, reported, unwatched
from exgen.translation import Translator
from exgen.tutoring.addresses import address_like
from grader.keys.key import Student, Variant
from grader.keys.shares import EarnedAndPossible, printed_scores
from grader.marking.verdicts import Mark
from grader.results.class_marks import ClassResults, QuestionResult, StudentResult

_NOT_JUDGED = "–"
_Job = tuple[Student, list[MarkedQuestion], list[ReturnedPage]]


def write_feedback(
    results: ClassResults,
    folder: Path,
    archive: Archive,
    out: OutputFolder,
    *,
    solutions: bool = True,
    progress: Progress = unwatched,
) -> list[str]:
    """Returns warnings. Without `solutions`, neither they nor the right answers are shown."""
    printer = Printer(results.key, archive.sheet, archive.words, archive.tr)
    listed, scanned = results.handed_in, ReturnedPages(folder)

    def write(job: _Job) -> None:
        out.write(feedback_name(job[0]), printer.feedback(*job))

    jobs = (_job(result, archive, scanned, solutions) for result in listed)
    with closing(in_parallel(write, jobs, len(listed), "Feedback")) as written:
        list(reported(written, "Feedback", len(listed), progress))
    return [*printer.warnings, *scanned.warnings]


def feedback_name(student: Student) -> str:
    return f"feedback/{student.file_stem}.pdf"


def _job(result: StudentResult, archive: Archive, scanned: ReturnedPages, solutions: bool) -> _Job:
    # From Moodle, the variants that were answered are not those of the student's sheet.
    student = replace(result.student, variants=tuple(q.variant for q in result.questions))
    scores = printed_scores(
        [[(m.points, m.part.points) for m in q.marks] for q in result.questions]
    )
    questions = zip(result.questions, scores, strict=True)
    marked = [_question(question, own, archive, solutions) for question, own in questions]
    return student, marked, list(scanned.of(result))


def _question(
    result: QuestionResult, scores: list[EarnedAndPossible], archive: Archive, solutions: bool
) -> MarkedQuestion:
    variant = result.variant
    tr = archive.tr.for_problem(variant.entry.problem)
    parts = tuple(
        _part(mark, score, _expected(mark, variant) if solutions else "", tr)
        for mark, score in zip(result.marks, scores, strict=True)
    )
    if solutions:
        question = archive.solved(variant)
    else:
        question = replace(archive.question(variant.code), solution=())
    practice_url = archive.site_url and f"{archive.site_url}/{address_like(variant.entry)}"
    return MarkedQuestion(result.number, question, parts, practice_url)


def _expected(mark: Mark, variant: Variant) -> str:
    return _NOT_JUDGED if mark.part.void else key_text(variant, mark.part.name)


def _part(mark: Mark, score: EarnedAndPossible, expected: str, tr: Translator) -> MarkedPart:
    return MarkedPart(
        mark.part.letter,
        shortened(mark.typed),
        tr(mark.read_as),
        _NOT_JUDGED if mark.part.void else mark.verdict,
        *score,
        tr(mark.feedback) if mark.is_explained else "",
        tr(expected),
    )
