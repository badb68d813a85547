"""What the site has stored, as submissions for the grader."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import UTC
from pathlib import Path

from exgen.records.location import stored_histories
from exgen.records.opened import help_opened
from exgen.records.submission import History, counted_answers, submissions_in
from grader.errors import InputError, Message
from grader.intake.answers.handed_in import Attempt, Submissions, Work
from grader.intake.students.roster import some_of
from grader.keys.deadlines import days_late
from grader.keys.key import Key, Schedule, Student

SITE = "the site"
_OUTDATED = (
    "Some stored answers were given to other data (a replaced sheet, or another assignment in the "
    "same database) and are not marked: {}."
)
_NOT_IN_KEY = (
    "{title}: the site has answers from students who are not in the key, so they get no mark: "
    "{ids}. The assignment's folder may have been replaced by an older copy. Their answers are "
    "kept. Put the newer folder back, or add these ids to the class list and build again."
)
_REISSUED = "Have not answered their fresh data, so their answers to the earlier data count: {}."
_SAME_PART = (
    "These students answered the same part on the site and in a file. The file counts as the "
    "later answer: {}."
)
_DIFFERENT_PARTS = "These students answered some parts on the site and others in a file: {}."
_SKIPPED_QUIZ = (
    "These students answered on the site and not in the Moodle quiz. Their answers on the site "
    "were marked: {}."
)
_ALSO_ON_SITE = "These students also answered on the site, and only their files were marked: {}."


def stored_submissions(
    built_folder: Path, key: Key, database_url: str | None
) -> Submissions | None:
    """None if the site has made no database. None is made here."""
    histories = stored_histories(built_folder, database_url)
    if histories is None:
        return None
    submissions = as_submissions(key, histories)
    submissions.notices.extend(_missing_in(key, histories))
    return submissions


def missing_students(key: Key, answered: Iterable[str]) -> list[str]:
    """A warning if the key lacks any of these ids, which have answers on the site."""
    ids = sorted(set(answered) - {student.id for student in key.students})
    text = _NOT_IN_KEY.format(title=key.title, ids=some_of(ids, most=50))
    return [Message(text, "answers-without-student", ids)] if ids else []


def as_submissions(key: Key, histories: Mapping[str, History]) -> Submissions:
    """One attempt for each student who has answered."""
    attempts, outdated, reissued = [], [], []
    for student in key.students:
        history = histories.get(student.id, ())
        attempt = _attempt(student, history)
        if attempt.work:
            attempts.append(_with_earlier_states(attempt, history, key.schedule))
        if any(each.variant in student.superseded for each in attempt.work):
            reissued.append(student.id)
        issued = {variant.code for variant in (*student.variants, *student.superseded)}
        if any(each.code not in issued for each in submissions_in(history)):
            outdated.append(student.id)
    notices = (
        Message(_OUTDATED.format(some_of(outdated)), "site-answers-to-other-numbers", outdated),
        Message(_REISSUED.format(some_of(reissued)), "new-numbers-unanswered", reissued),
    )
    opened = {id: own for id, history in histories.items() if (own := help_opened(history))}
    return Submissions(attempts, [each for each in notices if each.students], help_opened=opened)


def _attempt(student: Student, history: History) -> Attempt:
    questions = [(n, s) for n, s in enumerate(counted_answers(student, history), 1) if s.answers]
    work = tuple(Work(n, s.variant, s.typed, s.turns) for n, s in questions)
    last = max((answer.received for _, s in questions for answer in s.answers), default=None)
    return Attempt(student, work, SITE, last and last.replace(tzinfo=UTC))


def _with_earlier_states(attempt: Attempt, history: History, schedule: Schedule) -> Attempt:
    """The rule for late work needs to know what had been answered by each day."""
    student = attempt.student
    if not (last := days_late(schedule, student.id, attempt.received)):
        return attempt
    lines = [
        (days_late(schedule, student.id, line.received.replace(tzinfo=UTC)), line)
        for line in submissions_in(history)
    ]
    states = (
        _attempt(student, [line for own, line in lines if own <= day])
        for day in sorted({day for day, _ in lines if day < last})
    )
    return replace(attempt, earlier=tuple(state for state in states if state.work))


def joined(online: Submissions | None, filed: Submissions) -> Submissions:
    """For a class that hands in partly on the site and partly in files, which count as later.

    A cell left blank in a file takes away nothing that its student answered online.
    """
    if online is None:
        return filed
    earlier = {attempt.student: attempt for attempt in online.attempts}
    later = [
        _without_blanks(attempt) if attempt.student in earlier else attempt
        for attempt in filed.attempts
    ]
    notices = online.notices + filed.notices
    if earlier and later:
        notices.append("Answers handed in on the site and those in files were marked together.")
    notices += _two_place_notices(earlier, later)
    return Submissions([*online.attempts, *later], notices, help_opened=online.help_opened)


def missing_from_key(built_folder: Path, key: Key, database_url: str | None) -> list[str]:
    """The warning of `missing_students`, for when the site's answers are not being marked."""
    try:
        return _missing_in(key, stored_histories(built_folder, database_url) or {})
    except InputError:
        return []  # The files can be marked without the site's database.


def _missing_in(key: Key, histories: Mapping[str, History]) -> list[str]:
    return missing_students(key, (id for id, own in histories.items() if submissions_in(own)))


def also_on_site(
    built_folder: Path, key: Key, database_url: str | None, filed: Submissions
) -> list[str]:
    """For when only files are marked: a warning that names who also answered on the site."""
    try:
        online = stored_submissions(built_folder, key, database_url)
    except InputError:
        return []  # The files can be marked without the site's database.
    on_site = {attempt.student for attempt in online.attempts} if online else set()
    both = [a.student for a in filed.attempts if a.student in on_site and _without_blanks(a).work]
    return _notice(_ALSO_ON_SITE, "also-on-site", both)


def _two_place_notices(online: Mapping[Student, Attempt], filed: Sequence[Attempt]) -> list[str]:
    """The site tells a student at once what is right, which a quiz or a paper does not."""
    answered = [attempt for attempt in filed if attempt.work]
    in_files = {attempt.student for attempt in answered}
    same = [a.student for a in answered if _parts(a) & _parts(online.get(a.student))]
    different = [student for student in online if student in in_files and student not in same]
    has_quiz = any(map(_is_from_moodle, answered))
    skipped = [student for student in online if has_quiz and student not in in_files]
    return [
        *_notice(_SKIPPED_QUIZ, "site-in-place-of-quiz", skipped),
        *_notice(_DIFFERENT_PARTS, "partly-on-site", different),
        *_notice(_SAME_PART, "on-site-and-in-file", same),
    ]


def _notice(text: str, kind: str, students: Sequence[Student]) -> list[str]:
    """Empty if there are no students to name."""
    names = {s.id: f"{s.name} ({s.id})" if s.name else s.id for s in students}
    listed = some_of(list(names.values()), most=50)
    return [Message(text.format(listed), kind, names)] if names else []


def _is_from_moodle(attempt: Attempt) -> bool:
    """A Moodle quiz has its own variants, which are on nobody's sheet."""
    on_sheets = (*attempt.student.variants, *attempt.student.superseded)
    return any(work.variant not in on_sheets for work in attempt.work)


def _without_blanks(attempt: Attempt) -> Attempt:
    work = (
        replace(each, typed={name: text for name, text in each.typed.items() if text.strip()})
        for each in attempt.work
    )
    return replace(attempt, work=tuple(each for each in work if each.typed))


def _parts(attempt: Attempt | None) -> set[tuple[int, str]]:
    return {(w.number, name) for w in attempt.work for name in w.typed} if attempt else set()
