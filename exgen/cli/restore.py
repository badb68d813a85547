from pathlib import Path

import click

from exgen.cli.console import database_option


@click.command("restore")
@click.argument("backup", type=click.Path(path_type=Path))
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "--course",
    "courses",
    multiple=True,
    metavar="NAME",
    help="Restore only this course. May be repeated.",
)
@database_option
def command(backup: Path, folder: Path, courses: tuple[str, ...], database: str | None) -> None:
    """Put back what `exgen backup` saved, while the server runs.

    The files in DIR become as they were. Answers that were handed in since the backup are kept.
    DIR is first backed up as it is now, beside BACKUP.
    """
    from exgen.department.backups.restoring import restore

    for line in restore(backup, folder, database, courses):
        click.echo(line)
    click.echo("If a student was erased after this backup was made, erase them again.")
