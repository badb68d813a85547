from pathlib import Path

import click

from exgen.cli.console import bank_option


@click.command("gallery")
@click.option(
    "-o",
    "--output",
    "folder",
    metavar="DIR",
    default=".",
    type=click.Path(path_type=Path),
    help="The folder to write in. By default, the current folder.",
)
@bank_option
def command(folder: Path, banks: tuple[Path, ...]) -> None:
    """Write gallery.md, which shows every problem with its figures."""
    from exgen.authoring.gallery import write_gallery
    from exgen.model.banks.loading import Bank

    click.echo(f"Wrote {write_gallery(list(Bank(banks)), folder)}")
