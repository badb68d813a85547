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
@click.option(
    "--language",
    metavar="CODE",
    default="en",
    show_default=True,
    help="The language, such as de, es or fr. It also sets the decimal mark.",
)
@bank_option
def command(
    problem: str | None,
    units: "UnitSystem",
    seed: int | None,
    language: str,
    banks: tuple[Path, ...],
) -> None:
    """Practise in the terminal, with checks, hints and solutions.

    ID is a problem's id or folder. Without it, the problems come in random order.
    """
    from exgen.model.banks.loading import Bank
    from exgen.site.practice.terminal import practise
    from exgen.translation.locales import language_code
    from exgen.translation.own import course_translations

    bank = Bank(banks)
    problems, code = [bank.find(problem)] if problem else list(bank), language_code(language)
    translations, faults = course_translations(Path(), problems)
    for fault in faults:
        click.echo(fault, err=True)
    if not any(each in translations.languages for each in (code, code.partition("-")[0])):
        offered = ", ".join(translations.languages)
        raise click.UsageError(f'There is no translation for "{code}". Choose one of {offered}.')
    practise(problems, units, seed, translations.translator(code))
