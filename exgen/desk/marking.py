"""Marking, through the functions that `exgen grade` calls, and what it has to report."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from exgen.desk.folder.coursework import Coursework
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.messages import about
from exgen.desk.serving.state import Desk
from exgen.desk.tasks import renew_handout
from exgen.records.handed_in import missing_from_key
from exgen.results.basis import is_from_named_files, last_feedback, recorded_options
from exgen.results.folder import Graded, check_keeps_marks, grade_folder
from exgen.results.grading import grade_again
from exgen.results.misplaced import OtherAssignment, answer_files, misplaced_files
from exgen.results.sources import NoAnswersError
from exgen.storage.output_folder import writing_to, writing_together
from exgen.storage.progress import Progress
from grader.errors import InputError, Message
from grader.intake.answers.handed_in import Unread


def mark(desk: Desk, works: Sequence[Coursework], progress: Progress, feedback: str = "") -> Notice:
    """All of these assignments or, if one fails, none.

    `feedback` is `solutions`, `marks` or `none`. By default each gets the kind that it had.
    """
    with writing_together():
        marked = [(work, _graded(desk, work, feedback, progress)) for work in works]
    warnings: list[str] = []
    for work, graded in marked:
        own = graded.warnings
        own = own if is_from_named_files(work.results) else messages(desk, work, own)
        warnings += about(work, [*own, *renew_handout(work)])
    return Notice(" ".join(_summary(graded) for _, graded in marked), warnings)


def _graded(desk: Desk, work: Coursework, feedback: str, progress: Progress) -> Graded:
    try:
        # Marks that `exgen grade` made from named files must not be remade from other answers.
        if not feedback and is_from_named_files(work.results):
            options = recorded_options(work.folder, work.key, work.results)
            for path in options.files if options else ():
                desk.bounds.inside(path)
            return grade_again(work.folder, progress=progress)
        feedback = feedback or last_feedback(work.results)
        return grade_folder(
            work.folder,
            work.key,
            work.submissions(),
            work.results,
            csv_only=feedback == "none",
            solutions=feedback == "solutions",
            progress=progress,
        )
    except InputError as error:
        message = Message.of(error)
        if isinstance(error, NoAnswersError) and work.is_marked:
            message = Message(message, "marks-without-answers")
        raise InputError(*about(work, [message])) from error


def _summary(graded: Graded) -> str:
    results = graded.results
    count = len(results.handed_in) + len(results.withheld)
    text = f"{results.key.title} is marked. {count} of {len(results.students)} students handed in."
    if graded.changes is None:
        return text
    changed = len({change.student_id for change in graded.changes})
    if not changed:
        return f"{text} No mark has changed."
    return f"{text} The marks of {changed} student{'s' * (changed != 1)} have changed."


def follow_answers(desk: Desk, work: Coursework, progress: Progress) -> Notice:
    """Brings the marks, if there are any, up to date after the files of answers have changed."""
    try:
        if not work.has_old_results:
            return Notice("")
        try:
            work.submissions()
        except NoAnswersError:
            if not is_from_named_files(work.results):
                return remove_marks(work)
        return mark(desk, [work], progress)
    except InputError as error:
        cause = Message.of(error).with_facts(assignment="")  # The sentence around it names that.
        warning = Message(str(error), "marks-not-updated", cause=cause)
        return Notice("", about(work, [warning]))


def remove_marks(work: Coursework) -> Notice:
    """For an assignment that has no answers left. Overrides are kept."""
    with writing_to(work.results) as results:
        missing = missing_from_key(work.folder, work.key, None)
        check_keeps_marks(results, work.results, work.key, missing)
        results.retire("*")
        if results.is_foreign("grades.csv"):
            path = work.results / "grades.csv"
            raise InputError(Message(f"{path} has been edited.", "edited-output", file=path))
    text = f"{work.title} has no answers now, so its marks were removed from Totals."
    return Notice(text, renew_handout(work))


def other_assignments(desk: Desk, work: Coursework) -> Iterator[OtherAssignment]:
    for other in desk.issued():
        if other.name != work.name:
            yield OtherAssignment(other.name, other.folder, other.key)


def messages(desk: Desk, work: Coursework, notices: Iterable[str]) -> list[str]:
    """The notices of reading or marking, after any misplaced files. Unread work is shown apart."""
    submissions, others = work.submissions(), partial(other_assignments, desk, work)
    misplaced = misplaced_files(answer_files(work.folder), work.key, submissions, others)
    unread = set(map(str, submissions.unread))
    return [*misplaced, *(notice for notice in notices if notice not in unread)]


def unread_messages(unread: Iterable[Unread]) -> list[Message]:
    """Not of scanned answers that await review, which share one of the notices."""
    return [_unread_message(each) for each in unread if not each.is_waiting]


def _unread_message(unread: Unread) -> Message:
    kind = "unread-work" if unread.students else "unclaimed-work"
    ids = [student.id for student in unread.students]
    return Message(str(unread), kind, ids, place=unread.source, reason=unread.reason)
