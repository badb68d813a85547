from pathlib import Path

import click

from exgen.cli.console import database_option, warn


@click.command("next-term")
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("new", type=click.Path(path_type=Path))
@click.option(
    "--first-deadline",
    metavar="DATE",
    default="",
    help="The day of next term's first deadline, as in 2028-10-06. Every date moves by the same "
    "number of days. By default, that is 52 weeks.",
)
@database_option
@click.option(
    "--new-database",
    metavar="URL",
    help="An empty PostgreSQL database for NEW, which gets the registration in your LMS.",
)
def command(
    course: Path, new: Path, first_deadline: str, database: str | None, new_database: str | None
) -> None:
    """Copy a course for next term, with new numbers and dates, and no students.

    COURSE stays as it is. NEW is the folder to make. If COURSE is registered in an LMS, NEW gets
    the same registration, so serve it at the same address.
    """
    from exgen.desk.next_term import NextTerm, new_folder
    from exgen.desk.serving.state import Desk
    from exgen.lti.next_term import copy_registration, is_registered
    from exgen.records.store import Store
    from exgen.records.submission import DATABASE_NAME

    term = NextTerm(Desk(course))
    shift = term.shift_to(first_deadline)
    with new_folder(new) as draft, Store(course, database) as old:
        notes, has_registration = term.write(draft, shift), is_registered(old)
        if has_registration:
            if database and not new_database:
                raise click.UsageError("Each term needs its own database. Give --new-database.")
            (draft / DATABASE_NAME).parent.mkdir(exist_ok=True)
            with Store(draft, new_database) as store:
                if store.exists():
                    raise click.UsageError("--new-database is in use already. Give an empty one.")
                copy_registration(old, store)
    warn(notes)
    click.echo(f"Copied to {new}: {', '.join(work.name for work in term.copied)}")
    click.echo(f"Every date is {shift.days} days later. Add the class list, and build each one.")
    if has_registration:
        click.echo(f"Serve {new} at the old address, and it needs no new registration in your LMS.")
