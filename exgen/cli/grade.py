from pathlib import Path
from typing import Literal

import click

from exgen.cli.console import WITHHELD, column_option, json_option, print_json, warn


@click.command("grade")
@click.argument("source", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("answers", metavar="[ANSWERS]...", nargs=-1, type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    "out",
    metavar="OUT",
    type=click.Path(path_type=Path),
    help="The folder for the results. By default DIR/results.",
)
@click.option(
    "--repeats",
    type=click.Choice(["last", "first", "best"]),
    help="Which submission counts if a student handed in more than once. By default, the "
    "assignment file decides.",
)
@click.option(
    "--csv-only",
    is_flag=True,
    help="Write only the CSV files: no report, xlsx file or feedback PDFs.",
)
@click.option(
    "--no-solutions",
    is_flag=True,
    help="Leave the right answers and solutions out of the feedback. Use this while some "
    "students can still hand in.",
)
@click.option(
    "--database",
    metavar="URL",
    envvar="EXGEN_DATABASE",
    help="The site's database, if it is not the one in DIR. Also read from EXGEN_DATABASE.",
)
@column_option
@json_option
def command(
    source: Path,
    answers: tuple[Path, ...],
    out: Path | None,
    repeats: Literal["last", "first", "best"] | None,
    csv_only: bool,
    no_solutions: bool,
    database: str | None,
    columns: list[tuple[str, str]],
    as_json: bool,
) -> None:
    """Mark answers, and write grades, feedback and a class report.

    For example: exgen grade hw1 answers.csv

    DIR is the folder that `exgen build` wrote, or a key file. ANSWERS are spreadsheets, or
    Moodle's download of responses.

    If you name no ANSWERS, exgen marks the answers from the site. If the site has none, it marks
    answers.xlsx or answers.csv in DIR. In both cases it also marks the files in DIR/handed-in.

    The exit status is 3 if a student has no mark because their work could not be read.
    """
    from dataclasses import asdict

    from exgen.results.basis import GradingOptions
    from exgen.results.grading import grade
    from exgen.results.summary import change_lines, summary_lines, unread_lines
    from exgen.results.tables import results_json

    options = GradingOptions(answers, columns, repeats, csv_only, not no_solutions)
    graded, submissions = grade(source, options, out, database)
    warn(graded.warnings)
    if as_json:
        readings = [asdict(reading) for reading in submissions.readings]
        print_json({**results_json(graded.results), "files": readings})
    for reading in submissions.readings:
        click.echo(reading, err=as_json)
    for line in (
        (*change_lines(graded), *unread_lines(graded)) if as_json else summary_lines(graded)
    ):
        click.echo(line, err=as_json)
    if graded.results.withheld:
        raise click.exceptions.Exit(WITHHELD)
