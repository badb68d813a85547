from pathlib import Path

import click

from exgen.cli.console import database_option, keep_days_option


@click.command("backup")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("backups", type=click.Path(path_type=Path))
@keep_days_option
@database_option
def command(folder: Path, backups: Path, keep_days: int, database: str | None) -> None:
    """Back up a server's files and answers into one zip file, while it runs.

    DIR is the folder that `exgen serve` is given. The file is written in the folder BACKUPS. Only
    if that succeeds are the old backups there deleted.
    """
    from exgen.department.backups.writing import back_up, prune

    path = back_up(folder, backups, database)
    click.echo(f"Wrote {path} ({path.stat().st_size / 1e6:.1f} MB)")
    for expired in prune(path, keep_days):
        click.echo(f"Deleted {expired}")
