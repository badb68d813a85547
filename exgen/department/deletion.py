"""Deleting a finished term from the server."""

import shutil

import sqlalchemy as sa

from exgen.department.backups.layout import while_unchanged
from exgen.department.folder import CourseFolder, Department
from exgen.lti.tables import ACTIVITIES, COURSES, MEMBERS, SCORES
from exgen.records.erasing import remove_deleted_rows
from exgen.records.store import Store
from grader.files import patiently


def delete_course(department: Department, course: CourseFolder) -> None:
    """It vanishes from the site in one step. After a kill, `finish_deletions` does the rest."""
    waiting = department.private / "deleting"
    waiting.mkdir(exist_ok=True)
    with while_unchanged(course.path):  # The site may be writing its list of links.
        patiently(lambda: course.path.rename(waiting / course.id))
    department.last_served(course.name).unlink(missing_ok=True)
    finish_deletions(department)


def finish_deletions(department: Department) -> None:
    for folder in department.private.glob("deleting/*"):
        id = folder.name
        # A restore may have brought the course back since.
        if all(course.id != id for course in department.courses()):
            _delete_rows(department, id, Store(folder, department.database_url).schema)
        shutil.rmtree(folder.resolve())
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
