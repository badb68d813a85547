from pathlib import Path

import click

from exgen.cli.console import warn


@click.command("solutions")
@click.argument("directory", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("ids", metavar="[ID]...", nargs=-1)
def command(directory: Path, ids: tuple[str, ...]) -> None:
    """Make the worked solutions that `build --format sheets` left out.

    DIR is the built folder. Without an ID, it makes everybody's.
    """
    from exgen.building.solutions import write_solutions

    paths, warnings = write_solutions(directory, ids)
    warn(warnings)
    for path in paths if ids else [directory / "instructor" / "solutions"]:
        click.echo(f"Solutions  {path}")
