"""Issuing data to late students while a site runs, and changing nothing else."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from exgen.assignment.issuing import issue
from exgen.assignment.reader import read_assignment
from exgen.assignment.settings import Assignment
from exgen.building.questions import Questions, about, archive_writer
from exgen.building.tables import ANSWER_KEY_NAME, answer_key_csv
from exgen.storage.archive import Archive
from exgen.storage.origin import read_origin
from exgen.storage.output_folder import writing_to
from grader.errors import InputError
from grader.intake.students.roster import Person
from grader.keys.key import Key
from grader.keys.key_file import KEY_PATH, key_bytes, read_key


def add_students(directory: Path, people: Sequence[Person]) -> None:
    """To the key and the archive. The next build makes their sheets."""
    with writing_to(directory) as folder, Archive(directory) as archive:
        earlier = read_key(directory)
        everyone = {s.id: Person(s.id, s.name, s.email) for s in earlier.students}
        if all(person.id in everyone for person in people):
            return
        if earlier.has_versions or earlier.resit_of:
            raise InputError(f"{directory}: an exam or a resit takes only those who are listed.")
        everyone |= {person.id: person for person in people if person.id not in everyone}
        assignment = _as_built(read_assignment(read_origin(directory)[0]), earlier)
        issued = issue(assignment, list(everyone.values()), earlier)
        key, now = issued.key, about(assignment, issued.key)
        is_edited = any(
            old and now.sources[use] != old for use, old in archive.about.sources.items()
        )
        if (
            is_edited
            or now.wordings != archive.about.wordings
            or _terms(key, earlier) != _terms(earlier, earlier)
        ):
            raise InputError(
                f"{assignment.path}: its problems have been edited since the last build. "
                "Build it again."
            )
        # The archive moves first, since a site takes up a key only with all its questions.
        with archive_writer(folder, replace(archive.about, sources=now.sources)) as writer:
            questions = Questions(assignment, issued, archive, writer, False)
            questions.archive(key.variants)
        folder.write(KEY_PATH.as_posix(), key_bytes(key))
        if not folder.is_foreign(ANSWER_KEY_NAME):
            folder.write(ANSWER_KEY_NAME, answer_key_csv(key))


def _as_built(assignment: Assignment, key: Key) -> Assignment:
    """A date or a rule that has been edited waits for the lecturer's own build."""
    return replace(
        assignment,
        title=key.title,
        marking=key.marking,
        schedule=key.schedule,
        moodle=replace(assignment.moodle, variants=min(map(len, key.pools.values()))),
        withdrawn=frozenset(student.id for student in key.students if student.withdrawn),
    )


def _terms(key: Key, earlier: Key) -> set[object]:
    """Of the variants that `earlier` has, since a newcomer's may be of a case that nobody had."""
    codes = {variant.code for variant in earlier.variants}
    return {
        (entry.use, entry.conventions.tolerance, part.name, round(part.points, 9), part.void)
        for entry in {variant.entry for variant in key.variants if variant.code in codes}
        for part in entry.parts
    }
