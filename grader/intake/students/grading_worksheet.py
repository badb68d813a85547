"""A Moodle Assignment's offline grading worksheet, which gives each participant a number."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from grader.errors import Message, SettingError
from grader.intake.students.identity import ClassList, KnownAs, UnclearStudentError
from grader.intake.students.people import Person, PersonColumns, email_column, name_columns, some_of
from grader.intake.tables.columns import columns_of
from grader.intake.tables.reading import read_table
from grader.keys.key import Student

_WANTED = 'the columns "Identifier", "Full name" and "Email address"'
_PARTICIPANT = re.compile(r"[^\W\d_][^\d@]{4,60}(\d{1,12})")
"""As "Participant 2", in any language."""


def read_participants(
    path: Path, students: Sequence[Student], known_as: KnownAs | None = None
) -> tuple[dict[Student, str], list[str]]:
    """Each student's number, and notices."""
    rows = list(_participants(path))
    if not rows:
        raise _error(
            f'{path}: this has no column of "Participant 1", "Participant 2", ... In the '
            "Assignment's list of submissions, choose Download grading worksheet."
        )
    class_list = ClassList(students, known_as)
    numbers: dict[Student, list[str]] = {}
    strangers = []
    for number, person in rows:
        try:
            student = class_list.find(person)
        except UnclearStudentError:
            student = None
        if student:
            numbers.setdefault(student, []).append(number)
        else:
            strangers.append(person.name or person.email or f"participant {number}")
    # A file must never go to the wrong person, so whoever fits two rows gets none.
    found = {student: own[0] for student, own in numbers.items() if len(set(own)) == 1}
    if not found:
        raise _error(
            f"{path}: nobody here is on the class list. Check that it is this course's worksheet, "
            "and that anonymous submissions are off, as they hide names and emails."
        )
    notices = class_list.notices()
    if strangers:
        notices.append(f"{path.name}: not on the class list: {some_of(strangers, most=50)}.")
    if missed := [s.id for s in students if s not in found and not s.withdrawn]:
        notices.append(
            Message(
                f"{path.name}: no one row fits, so the zip has no file for: "
                f"{some_of(missed, most=50)}.",
                "not-in-worksheet",
                missed,
            )
        )
    return found, notices


def _participants(path: Path) -> Iterator[tuple[str, Person]]:
    """Headings follow Moodle's language, so columns are known by what they hold."""
    table = read_table(path, _is_header, _WANTED)
    columns = columns_of(table, table.rows)
    numbered = (c for c in columns if c.variety == 1 and c.share(_PARTICIPANT.fullmatch) > 0.5)
    if identifiers := next(numbered, None):
        others = [column for column in columns if column is not identifiers]
        people = PersonColumns(None, email_column(others), name_columns(others))
        for row in table.rows:
            if identifier := _PARTICIPANT.fullmatch(row.cells[identifiers.index]):
                yield identifier[1], people.person(row)


def _is_header(cells: Sequence[str]) -> bool:
    return sum(map(bool, cells)) > 2 and not any(map(_PARTICIPANT.fullmatch, cells))


def _error(message: str) -> SettingError:
    return SettingError(message, "--worksheet")
