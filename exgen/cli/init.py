from pathlib import Path

import click


@click.command("init")
@click.argument("folder", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
def command(folder: Path) -> None:
    """Write an assignment and a class list to start from.

    They go in DIR, by default the current folder. Nothing is overwritten.
    """
    from exgen.authoring.commands import typed
    from exgen.authoring.starters import ASSIGNMENT_NAME, ROSTER_NAME, start_assignment

    for file in start_assignment(folder):
        click.echo(f"Wrote {file}")
    assignment, roster, built = (
        typed(folder / name) for name in (ASSIGNMENT_NAME, ROSTER_NAME, "homework")
    )
    click.echo(f"\nNext:\n  exgen build {assignment} --roster {roster} -o {built}")
