"""The lines of the record: the answers that students handed in, and other events."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Literal, NamedTuple, TypeAlias

from grader.keys.key import Student, Variant

DATABASE_NAME = "instructor/submissions.sqlite"


class Submission(NamedTuple):
    student: str
    code: str
    """The variant that was answered, so that other data are never marked with this answer."""
    part: str
    attempt: int
    """From 1. It is part of the primary key, so two workers cannot store the same attempt."""
    typed: str
    received: datetime
    """In UTC, without a zone, as SQLite keeps none."""
    turn: int = 0
    """Which hand-in of its question this came with, from 1, for follow-through to respect.

    It is 0 where the order does not count: with deferred feedback, and as release 1.0 stored it.
    """


EventKind: TypeAlias = Literal["solution", "attempt", "link", "release", "erasure", "hint", "steps"]


class Event(NamedTuple):
    """Something that happened, other than an answer: a solution, hint or steps opened, solutions
    released, an attempt given back, a link replaced, or answers erased."""

    student: str
    """Empty for the whole class."""
    kind: EventKind
    at: datetime
    """In UTC, without a zone."""
    code: str = ""
    part: str = ""
    number: int = 1
    """Counts events of one kind. It is unique, so a form that is sent twice has no more effect."""


History: TypeAlias = Sequence[Submission | Event]
"""One student's lines for one assignment, with the submissions in order of attempt."""


class QuestionAnswers(NamedTuple):
    """The last answer to each part of a variant that has one, in the order of the parts."""

    variant: Variant
    answers: tuple[Submission, ...]

    @property
    def typed(self) -> dict[str, str]:
        return {answer.part: answer.typed for answer in self.answers}

    @property
    def turns(self) -> dict[str, int]:
        return {answer.part: answer.turn for answer in self.answers}


def as_stored(moment: datetime) -> datetime:
    return moment.astimezone(UTC).replace(tzinfo=None)


def submissions_in(history: History) -> list[Submission]:
    return [line for line in history if isinstance(line, Submission)]


def events_in(history: History, kind: EventKind) -> list[Event]:
    return [line for line in history if isinstance(line, Event) and line.kind == kind]


def lines_for(variant: Variant, history: History) -> History:
    return [line for line in history if line.code == variant.code]


def has_opened_solution(history: History, code: str) -> bool:
    return code in [event.code for event in events_in(history, "solution")]


def attempts_given_back(history: History, code: str, part: str) -> int:
    return [(e.code, e.part) for e in events_in(history, "attempt")].count((code, part))


def entries_for(variant: Variant, history: History) -> dict[str, list[str]]:
    """What a student has handed in for each part."""
    entries: dict[str, list[str]] = {part.name: [] for part in variant.entry.parts}
    for submission in submissions_in(history):
        if submission.code == variant.code and submission.part in entries:
            entries[submission.part].append(submission.typed)
    return entries


def answers_for(variant: Variant, history: History) -> QuestionAnswers:
    return _answers(variant, _last_answers(history))


def counted_answers(student: Student, history: History) -> list[QuestionAnswers]:
    """For each question. After a reissue, the old answers count until there is a new one."""
    last = _last_answers(history)
    questions = [_answers(variant, last) for variant in student.variants]
    for earlier in reversed(student.superseded):
        for at, question in enumerate(questions):
            if not question.answers and question.variant.entry.use == earlier.entry.use:
                older = _answers(earlier, last)
                questions[at] = older if older.answers else question
    return questions


def _last_answers(history: History) -> Mapping[tuple[str, str], Submission]:
    return {(each.code, each.part): each for each in submissions_in(history)}


def _answers(variant: Variant, last: Mapping[tuple[str, str], Submission]) -> QuestionAnswers:
    answers = [last.get((variant.code, part.name)) for part in variant.entry.parts]
    return QuestionAnswers(variant, tuple(filter(None, answers)))
