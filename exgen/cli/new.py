from pathlib import Path

import click


@click.command("new")
@click.argument("folder", metavar="NAME", type=click.Path(path_type=Path))
@click.option("--from", "model", metavar="ID", help="Copy this problem: an id or a folder.")
def command(folder: Path, model: str | None) -> None:
    """Start a problem of your own in the folder NAME.

    The folder gets a small working problem for you to edit. Its id is the folder's name.
    Nothing is overwritten.
    """
    from exgen.authoring.commands import typed
    from exgen.authoring.starters import start_problem
    from exgen.model.banks.loading import Bank

    for file in start_problem(folder, Bank().find(model) if model else None):
        click.echo(f"Wrote {file}")
    click.echo(
        "\nNext:\n"
        f"  exgen preview {typed(folder)}\n"
        f"  exgen check {typed(folder)}\n"
        f'In an assignment: [[problem]] with path = "{folder.as_posix()}"'
    )
