from pathlib import Path
from typing import TYPE_CHECKING

import click

from exgen.cli.console import bank_option

if TYPE_CHECKING:
    from grader.keys.key import UnitSystem


@click.command("practice")
@click.argument("problem", metavar="[ID]", required=False)
@click.option(
    "--units",
    type=click.Choice(["si", "us"], case_sensitive=False),
    default="si",
    show_default=True,
    help="The units of the problems.",
)
@click.option(
    "--seed",
    metavar="N",
    type=click.IntRange(1, 999_999),
    help="The variant to start with: the number in its address on the site.",
)
@bank_option
def command(
    problem: str | None, units: "UnitSystem", seed: int | None, banks: tuple[Path, ...]
) -> None:
    """Practise in the terminal, with checks, hints and solutions.

    ID is a problem's id or folder. Without it, the problems come in random order.
    """
    from exgen.model.banks.loading import Bank
    from exgen.site.practice.terminal import practise

    bank = Bank(banks)
    practise([bank.find(problem)] if problem else list(bank), units, seed)
