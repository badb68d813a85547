"""Putting an unpacked course into a course of the server that is still empty."""

from functools import partial
from pathlib import Path

import sqlalchemy as sa

from exgen.department.moving.checking import check_course
from exgen.department.moving.unpacking import unpack
from exgen.desk.folder.course_zip import UNFINISHED_MOVE_NAME
from exgen.desk.serving.jobs import Notice
from exgen.desk.serving.state import Desk
from exgen.records.changes import recorded_changes
from exgen.records.merging import missing_lines
from exgen.records.schema import CHANGES, EVENTS, SUBMISSIONS
from exgen.records.store import Change, Store
from exgen.records.submission import DATABASE_NAME
from exgen.storage.course_folder import course_assignments, course_roster
from exgen.storage.links import SECRET_NAME
from exgen.storage.progress import Progress
from grader.errors import InputError
from grader.files import patiently

_STUDENTS_AT_ONCE = 500
_PROGRAMS_LEFT_OUT = (
    "Your own problems are Python programs, so they were not taken. Sheets that are already built "
    "can be answered and marked. Before you build those assignments again or give an extension, "
    "send your folder “problems” to the server's administrator."
)


def check_empty(desk: Desk) -> None:
    """A move that a crash has interrupted may be made again."""
    is_used = course_assignments(desk.root) or course_roster(desk.root)
    if is_used and not (desk.root / UNFINISHED_MOVE_NAME).exists():
        raise InputError(
            "This course already has assignments or a class list, and a course from a zip would "
            "replace them. Nothing was changed. Ask the server's administrator for a new course."
        )


def move_in(desk: Desk, zip_path: Path, scratch: Path, progress: Progress) -> Notice:
    assert desk.served
    try:
        folder, has_programs = unpack(zip_path, scratch / "course", progress)
        check_course(folder, progress)
        with desk.editing:
            check_empty(desk)
            answers = _copy_answers(folder, desk.served.store)
            _move_files(folder, desk.root)
    except InputError as error:
        raise InputError(str(error).replace(str(scratch / "course"), "course")) from error
    count = len(course_assignments(desk.root))
    text = (
        f"The course is now on the server. Assignments: {count}. Answers from the site: {answers}. "
        "From now on, work only here."
    )
    return Notice(text, [_PROGRAMS_LEFT_OUT] * has_programs)


def _copy_answers(folder: Path, target: Store) -> int:
    """Only rows are taken, so no registration or trigger of that database comes with them."""
    with Store(folder) as source:
        if not source.exists():
            return 0
        source.prepare_to_write()
        with source.connected() as connection:
            query = sa.union(sa.select(SUBMISSIONS.c.assignment), sa.select(EVENTS.c.assignment))
            names = list(connection.scalars(query))
        for name in names:
            histories = source.histories(name).items()
            changes = [Change(id, partial(missing_lines, own), name) for id, own in histories]
            for start in range(0, len(changes), _STUDENTS_AT_ONCE):
                target.apply(changes[start : start + _STUDENTS_AT_ONCE])
        earlier = [
            change._replace(person=f"{change.person} (before the move)")._asdict()
            for change in reversed(recorded_changes(source))
        ]
        if earlier:
            with target.transaction() as connection:
                connection.execute(CHANGES.insert(), earlier)
        return sum(sum(source.counts(name).values()) for name in names)


def _move_files(folder: Path, course: Path) -> None:
    """Nothing is replaced but the course's secret, so that the students' links stay the same."""
    (course / UNFINISHED_MOVE_NAME).touch()
    for entry in sorted(folder.iterdir()):
        is_shared = entry.is_dir() and entry.name in ("instructor", "class-lists", "removed")
        for path in sorted(entry.iterdir()) if is_shared else [entry]:
            name = path.relative_to(folder).as_posix()
            is_wanted = name != SECRET_NAME and not name.casefold().startswith(DATABASE_NAME)
            if is_wanted and not (course / name).exists():
                (course / name).parent.mkdir(exist_ok=True)
                patiently(partial(path.rename, course / name))
    if (folder / SECRET_NAME).exists():
        patiently(partial((folder / SECRET_NAME).replace, course / SECRET_NAME))
    (course / UNFINISHED_MOVE_NAME).unlink()
