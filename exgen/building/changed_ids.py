"""Building again for a class in which some ids have changed."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from exgen.assignment.settings import Assignment
from exgen.storage.course_class import class_around
from grader.intake.students.changed_ids import with_issued_ids
from grader.intake.students.people import Person
from grader.keys.key import Key


def under_issued_ids(
    assignment: Assignment, people: Sequence[Person], earlier: Key, directory: Path
) -> tuple[Assignment, list[Person]]:
    """A student keeps their sheet and its id. An extension or a withdrawal may name either id."""
    course = class_around(directory)
    kept = with_issued_ids(people, earlier.people, course.joins)
    known_as = course.known_as(earlier.people)
    issued = {other.id: id for id, others in known_as.items() for other in others}
    issued |= {student.id: student.id for student in earlier.people}
    issued |= {listed.id: person.id for listed, person in zip(people, kept, strict=True)}
    by_time = sorted(assignment.schedule.extensions.items(), key=lambda pair: pair[1])
    latest = {issued.get(id, id): until for id, until in by_time}
    order = (issued.get(id, id) for id in assignment.schedule.extensions)
    schedule = replace(assignment.schedule, extensions={id: latest[id] for id in order})
    withdrawn = frozenset(issued.get(id, id) for id in assignment.withdrawn)
    return replace(assignment, schedule=schedule, withdrawn=withdrawn), kept
