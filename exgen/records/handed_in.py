"""What the site has stored, as submissions for the grader."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from exgen.records.submission import DATABASE_NAME, Submission, latest
from grader.attempts import Attempt, Submissions, Work
from grader.key import Key
from grader.roster import some_of


def stored_submissions(
    built_folder: Path, key: Key, database_url: str | None
) -> Submissions | None:
    """None if the site has made no database. None is made here."""
    if not database_url and not (built_folder / DATABASE_NAME).exists():
        return None

    from exgen.records.store import Store

    with Store(built_folder, database_url) as store:
        if not store.exists():
            return None
        store.prepare()
        return as_submissions(key, store.histories())


def as_submissions(key: Key, histories: Mapping[str, Sequence[Submission]]) -> Submissions:
    """One attempt for each student who has answered: the latest answer to every part."""
    attempts, outdated = [], []
    for student in key.students:
        history = histories.get(student.id, ())
        work = tuple(
            Work(number, variant, typed)
            for number, (variant, typed) in enumerate(latest(student.variants, history).items(), 1)
            if typed
        )
        if work:
            attempts.append(Attempt(student, work, "the site"))
        if {row.code for row in history} - {variant.code for variant in student.variants}:
            outdated.append(student.id)
    notice = (
        "Some stored answers were given to other data (a replaced sheet, or another assignment "
        "in the same database) and are not marked: {}."
    )
    return Submissions(attempts, [notice.format(some_of(outdated))] if outdated else [])
