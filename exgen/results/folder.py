"""Grading a built folder and writing its results, all or nothing."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from pathlib import Path

from exgen.results.basis import Basis, GradingOptions, basis_of, write_basis
from exgen.results.changes import Change, changed_marks, changes_csv, marked_among
from exgen.results.report import report_html
from exgen.results.tables import details_csv, gradebook_csv, grades_csv, grades_xlsx, late_csv
from exgen.storage.course_class import changed_details_warning, class_around
from exgen.storage.output_folder import OutputFolder, writing_to
from exgen.storage.progress import Progress, unwatched
from exgen.storage.spreadsheets import csv_bytes
from grader.errors import InputError, Message
from grader.intake.answers.files import Submissions
from grader.intake.students.roster import some_of
from grader.keys.deadlines import closing_time, deadline_for
from grader.keys.key import Key
from grader.results.class_marks import ClassResults, grade_class
from grader.results.lookalikes import Lookalike, lookalikes
from grader.results.overrides import (
    OVERRIDES_HEADER,
    overrides_csv,
    read_overrides,
    unread_override_files,
)

REPORT_NAME = "report.html"
CHANGES_NAME = "changes.csv"
_DETAILS_NAME = "details.csv"
_WITHDRAWN_NAME = "withdrawn.csv"
_GRADEBOOK_NAME = "moodle-gradebook.csv"
_LATE_NAME = "late.csv"
_XLSX_NAME = "grades.xlsx"


@dataclass
class Graded:
    results: ClassResults
    folder: Path
    out: Path
    warnings: list[str]
    changes: Sequence[Change] | None = None
    """None if there was no earlier grading to compare with."""
    lookalikes: Sequence[Lookalike] = ()
    written: list[str] = field(default_factory=list)
    """The names of the files and folders in `out`."""


def grade_folder(
    folder: Path,
    key: Key,
    submissions: Submissions,
    out: Path,
    *,
    csv_only: bool = False,
    solutions: bool = True,
    basis: Basis | None = None,
    options: GradingOptions | None = None,
    progress: Progress = unwatched,
) -> Graded:
    """Without `solutions`, feedback shows neither them nor the right answers.

    Give the `basis` if `key` is not just as it is stored, and the `options` if the `submissions`
    are not the folder's own.
    """
    results = grade_class(key, submissions, read_overrides(folder))
    graded = Graded(results, folder, out, [*results.notices, *_gradebook_warning(results)])
    listed = class_around(folder).now([result.student for result in results.handed_in])
    graded.warnings += changed_details_warning(list(listed), _GRADEBOOK_NAME)
    graded.warnings += unread_override_files(folder)
    basis = basis or basis_of(folder, key, submissions.attempts)
    options = options or GradingOptions(csv_only=csv_only, solutions=solutions)
    with writing_to(out) as output:
        check_keeps_marks(output, out, key, submissions.notices)
        write_basis(output, basis, folder, options, key if submissions.unread else None)
        if (out / _DETAILS_NAME).exists() and not output.is_foreign(_DETAILS_NAME):
            graded.changes = changed_marks(out / _DETAILS_NAME, results)
        _write(graded, output, "grades.csv", grades_csv(results))
        _write(graded, output, _DETAILS_NAME, details_csv(results))
        _write(graded, output, _GRADEBOOK_NAME, gradebook_csv(results, listed))
        if left := tuple(result for result in results.withdrawn if result.handed_in):
            _write(graded, output, _WITHDRAWN_NAME, details_csv(replace(results, students=left)))
        if results.late:
            _write(graded, output, _LATE_NAME, late_csv(results))
        if graded.changes:
            _write(graded, output, CHANGES_NAME, changes_csv(graded.changes))
        if not csv_only:
            graded.lookalikes = lookalikes(results)
            _write(graded, output, _XLSX_NAME, grades_xlsx(results))
            _write(graded, output, REPORT_NAME, report_html(results, graded.lookalikes).encode())
            _write_feedback(graded, output, solutions, progress)
        # What an earlier grading left behind would disagree with these marks.
        output.retire(
            CHANGES_NAME, _WITHDRAWN_NAME, _LATE_NAME, _XLSX_NAME, REPORT_NAME, "feedback/*.pdf"
        )
    _offer_overrides(overrides_csv(folder))
    return graded


def check_keeps_marks(output: OutputFolder, out: Path, key: Key, notices: Sequence[str]) -> None:
    """Refuses to replace the marks of a student who has answered, and whom the key has lost."""
    messages = map(Message.of, notices)
    missing = [id for m in messages if m.kind == "answers-without-student" for id in m.students]
    for name in (_DETAILS_NAME, _WITHDRAWN_NAME) if missing else ():
        is_ours = (out / name).exists() and not output.is_foreign(name)
        if is_ours and (ids := marked_among(out / name, missing)):
            raise InputError(
                f"{key.title}: nothing was changed, because these students would lose their "
                f"marks: {some_of(ids, most=50)}. They answered on the site, and are no longer in "
                "the key. The assignment's folder may have been replaced by an older copy. Put "
                "the newer folder back, or add these ids to the class list and build again. You "
                "can then withdraw any who have left."
            )


def _write(graded: Graded, output: OutputFolder, name: str, data: bytes) -> None:
    output.write(name, data)
    graded.written.append(name)


def _write_feedback(
    graded: Graded, output: OutputFolder, solutions: bool, progress: Progress
) -> None:
    from exgen.results.feedback import write_feedback
    from exgen.storage.archive import ARCHIVE_NAME, Archive

    if not (graded.folder / ARCHIVE_NAME).exists():
        graded.warnings.append(
            Message(
                f"No feedback PDFs were written: they need the archive {ARCHIVE_NAME}, which "
                "`exgen build` writes beside the key.",
                "no-archive",
            )
        )
        return
    with Archive(graded.folder) as archive:
        graded.warnings += write_feedback(
            graded.results, graded.folder, archive, output, solutions=solutions, progress=progress
        )
    graded.written.append("feedback/")
    if solutions:
        graded.warnings += _open_warning(graded.results.key)


def _open_warning(key: Key) -> list[str]:
    now, schedule = datetime.now(UTC), key.schedule
    ends = {
        s.id: closing_time(schedule, s.id) or deadline_for(schedule, s.id) for s in key.enrolled
    }
    running = [] if key.has_versions else [id for id, end in ends.items() if end and end > now]
    if not running:
        return []
    return [
        Message(
            f"The feedback shows answers and solutions, but {some_of(running)} can still hand in. "
            "To hand it out now, grade with --no-solutions.",
            "feedback-too-early",
            running,
        )
    ]


def _gradebook_warning(results: ClassResults) -> list[str]:
    lacking = [result.student.id for result in results.handed_in if not result.email]
    if not 0 < len(lacking) < len(results.handed_in):
        return []
    return [
        Message(
            f"{len(lacking)} of the students in moodle-gradebook.csv have no email (first: "
            f"{lacking[0]}), so import it by ID number.",
            "gradebook-lacks-emails",
            lacking,
        )
    ]


def _offer_overrides(path: Path) -> None:
    """An empty table to fill in, unless one is there or the folder is read-only."""
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(csv_bytes([OVERRIDES_HEADER]))
