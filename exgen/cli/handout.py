from pathlib import Path

import click

from exgen.cli.console import warn


@click.command("handout")
@click.argument("directory", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "--worksheet",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="The grading worksheet of a Moodle Assignment. With it, exgen also makes zip files from "
    "which Moodle gives each student their own PDF.",
)
@click.option(
    "--results",
    metavar="OUT",
    type=click.Path(path_type=Path),
    help="Where `exgen grade` wrote the feedback. By default DIR/results.",
)
def command(directory: Path, worksheet: Path | None, results: Path | None) -> None:
    """Prepare sheets, feedback and links for email or Moodle.

    DIR is the folder that `exgen build` wrote. The files go in DIR/handout.
    """
    from exgen.results.handout import write_handout

    paths, warnings = write_handout(directory, worksheet, results)
    warn(warnings)
    for path in paths:
        click.echo(f"Wrote {path}")
