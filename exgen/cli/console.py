"""What the commands share: results go to stdout, warnings to stderr."""

import json
from collections.abc import Iterable
from pathlib import Path

import click

WITHHELD = 3
"""The exit status when results are written, but unread work leaves somebody without a mark."""

json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
bank_option = click.option(
    "--bank",
    "banks",
    multiple=True,
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="A folder of your own problems, or one problem's folder. May be repeated.",
)
database_option = click.option(
    "--database",
    metavar="URL",
    envvar="EXGEN_DATABASE",
    help="The site's PostgreSQL database, if it uses one. Also read from EXGEN_DATABASE.",
)
keep_days_option = click.option(
    "--keep-days",
    default=30,
    metavar="N",
    type=click.IntRange(1, 36500),
    show_default=True,
    help="Backups that are older than this are deleted.",
)


def _roles(
    ctx: click.Context, param: click.Parameter, typed: tuple[str, ...]
) -> list[tuple[str, str]]:
    pairs = [text.partition("=") for text in typed]
    for role, _, heading in pairs:
        if not role.strip() or not heading.strip():
            raise click.BadParameter('write what the column holds and its heading: "id=Roll No."')
    return [(role.strip().lower(), heading.strip()) for role, _, heading in pairs]


column_option = click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="ROLE=HEADING",
    callback=_roles,
    help='Say which column to use, as in "id=Roll No." or "1a=D". Before the =, write id, name '
    "or email; in a file of answers, also time or a part. After it, write the heading, "
    "letter or number of the column. May be repeated.",
)


def print_json(data: object) -> None:
    """In ASCII, so that it is valid whatever the console's encoding."""
    click.echo(json.dumps(data, indent=2))


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)
