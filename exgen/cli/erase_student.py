from pathlib import Path

import click

from exgen.cli.console import database_option, warn
from exgen.cli.students import student_data


@click.command("erase-student")
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("student")
@click.option("--yes", is_flag=True, help="Do not ask first.")
@database_option
def command(course: Path, student: str, yes: bool, database: str | None) -> None:
    """Remove a student from every file and database of a course.

    STUDENT is an id or an email address. This cannot be undone. The site may be running.
    """
    with student_data(course, student, database) as data:
        person = data.student
        if not yes:
            known = ", ".join([*sorted(person.names), *sorted(person.ids | person.emails)])
            click.confirm(f"Erase {known}?", abort=True)
        warn(data.erase())
    click.echo("Erased. Build and grade again for new print files and reports.")
    click.echo("Backups and your LMS keep what they already have.")
