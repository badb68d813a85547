import os
from pathlib import Path

import click

from exgen.cli.console import WITHHELD, warn


@click.command("total")
@click.argument("course", metavar="[COURSE]", default=".", type=click.Path(path_type=Path))
def command(course: Path) -> None:
    """Add up a term's marks, and write files for the gradebooks.

    COURSE is the folder that holds all the assignments. Mark them first with `exgen grade`.

    By default the points are added up. A file course.toml in COURSE can give weights, count only
    the best results, or say how resits count.
    """
    from statistics import fmean

    from exgen.results.grading import grade_again
    from exgen.results.summary import change_lines
    from exgen.results.term import course_totals, write_totals
    from exgen.results.term.files import weights_table
    from exgen.storage.course_folder import course_assignments

    totals = course_totals(course)
    folders = {each.name: each.folder for each in course_assignments(course)}
    for sitting in totals.out_of_date:
        warn([f"Changed since {sitting.name} was graded: {', '.join(sitting.changed)}."])
        graded = grade_again(folders[sitting.name], os.environ.get("EXGEN_DATABASE"))
        warn(graded.warnings)
        click.echo(f"Graded {sitting.name} again. " + "\n".join(change_lines(graded)))
    totals = course_totals(course) if totals.out_of_date else totals
    written = write_totals(course, totals)
    warn(totals.warnings)
    shares = [student.total for student in totals.students if student.total is not None]
    mean = f", with a mean of {100 * fmean(shares):.1f} %" if shares else ""
    click.echo(f"Totals for {len(shares)} of {len(totals.students)} students{mean}.")
    _, *groups = weights_table(totals)
    for (name, members, best, weight), group in zip(groups, totals.groups, strict=True):
        held = f"the best {best} of {members}" if best != len(group.assignments) else members
        click.echo(f"  {weight:5.1f} %  {name}" + (f": {held}" if held != name else ""))
    click.echo(f"Wrote to {course}: {', '.join(written)}")
    click.echo(
        "If your gradebook already has the assignments' marks, import only a file that ends in "
        "-total-only.csv."
    )
    if any(student.is_withheld for student in totals.students):
        raise click.exceptions.Exit(WITHHELD)
