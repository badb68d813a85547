from pathlib import Path

import click

from exgen.cli.console import warn

_FORMATS = ("pdf", "moodle")
_LARGEST_CLASS = 20_000


def _formats(ctx: click.Context, param: click.Parameter, typed: tuple[str, ...]) -> set[str]:
    # PowerShell turns an unquoted pdf,moodle into "pdf moodle".
    names = set(" ".join(typed).lower().replace(",", " ").split())
    if not names or not names.issubset(_FORMATS):
        raise click.BadParameter(f"{','.join(typed)!r}: write pdf, moodle or pdf,moodle.")
    return names


@click.command("build")
@click.argument("path", metavar="ASSIGNMENT", type=click.Path(path_type=Path))
@click.option(
    "--roster",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="The class list: CSV or xlsx with the columns student_id and name, or Moodle's.",
)
@click.option(
    "--count",
    metavar="N",
    type=click.IntRange(1, _LARGEST_CLASS),
    help="Make N numbered sheets instead.",
)
@click.option(
    "-o",
    "--output",
    "directory",
    metavar="DIR",
    required=True,
    type=click.Path(path_type=Path),
    help="The folder to write.",
)
@click.option(
    "--format",
    "formats",
    metavar="pdf,moodle",
    multiple=True,
    default=_FORMATS,
    callback=_formats,
    help="What to make beside the key and tables. By default, both.",
)
@click.option("--replace", is_flag=True, help="Issue new data in place of what DIR holds.")
def command(
    path: Path,
    roster: Path | None,
    count: int | None,
    directory: Path,
    formats: set[str],
    replace: bool,
) -> None:
    """Make each student's sheet and solutions, the key and a Moodle quiz.

    Building again into the same folder keeps what was issued, and adds late students.
    """
    if (roster is None) == (count is None):
        raise click.UsageError("Give either --roster FILE or --count N.")

    from exgen.assignment.reader import read_assignment
    from exgen.building import build, numbered_people
    from grader.intake.roster import Roster, read_roster

    assignment = read_assignment(path)
    listed = read_roster(roster) if roster else Roster(tuple(numbered_people(count or 0)), ())
    warn(listed.warnings)
    built = build(assignment, listed.people, directory, formats, replace=replace)
    warn(built.warnings)

    students = len(built.key.students)
    click.echo(f"Built {assignment.title} for {students} student{'s' * (students != 1)}.")
    if "pdf" in formats:
        kept = f" ({students - built.rendered} unchanged)" if built.rendered < students else ""
        click.echo(f"  Sheets     {directory / 'students'}{kept}")
        click.echo(f"  To print   {directory / 'print.pdf'}")
    if "moodle" in formats:
        click.echo(f"  Moodle     {directory / 'moodle'}")
    click.echo(f"  To fill in {directory / 'answers.csv'} or answers.xlsx")
    click.echo(f"  Private    {directory / 'instructor'} (the key and solutions)")
