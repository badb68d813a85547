from pathlib import Path

import click


@click.command("init")
@click.argument("folder", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
@click.option("--course", is_flag=True, help="Write twelve weekly assignments instead of one.")
@click.option(
    "--units",
    type=click.Choice(["si", "us"], case_sensitive=False),
    default="si",
    help="The units of the assignments. By default, si.",
)
def command(folder: Path, course: bool, units: str) -> None:
    """Write a sample assignment and class list for you to edit.

    They go in DIR, by default the current folder. Nothing is overwritten.
    """
    from exgen.authoring.commands import typed
    from exgen.authoring.starters import start_assignment, start_class, start_course
    from exgen.storage.course_folder import course_roster

    assignments = (start_course if course else start_assignment)(folder, units)
    kept = course_roster(folder)
    roster = kept or start_class(folder)
    for file in assignments if kept else [*assignments, roster]:
        click.echo(f"Wrote {file}")
    first = assignments[0]
    built = first.with_suffix("") if course else folder / "homework"
    click.echo(f"\nNext:\n  exgen build {typed(first)} --roster {typed(roster)} -o {typed(built)}")
    if course:
        click.echo(f"Or, in a browser:\n  exgen desk {typed(folder)}")
