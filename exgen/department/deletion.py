"""Deleting a finished term from the server."""

import shutil
import time
from functools import partial

import sqlalchemy as sa

from exgen.department.folder import CourseFolder, Department
from exgen.department.open_courses import CLOSING_SECONDS
from exgen.lti.tables import ACTIVITIES, COURSES, MEMBERS, SCORES
from exgen.records.erasing import remove_deleted_rows
from exgen.records.store import Store
from grader.errors import InputError
from grader.files import patiently


def delete_course(department: Department, course: CourseFolder) -> None:
    """Its folder is moved away in one step. After a kill, `finish_deletions` does the rest."""
    waiting = department.private / "deleting"
    waiting.mkdir(exist_ok=True)
    with department.while_closed(course):
        time.sleep(CLOSING_SECONDS)  # Windows does not move a folder in which a file is open.
        try:
            patiently(lambda: course.path.rename(waiting / course.id))
        except OSError as error:
            raise InputError(
                f"Nothing was deleted, because the folder {course.name} cannot be moved "
                f"({error.strerror}). A program on the server, such as a backup, may have one of "
                "its files open. Try again in a few minutes, or ask the administrator."
            ) from error
    department.last_served(course.name).unlink(missing_ok=True)
    finish_deletions(department)


def finish_deletions(department: Department) -> None:
    for folder in department.private.glob("deleting/*"):
        id = folder.name
        # A restore may have brought the course back since.
        if all(course.id != id for course in department.courses()):
            _delete_rows(department, id, Store(folder, department.database_url).schema)
        patiently(partial(shutil.rmtree, folder.resolve()))
        folder.unlink(missing_ok=True)  # It may have been a link to another disk.


def _delete_rows(department: Department, id: str, schema: str | None) -> None:
    department.staff.forget_course(id)
    connected = sa.select(COURSES.c.id).filter_by(owner=id)
    with department.store.transaction() as connection:
        for table in (SCORES, ACTIVITIES, MEMBERS):
            connection.execute(table.delete().where(table.c.course.in_(connected)))
        connection.execute(COURSES.delete().filter_by(owner=id))
        if schema:
            connection.execute(sa.schema.DropSchema(schema, cascade=True, if_exists=True))
    remove_deleted_rows(department.store)
