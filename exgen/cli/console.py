"""What the commands share: results go to stdout, warnings to stderr."""

import json
from collections.abc import Iterable
from pathlib import Path

import click

json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
bank_option = click.option(
    "--bank",
    "banks",
    multiple=True,
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="A folder of your own problems, or one problem's folder. May be repeated.",
)


def print_json(data: object) -> None:
    """In ASCII, so that it is valid whatever the console's encoding."""
    click.echo(json.dumps(data, indent=2))


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)
