import os
from pathlib import Path
from typing import TYPE_CHECKING

import click

from exgen.cli.console import column_option, warn

if TYPE_CHECKING:
    from exgen.building import Built

_FORMATS = ("pdf", "moodle", "sheets")
_LARGEST_CLASS = 20_000


def _formats(ctx: click.Context, param: click.Parameter, typed: tuple[str, ...]) -> set[str]:
    # PowerShell turns an unquoted pdf,moodle into "pdf moodle".
    names = set(" ".join(typed).lower().replace(",", " ").split())
    if not names or not names.issubset(_FORMATS):
        raise click.BadParameter(
            f"{','.join(typed)!r}: write pdf, moodle or sheets, as in pdf,moodle."
        )
    return names


@click.command("build")
@click.argument("path", metavar="ASSIGNMENT", type=click.Path(path_type=Path))
@click.option(
    "--roster",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="The class list: a spreadsheet with ids or email addresses and names, or an export from "
    "Moodle, Canvas, Blackboard or Brightspace.",
)
@click.option(
    "--count",
    metavar="N",
    type=click.IntRange(1, _LARGEST_CLASS),
    help="Make N numbered sheets, without a class list.",
)
@click.option(
    "-o",
    "--output",
    "directory",
    metavar="DIR",
    required=True,
    type=click.Path(path_type=Path),
    help="The folder for the sheets and the key.",
)
@click.option(
    "--format",
    "formats",
    metavar="pdf,moodle",
    multiple=True,
    default=("pdf", "moodle"),
    callback=_formats,
    help="What to make: pdf (sheets and worked solutions), sheets (no solutions, which is much "
    "quicker) or moodle (a quiz). The default is pdf,moodle.",
)
@click.option(
    "--replace", is_flag=True, help="Give every student new numbers. The old key is kept."
)
@click.option(
    "--reissue",
    metavar="ID",
    multiple=True,
    help="Give this student new numbers. The old key is kept. May be repeated.",
)
@click.option(
    "--undo-reissue",
    "restore",
    metavar="ID",
    multiple=True,
    help="Give this student back the numbers that they had before. May be repeated.",
)
@click.option(
    "--resit-of",
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="Make a resit (a second try, with new numbers) of the assignment that is built in this "
    "folder.",
)
@click.option(
    "--versions",
    metavar="N",
    type=click.IntRange(1, 26),
    help="Make an exam in N versions, called A, B and so on. Students write their own names.",
)
@column_option
def command(
    path: Path,
    roster: Path | None,
    count: int | None,
    directory: Path,
    formats: set[str],
    replace: bool,
    reissue: tuple[str, ...],
    restore: tuple[str, ...],
    resit_of: Path | None,
    versions: int | None,
    columns: list[tuple[str, str]],
) -> None:
    """Make the sheets, solutions, key and Moodle quiz.

    For example: exgen build hw1.toml --roster roster.csv -o hw1

    If you build into the same folder again, every student keeps their numbers, and new students
    get new sheets. You can then leave out --roster if the class has not changed.
    """
    from exgen.assignment.reader import read_assignment
    from exgen.building import build, numbered_people
    from grader.intake.students.roster import read_roster
    from grader.keys.key_file import KEY_PATH

    has_class = (directory / KEY_PATH).exists() and not replace
    if count and (roster or versions):
        raise click.UsageError("Give --count N without --roster or --versions.")
    if not (roster or count or versions or has_class):
        raise click.UsageError("Give --roster FILE, --count N or --versions N.")
    if columns and not roster:
        raise click.UsageError("--column names a column of the class list. Give --roster FILE.")
    if reissue and replace:
        raise click.UsageError("Give either --reissue, for one student, or --replace, for all.")
    if restore and (reissue or not has_class):
        raise click.UsageError(
            "Give --undo-reissue for a built folder, without --reissue or --replace."
        )

    assignment = read_assignment(path)
    people = numbered_people(count) if count else None
    if roster:
        listed = read_roster(roster, columns)
        click.echo(listed.reading)
        people = list(listed.people)
        warn(listed.warnings)
    built = build(
        assignment,
        people,
        directory,
        formats,
        replace=replace,
        reissue=dict.fromkeys(reissue),
        restore=dict.fromkeys(restore),
        versions=versions or 0,
        resit_of=resit_of,
        database_url=os.environ.get("EXGEN_DATABASE"),
    )
    warn(built.warnings)
    _report(built, directory, formats)


def _report(built: "Built", directory: Path, formats: set[str]) -> None:
    key, count = built.key, len(built.key.enrolled)
    whom = f"in {count} version" if key.has_versions else f"for {count} student"
    click.echo(f"Built {key.title} {whom}{'s' * (count != 1)}.")
    if formats != {"moodle"}:
        kept = f" ({count - built.rendered} unchanged)" if built.rendered < count else ""
        click.echo(f"  Sheets     {directory / 'students'}{kept}")
        click.echo(f"  To print   {directory / 'print.pdf'}")
    if "moodle" in formats:
        click.echo(f"  Moodle     {directory / 'moodle'}")
    click.echo(f"  To fill in {directory / 'answers.csv'} or answers.xlsx")
    held = "the key and solutions" if "pdf" in formats else "the key"
    click.echo(f"  Private    {directory / 'instructor'} ({held})")
