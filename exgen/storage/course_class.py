"""A course's students as they are now: its class list, and the ids that course.toml joins."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from exgen.assignment.toml_table import TomlTable, read_toml
from exgen.storage.course_folder import course_roster, course_settings
from grader.errors import InputError, Message
from grader.intake.students.changed_ids import NO_JOINS, Joins, as_people, present_ids
from grader.intake.students.people import Person, name_key, some_of
from grader.intake.students.roster import Roster, read_roster
from grader.keys.key import Student

SAME_STUDENT, KEEP_SEPARATE = "same_student", "keep_separate"


@dataclass(frozen=True)
class CourseClass:
    roster: Roster
    joins: Joins

    def now(self, students: Sequence[Student]) -> dict[str, Person]:
        """By the id on their sheet, those whose id, name or email the class list has changed."""
        present = self._present_ids(students)
        listed = {person.id: person for person in self.roster.everyone}
        changed = {}
        for issued in as_people(students):
            found = listed.get(present[issued.id])
            if found and (found.id != issued.id or _is_recognisable(found, issued)):
                changed[issued.id] = found.filled_from(issued)
        return {s.id: changed[s.id] for s in as_people(students) if changed.get(s.id, s) != s}

    def known_as(self, students: Sequence[Student]) -> dict[str, list[Person]]:
        """By the id on their sheet, the other ids, names and emails that they may answer under."""
        present, issued = self._present_ids(students), {student.id for student in students}
        others: dict[str, list[Person]] = defaultdict(list)
        for id in sorted(present.keys() - issued):
            others[present[id]].append(Person(id, ""))
        known = {student.id: list(others.get(present[student.id], ())) for student in students}
        for id, person in self.now(students).items():
            known[id].append(person)
        return {id: people for id, people in known.items() if people}

    def _present_ids(self, students: Sequence[Student]) -> dict[str, str]:
        return present_ids([as_people(students)], self.roster.everyone, self.joins)


def class_around(built_folder: Path) -> CourseClass:
    """Of the course that holds this folder. A faulty file there must not stop its assignment."""
    course = built_folder.resolve().parent
    try:
        path = course_roster(course)
        roster = read_roster(path) if path else Roster((), ())
    except (InputError, OSError):
        roster = Roster((), ())
    return CourseClass(roster, course_joins(course))


def course_joins(course: Path) -> Joins:
    """None if course.toml is faulty, which the totals report."""
    try:
        path = course_settings(course)
        return read_joins(read_toml(path)) if path.is_file() else NO_JOINS
    except (InputError, OSError):
        return NO_JOINS


def read_joins(top: TomlTable) -> Joins:
    table, separate = top.table(SAME_STUDENT), top.data.get(KEEP_SEPARATE, [])
    # An id that is all digits is easily typed without quotes.
    ids = separate if isinstance(separate, list) else [separate]
    same = {id.strip(): table.text(id).strip() for id in table.data}
    for id in (id for id, present in same.items() if not present):
        raise table.error(id, f'Give the id that this student has now: "{id}" = "1001".')
    return Joins(same, frozenset(str(id).strip() for id in ids))


def changed_details_warning(ids: Sequence[str], file: str) -> list[str]:
    text = (
        f"The course's class list gives another id, name or email for {some_of(ids)} than their "
        f"sheet had. {file} follows the class list."
    )
    return [Message(text, "details-changed", ids)] if ids else []


def _is_recognisable(listed: Person, issued: Person) -> bool:
    """Another class's list may lie beside a built folder, and use the same ids."""
    if issued.name in ("", issued.id) or listed.name == listed.id:
        return bool(issued.name)
    shared = set(name_key(listed.name).split()) & set(name_key(issued.name).split())
    return bool(shared) or listed.email.casefold() == issued.email.casefold() != ""
