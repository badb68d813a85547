from pathlib import Path
from typing import TYPE_CHECKING

import click

from exgen.cli.console import bank_option, json_option, print_json, warn

if TYPE_CHECKING:
    from grader.keys.key import StressSign, UnitSystem


def _split(ctx: click.Context, param: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    typed = {}
    for pair in pairs:
        name, equals, value = (piece.strip() for piece in pair.partition("="))
        if not equals or name in typed:
            raise click.BadParameter(f'{pair!r}: give each value once, in quotes, as "P=100 kN".')
        typed[name] = value
    return typed


@click.command("solve")
@click.argument("problem", metavar="ID")
@click.argument("typed", metavar="[NAME=VALUE]...", nargs=-1, callback=_split)
@click.option(
    "--seed",
    default="0",
    metavar="N",
    help="Another number here gives other values for the givens that you leave out.",
)
@click.option(
    "--units",
    type=click.Choice(["si", "us"], case_sensitive=False),
    help="By default si, or us if the values given are all in US units.",
)
@click.option(
    "--stress-sign",
    type=click.Choice(["tension-positive", "compression-positive"]),
    default="tension-positive",
    help="Which stresses are positive. By default, tension.",
)
@click.option("--decimal", type=click.Choice([".", ","]), default=".", help="The decimal mark.")
@bank_option
@json_option
def command(
    problem: str,
    typed: dict[str, str],
    seed: str,
    units: "UnitSystem | None",
    stress_sign: "StressSign",
    decimal: str,
    banks: tuple[Path, ...],
    as_json: bool,
) -> None:
    """Print a problem's worked solution.

    For example: exgen solve open-link-chain "d=12 mm" "P=700 N"

    ID is a problem's id or folder. Write each value with its unit, in quotes. exgen chooses the
    values that you leave out.
    """
    from exgen.model.banks.loading import Bank
    from exgen.model.declaring.author_errors import AuthorError
    from exgen.model.exercises.exercise import Exercise
    from exgen.model.exercises.pinned_cases import cases_to_solve
    from exgen.model.exercises.pins import implied_units, pinned_grid
    from exgen.model.sampling.sampler import Sampler
    from exgen.model.sampling.variants import variant_json
    from grader.errors import InputError
    from grader.keys.key import Conventions

    refusals = []
    for case in cases_to_solve(Bank(banks).find(problem), typed, seed):
        numbers = {name: value for name, value in typed.items() if name not in case.cases}
        try:
            pinned = {n: pinned_grid(case, n, value, decimal) for n, value in numbers.items()}
            conventions = Conventions(units or implied_units(case, pinned), stress_sign, decimal)
            exercise = Exercise(case, conventions, pinned)
            sampler = Sampler(exercise, seed)
            break
        except InputError as error:
            if not numbers or isinstance(error, AuthorError):
                raise
            refusals.append(error)  # These numbers may suit another case.
    else:
        raise refusals[0]
    variant = sampler.one("solve")
    warn(sampler.warnings)
    if as_json:
        print_json(variant_json(case, variant))
        return

    from exgen.presenting.presenter import Presenter
    from exgen.presenting.terminal import solved_text

    click.echo(solved_text(Presenter(exercise).question(variant, figures=False), variant))
