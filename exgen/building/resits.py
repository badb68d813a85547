"""A resit: an assignment that is set again, with data that the first sitting did not have."""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from exgen.assignment.settings import Assignment
from exgen.storage.course_folder import course_assignments
from grader.errors import InputError, Message, SettingError
from grader.intake.students.changed_ids import as_people, with_issued_ids
from grader.intake.students.people import Person, some_of
from grader.keys.key import Key
from grader.keys.key_file import KEY_PATH, read_key


def as_resit(
    assignment: Assignment, named: Path | None, directory: Path, earlier: Key | None
) -> tuple[Assignment, Key | None]:
    """With a seed of its own, and the first sitting's key. Any other comes back as it is."""
    course = directory.resolve().parent
    if named:
        first, setting = named, "--resit-of"
    elif assignment.resit_of:
        first, setting = assignment.path.parent / assignment.resit_of, "resit_of"
    elif earlier and earlier.resit_of:
        first, setting = course / earlier.resit_of, "--resit-of"
    else:
        return assignment, None
    first = first.with_suffix("") if first.suffix.lower() == ".toml" else first
    if first.resolve() == directory.resolve():
        raise SettingError(f"{first}: a resit needs a folder of its own. Name another.", setting)
    if not (first / KEY_PATH).exists():
        raise SettingError(
            f"{first}: nothing is built here. Give {setting} the first sitting's folder.", setting
        )
    stem = f"{assignment.seed} / resit "
    # Once it is issued, its folder may be renamed.
    is_issued = earlier is not None and earlier.seed.startswith(stem)
    seed = earlier.seed if earlier and is_issued else stem + directory.resolve().name
    return replace(assignment, seed=seed, resit_of=_relative_to(first, course)), read_key(first)


def related_sittings(name: str, originals: Mapping[str, str]) -> list[str]:
    """All the sittings of one assignment, the first in front. `originals` has each `resit_of`."""

    def first_of(sitting: str) -> str:
        seen = {sitting}
        while (original := originals.get(sitting, "")) in originals.keys() - seen:
            seen.add(sitting := original)
        return sitting

    first = first_of(name)
    return [first, *(each for each in originals if each != first and first_of(each) == first)]


def other_sittings(resit_of: str, directory: Path) -> list[Key]:
    """Those beside a resit's folder, apart from the one that it names. It avoids their numbers."""
    course, keys = directory.resolve().parent, {}
    for each in course_assignments(course):
        if each.is_built and not each.folder.is_symlink():
            with suppress(InputError):  # Another assignment's fault must not stop this build.
                keys[each.folder.name] = read_key(each.folder)
    related = related_sittings(resit_of, {name: key.resit_of for name, key in keys.items()})
    return [keys[name] for name in related if name not in (resit_of, directory.resolve().name)]


def with_known_details(people: Sequence[Person], first_sitting: Key) -> list[Person]:
    """A list of those who resit often has ids alone, or emails alone."""
    known = {person.id: person for person in as_people(first_sitting.people)}
    found = (known.get(each.id) for each in with_issued_ids(people, first_sitting.people))
    filled = []
    for person, first in zip(people, found, strict=True):
        id = first.id if first and person.id == person.email else person.id
        filled.append(replace(person.filled_from(first), id=id) if first else person)
    return filled


def with_own_dates(assignment: Assignment, first_sitting: Key, earlier: Key | None) -> Assignment:
    """A resit that is built from the first sitting's file must not inherit a past deadline."""
    schedule, first = assignment.schedule, first_sitting.schedule.deadline
    deadline = schedule.deadline
    if deadline is None or (earlier and earlier.schedule.deadline == deadline):
        return assignment
    shown, has_passed = f"{deadline:%Y-%m-%d %H:%M}", deadline < datetime.now(UTC)
    is_inherited = first is not None and deadline <= first
    if has_passed and is_inherited:
        schedule = replace(schedule, opens=None, deadline=None, extensions={}, solutions=None)
        text = (
            f"The deadline {shown} is the first sitting's, and has passed, so this resit has no "
            "deadline. To give it one, build it from a copy of the assignment file with new dates."
        )
        warning: str = Message(text, "resit-without-deadline", deadline=shown)
    elif has_passed:
        warning = f"The resit's deadline, {shown}, has already passed. Give it a later one."
    elif is_inherited:
        warning = f"The resit's deadline, {shown}, is no later than the first sitting's. Check it."
    else:
        return assignment
    return replace(assignment, schedule=schedule, warnings=(*assignment.warnings, warning))


def stranger_warning(key: Key, earlier: Key | None, first_sitting: Key | None) -> list[str]:
    if first_sitting is None or key.has_versions or first_sitting.has_versions:
        return []
    known = {s.id for each in (earlier, first_sitting) if each for s in each.students}
    strangers = [student.id for student in key.students if student.id not in known]
    return (
        [
            Message(
                f"Not in {key.resit_of}, but set its resit: {some_of(strangers)}.",
                "resit-without-first-sitting",
                strangers,
            )
        ]
        if strangers
        else []
    )


def void_warning(key: Key, earlier: Key | None) -> list[str]:
    """A resit built from its first sitting's file has that file's void parts."""
    parts = (part for entry in key.entries for part in entry.parts)
    if earlier or not key.resit_of or not any(part.void for part in parts):
        return []
    return [
        Message(
            "This resit has a void part, whose points everyone gets. To mark that part, build from "
            "a copy of the assignment file without `void`.",
            "resit-with-void-part",
        )
    ]


def _relative_to(path: Path, folder: Path) -> str:
    """With `/`, so that a course may be moved whole, and to another system."""
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # They are on different Windows drives.
        return path.resolve().as_posix()
