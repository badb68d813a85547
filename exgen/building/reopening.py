"""Students who may hand in again after the site has shown them a solution."""

from datetime import UTC, datetime
from pathlib import Path

from grader.errors import InputError, Message
from grader.intake.students.roster import some_of
from grader.keys.key import Key, Schedule


def seen_solutions(
    schedule: Schedule, earlier: Key | None, directory: Path, database_url: str | None
) -> tuple[dict[str, set[str]], list[str]]:
    """By id, the codes to reissue because of an extension of their own; and warnings.

    A question that already has full marks is left alone: new numbers could only lower its mark.
    """
    if earlier is None:
        return {}, []
    now, before = datetime.now(UTC), earlier.schedule

    def is_reopened(id: str) -> bool:
        was, until = (each.extensions.get(id, each.deadline) for each in (before, schedule))
        return was is not None and (until is None or until > max(was, now))

    reopened = [student for student in earlier.enrolled if is_reopened(student.id)]
    if not reopened:
        return {}, []

    from exgen.records.opened import opened_solutions

    opened = opened_solutions(directory, database_url)
    seen = {s.id: opened.get(s.id, set()) & {v.code for v in s.variants} for s in reopened}
    if any(seen.values()):
        finished = _with_full_marks(earlier, directory, database_url)
        seen = {id: codes - finished.get(id, set()) for id, codes in seen.items()}
    extended = {id: codes for id, codes in seen.items() if codes and id in schedule.extensions}
    warnings: list[str] = []
    if extended:
        text = (
            f"Given an extension after opening a solution on the site: {some_of(list(extended))}. "
            "Those questions are reissued, unless they already have full marks."
        )
        warnings.append(Message(text, "extension-after-solution", extended))
    if others := [id for id, codes in seen.items() if codes and id not in extended]:
        text = (
            f"Opened a solution on the site before the deadline moved: {some_of(others, most=50)}. "
            "They cannot answer those questions again unless you add --reissue ID for each."
        )
        warnings.append(Message(text, "solution-before-new-deadline", others))
    return extended, warnings


def _with_full_marks(key: Key, directory: Path, database_url: str | None) -> dict[str, set[str]]:
    """By id, the codes of the questions that have full marks on the site, overrides included."""
    from exgen.records.handed_in import stored_submissions
    from grader.results.class_marks import grade_class
    from grader.results.overrides import read_overrides

    submissions = stored_submissions(directory, key, database_url)
    if submissions is None:
        return {}
    try:
        results = grade_class(key, submissions, read_overrides(directory))
    except InputError:  # Grading explains a faulty override. It must not stop an extension.
        results = grade_class(key, submissions)
    return {
        result.student.id: {
            variant.code
            for variant, question in zip(result.student.variants, result.questions, strict=True)
            if question.score >= variant.entry.points
        }
        for result in results.students
    }
