"""The marks that `exgen grade` has written in a course folder."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import isfinite
from pathlib import Path

from exgen.results.tables import UNREAD
from exgen.storage.course_folder import CourseAssignment
from grader.errors import InputError
from grader.intake.headings import find_column
from grader.intake.people import Person, some_of
from grader.intake.tables import read_table
from grader.keys.key import Key
from grader.keys.key_file import read_key
from grader.results.overrides import OVERRIDES_PATH, read_overrides

_GRADES_NAME = "grades.csv"
_HEADINGS = ("studentid", "name", "email", "score", "max", "handedin")


@dataclass(frozen=True)
class Score:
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
    withdrawn: tuple[Person, ...]
    scores: Mapping[Person, Score] | None
    """None until it is graded."""
    warnings: tuple[str, ...]


def read_sitting(assignment: CourseAssignment) -> Sitting:
    key, grades = read_key(assignment.folder), assignment.results / _GRADES_NAME
    scores = dict(_scores(grades)) if grades.is_file() else None
    withdrawn = tuple(Person(s.id, s.name, s.email) for s in key.people if s.withdrawn)
    warnings = tuple(_staleness(assignment, key, list(scores))) if scores else ()
    return Sitting(
        assignment.name, key.title, key.points, key.resit_of, withdrawn, scores, warnings
    )


def _scores(path: Path) -> Iterator[tuple[Person, Score]]:
    def is_header(cells: Sequence[str]) -> bool:
        return all(find_column(cells, [heading]) is not None for heading in _HEADINGS)

    cure = "Move it away, and run `exgen grade` again."
    try:
        table = read_table(path, is_header, "the columns that `exgen grade` writes")
    except InputError as error:
        raise InputError(f"{path} cannot be read. {cure} ({error})") from error
    columns = [find_column(table.header, [heading]) for heading in _HEADINGS]
    for row in table.rows:
        id, name, email, score, most, handed_in = map(row.cell, columns)
        share = None if handed_in == UNREAD else _share(score, most)
        if share is not None and not (isfinite(share) and share >= 0):
            raise InputError(f'{path}, row {row.number}: "{score[:40]}" is not a score. {cure}')
        yield Person(id, name, email), Score(share, handed_in != "no")


def _share(score: str, most: str) -> float:
    try:
        return min(float(score.replace(",", ".")) / float(most.replace(",", ".")), 1.0)
    except (ValueError, ZeroDivisionError):
        return float("nan")


def _staleness(assignment: CourseAssignment, key: Key, graded: Sequence[Person]) -> Iterator[str]:
    again = f"Grade {assignment.name} again."
    ids = {person.id for person in graded}
    if late := [s.id for s in key.people if s.id not in ids and not s.withdrawn]:
        yield f"{assignment.name} was graded before it was issued to {some_of(late)}. {again}"
    # Unchanged results are not rewritten, but the folder's own record is.
    graded_at = max(path.stat().st_mtime for path in assignment.results.iterdir())
    files = (assignment.folder / OVERRIDES_PATH).parent.glob(f"{OVERRIDES_PATH.stem}.*")
    if any(path.stat().st_mtime > graded_at for path in files) and read_overrides(
        assignment.folder
    ):
        yield f"The overrides of {assignment.name} were saved after it was graded. {again}"
