"""The lines of the record: what students handed in, and what else befell their work."""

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
    """From 1. A database holds each attempt at a part once, which is what keeps the limit."""
    typed: str
    received: datetime
    """In UTC, without a zone, as SQLite keeps none."""
    turn: int = 0
    """Which hand-in of its question this came with, from 1, for follow-through to respect.

    It is 0 where the order does not count: with deferred feedback, and as release 1.0 stored it.
    """


EventKind: TypeAlias = Literal["solution", "attempt", "link", "release"]


class Event(NamedTuple):
    """A solution opened, an attempt given back, a link replaced, or solutions released to all."""

    student: str
    """Empty for the whole class."""
    kind: EventKind
    at: datetime
    """In UTC, without a zone."""
    code: str = ""
    part: str = ""
    number: int = 1
    """Among like events. A database holds each once, so a form sent twice does nothing more."""


History: TypeAlias = Sequence[Submission | Event]
"""One student's lines for one assignment, with the submissions in order of attempt."""


class Script(NamedTuple):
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


def script_for(variant: Variant, history: History) -> Script:
    return _script(variant, _last_answers(history))


def counted_scripts(student: Student, history: History) -> list[Script]:
    """For each question. After fresh data, answers to the earlier count until the new have one."""
    last = _last_answers(history)
    scripts = [_script(variant, last) for variant in student.variants]
    for earlier in reversed(student.superseded):
        for at, script in enumerate(scripts):
            if not script.answers and script.variant.entry.use == earlier.entry.use:
                older = _script(earlier, last)
                scripts[at] = older if older.answers else script
    return scripts


def _last_answers(history: History) -> Mapping[tuple[str, str], Submission]:
    return {(each.code, each.part): each for each in submissions_in(history)}


def _script(variant: Variant, last: Mapping[tuple[str, str], Submission]) -> Script:
    answers = [last.get((variant.code, part.name)) for part in variant.entry.parts]
    return Script(variant, tuple(filter(None, answers)))
