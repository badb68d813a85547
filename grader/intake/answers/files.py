"""Files of answers, matched to the key's students, variants and parts."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from grader.errors import Message
from grader.intake.answers.columns import check_roles, names_a_part
from grader.intake.answers.handed_in import Attempt, Submissions, Work
from grader.intake.answers.moodle_report import report_headings, report_slots
from grader.intake.answers.moodle_responses import MoodleResponses
from grader.intake.answers.owners import names_a_student
from grader.intake.answers.source import AnswerSource, Intake
from grader.intake.answers.tables import AnswerTable
from grader.intake.students.identity import ClassList, KnownAs
from grader.intake.students.people import person_headings, some_of
from grader.intake.students.seating import Seating
from grader.intake.tables.columns import NamedColumns, named_columns
from grader.intake.tables.headings import headed
from grader.intake.tables.reading import Row, Table, read_table
from grader.keys.key import Key, Student

__all__ = ["Attempt", "Submissions", "Work", "read_submissions"]

_WANTED = (
    'a column "student_id" or "email", and either a column for each part ("1a", "1b") '
    'or the columns "part" and "answer"'
)


class _Found(NamedTuple):
    source: AnswerSource
    row: Row
    attempt: Attempt


def read_submissions(
    paths: Sequence[Path], key: Key, named: NamedColumns = (), known_as: KnownAs | None = None
) -> Submissions:
    """Every attempt in these files. A row with no answer at all is not an attempt."""
    check_roles([role for role, _ in named], key)
    intake = Intake(key, ClassList(key.people, known_as))
    sources: list[AnswerSource] = []
    found: list[_Found] = []
    tables = [_table(path, intake) for path in paths]
    columns = named_columns(tables, named)
    if key.has_versions:
        seating = Seating(key)
        students = seating.students(tables, columns)
        intake = Intake(
            replace(key, students=students), ClassList(students, known_as), seating=seating
        )
    for table, chosen in zip(tables, columns, strict=True):
        sources.append(source := _source(table, intake, chosen))
        own = [_Found(source, row, attempt) for row, attempt in source.attempts()]
        found += sorted(own, key=lambda each: (each.source.moment(each.row), each.row.number))
    doubts = [source.times.doubt for source in sources if source.times.doubt]
    used = list(dict.fromkeys(each.source for each in found))
    if all(source.times.is_dated for source in used):
        found.sort(key=lambda each: each.source.times.of(each.row))
    elif len(used) > 1 and any(source.times.times for source in used):
        doubts.append(
            "Some files have no time stamps that can be compared, so the files count in the "
            "order given."
        )
    notices = [*intake.notices, *intake.students.notices()]
    own_rows: dict[Student, list[_Found]] = {}
    for each in found:
        own_rows.setdefault(each.attempt.student, []).append(each)
    if repeaters := {s: own for s, own in own_rows.items() if _entries(own) > 1}:
        listed = ", ".join(f"{s.id} ({_entries(own)} times)" for s, own in repeaters.items())
        notices += [
            Message(
                f"Handed in more than once (the {key.marking.repeats} counts): {listed}.",
                "handed-in-again",
                [s.id for s in repeaters],
                rule=key.marking.repeats,
            )
        ]
        notices += [*doubts, *_ties(repeaters)]
    attempts = [each.attempt for each in found]
    readings = [source.reading for source in sources]
    return Submissions(attempts, notices, intake.unread, readings, intake.students.emails_seen)


def _table(path: Path, intake: Intake) -> Table:
    def rate(cells: Sequence[str]) -> int:
        people = person_headings(cells)
        # A bare number heads a question only beside a known heading: it may be an answer.
        labels = (cell for cell in cells if people or any(map(str.isalpha, cell)))
        parts = sum(names_a_part(cell, intake.key) for cell in labels)
        is_long = bool(headed(cells, "part") and headed(cells, "answer"))
        answers = parts + 2 * is_long + report_headings(cells)
        return answers + people if answers and sum(map(bool, cells)) > 1 else min(people, 1)

    return read_table(path, rate, _WANTED, lambda cells: names_a_student(cells, intake.students))


def _source(table: Table, intake: Intake, chosen: dict[str, list[int]]) -> AnswerSource:
    intake.notices += table.notices
    if slots := report_slots(table):
        return MoodleResponses(table, intake, chosen, slots)
    return AnswerTable(table, intake, chosen)


def _entries(own: Sequence[_Found]) -> int:
    """The most for any one part. Different parts in different files are no repeat."""
    work = (work for each in own for work in each.attempt.work) if len(own) > 1 else ()
    entries = Counter((each.number, part) for each in work for part in each.typed)
    return max(entries.values(), default=0)


def _ties(repeaters: dict[Student, list[_Found]]) -> Iterator[str]:
    tied = [
        student.id
        for student, own in repeaters.items()
        if all(each.source.times.times and not each.source.times.doubt for each in own)
        and len({each.source.moment(each.row) for each in own}) < len(own)
    ]
    if tied:
        yield Message(
            f"Submissions with equal times count in the order of the rows: {some_of(tied)}.",
            "equal-times",
            tied,
        )
