"""What `export-student` and `erase-student` share."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from grader.errors import InputError

if TYPE_CHECKING:
    from exgen.desk.personal_data.student_data import StudentData


@contextmanager
def student_data(course: Path, student: str, database_url: str | None) -> Iterator["StudentData"]:
    from exgen.department.backups.layout import check_user
    from exgen.department.folder import Department, is_department
    from exgen.desk.personal_data.databases import ServerDatabase
    from exgen.desk.personal_data.student_data import StudentData
    from exgen.records.hosting import read_hosting
    from exgen.records.location import read_note

    if not course.is_dir() or is_department(course) or read_note(course):
        raise InputError(f"{course} is not one course's folder. Name the one with the class list.")
    check_user(course)
    parent, hosting, server = course.absolute().parent, read_hosting(course), None
    with ExitStack() as cleanup:
        if hosting and is_department(parent):
            store = cleanup.enter_context(Department(parent, database_url).store)
            server = ServerDatabase(store, hosting.id)
        try:
            yield StudentData(course.resolve(), student, database_url, server)
        except OSError as error:
            raise InputError(
                f"{error.filename or course}: cannot be used ({error.strerror}). Close any "
                "program that has it open, and run this command again."
            ) from error
