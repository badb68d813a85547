"""The marks that `exgen grade` has written in a course folder."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import isfinite
from pathlib import Path

from exgen.results.basis import changed_since
from exgen.results.tables import UNREAD
from exgen.storage.course_folder import CourseAssignment
from grader.errors import InputError, Message
from grader.intake.students.changed_ids import as_people
from grader.intake.students.people import Person
from grader.intake.tables.headings import find_column
from grader.intake.tables.reading import read_table
from grader.keys.key import Schedule
from grader.keys.key_file import read_key

_GRADES_NAME = "grades.csv"
_HEADINGS = ("studentid", "name", "email", "score", "max", "handedin")


@dataclass(frozen=True)
class AssignmentScore:
    share: float | None
    """Of full marks. None if it is withheld, since some work could not be read."""
    handed_in: bool


@dataclass(frozen=True)
class Sitting:
    """A built assignment, or a resit of one."""

    name: str
    title: str
    points: float
    resit_of: str
    """The name of a folder in the course, or a path that leads out of it."""
    schedule: Schedule
    people: tuple[Person, ...]
    """Everyone who has a score or a sheet."""
    withdrawn: frozenset[str]
    scores: Mapping[Person, AssignmentScore] | None
    """None until it is graded."""
    changed: tuple[str, ...]
    """What has changed since it was graded, in words."""


def read_sitting(assignment: CourseAssignment) -> Sitting:
    key, grades = read_key(assignment.folder), assignment.results / _GRADES_NAME
    changed = changed_since(assignment.folder, key, assignment.results) if grades.is_file() else []
    issued = {person.id: person for person in as_people(key.people)}
    scores = None
    if grades.is_file():
        # A build since the grading may have brought a newer name or email.
        scores = {issued.get(p.id, p).filled_from(p): score for p, score in _scores(grades)}
    withdrawn = frozenset(student.id for student in key.people if student.withdrawn)
    people = {person.id: person for person in scores or ()}
    if scores and not changed and issued.keys() - people.keys() - withdrawn:
        changed = ["its class"]
    everyone = (*people.values(), *(p for id, p in issued.items() if id not in people))
    return Sitting(
        assignment.name,
        key.title,
        key.points,
        key.resit_of,
        key.schedule,
        everyone,
        withdrawn,
        scores,
        tuple(changed),
    )


def _scores(path: Path) -> Iterator[tuple[Person, AssignmentScore]]:
    def is_header(cells: Sequence[str]) -> bool:
        return all(find_column(cells, [heading]) is not None for heading in _HEADINGS)

    cure = "Move it away, and run `exgen grade` again."
    try:
        table = read_table(path, is_header, "the columns that `exgen grade` writes")
    except InputError as error:
        raise InputError(
            Message(f"{path} cannot be read. {cure} ({error})", "unreadable-grades", file=path)
        ) from error
    columns = [find_column(table.header, [heading]) for heading in _HEADINGS]
    percents = find_column(table.header, ["percent"])
    for row in table.rows:
        id, name, email, score, most, handed_in = map(row.cell, columns)
        share = None if handed_in == UNREAD else _share(score, most, row.cell(percents))
        if share is not None and not (isfinite(share) and share >= 0):
            text = f'{path}, row {row.number}: "{score[:40]}" is not a score. {cure}'
            raise InputError(Message(text, "unreadable-grades", file=path))
        yield Person(id, name, email), AssignmentScore(share, handed_in != "no")


def _share(score: str, most: str, percent: str) -> float:
    """The percentage has more figures, and serves unless the score has been edited."""
    points, out_of, share = _number(score), _number(most), _number(percent) / 100
    if out_of < 100 and round(share * out_of, 2) == points:
        return min(share, 1.0)
    return min(points / out_of, 1.0) if out_of else float("nan")


def _number(text: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return float("nan")
