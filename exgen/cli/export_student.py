from io import BytesIO
from pathlib import Path

import click

from exgen.cli.console import database_option
from exgen.cli.students import student_data


@click.command("export-student")
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("student")
@click.option(
    "-o",
    "--out",
    required=True,
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="The zip file to write, outside COURSE.",
)
@database_option
def command(course: Path, student: str, out: Path, database: str | None) -> None:
    """Write one zip file with all that a course holds about a student.

    STUDENT is an id or an email address.
    """
    from grader.files import write_atomically

    if out.exists():
        raise click.ClickException(f"{out} already exists. Name another file.")
    with student_data(course, student, database) as data:
        data.export(buffer := BytesIO())
    try:
        write_atomically(out, buffer.getvalue())
    except OSError as error:
        raise click.ClickException(f"{out}: cannot be written ({error.strerror}).") from error
    click.echo(f"Wrote {out}")
