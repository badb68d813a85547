from pathlib import Path

import click

from exgen.cli.console import warn


@click.command("solutions")
@click.argument("directory", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("ids", metavar="[ID]...", nargs=-1)
def command(directory: Path, ids: tuple[str, ...]) -> None:
    """Make the worked solutions, after `build --format sheets`.

    DIR is the folder that `exgen build` wrote. ID is a student's id. If you give none, the
    solutions are made for everyone.
    """
    from exgen.building.solutions import write_solutions

    paths, warnings = write_solutions(directory, ids)
    warn(warnings)
    for path in paths if ids else [directory / "instructor" / "solutions"]:
        click.echo(f"Solutions  {path}")
