import sys
from collections.abc import Iterator, Sequence
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING

import click

from exgen.cli.console import bank_option, json_option, print_json

if TYPE_CHECKING:
    from exgen.checking.report import Report
    from grader.keys.key import UnitSystem


@click.command("check")
@click.argument("targets", metavar="[ID|PATH]...", nargs=-1)
@click.option(
    "--draws",
    type=click.IntRange(1, 1_000_000),
    default=10_000,
    metavar="N",
    show_default=True,
    help="Try each problem with at least this many sets of numbers.",
)
@click.option(
    "--units",
    type=click.Choice(["si", "us"], case_sensitive=False),
    help="Check only this unit system. By default, all that the problem has are checked.",
)
@click.option(
    "--language",
    "languages",
    metavar="CODE",
    multiple=True,
    help="Check this translation, or none with en. By default, each one that the problem's "
    "folder has is checked.",
)
@bank_option
@json_option
def command(
    targets: tuple[str, ...],
    draws: int,
    units: "UnitSystem | None",
    languages: tuple[str, ...],
    banks: tuple[Path, ...],
    as_json: bool,
) -> None:
    """Try problems with many numbers, to find faults.

    PATH is a problem's folder, or a folder that holds several. If you name none, all the problems
    are checked.

    A fault must be corrected, and gives the exit status 1. A note is only advice.
    """
    from dataclasses import asdict

    from exgen.checking.text import report_text

    reports = []
    for report in _reports(targets, banks, units, draws, languages):
        reports.append(report)
        if not as_json:
            click.echo(report_text(report) + "\n")
    failed = list(dict.fromkeys(report.problem for report in reports if not report.passed))
    if as_json:
        print_json([asdict(report) | {"passed": report.passed} for report in reports])
    elif failed:
        click.echo(f"Faults in: {', '.join(failed)}")
    else:
        click.echo("No faults.")
    if failed:
        raise click.exceptions.Exit(1)


def _reports(
    targets: Sequence[str],
    banks: Sequence[Path],
    units: "UnitSystem | None",
    draws: int,
    languages: Sequence[str],
) -> Iterator["Report"]:
    from dataclasses import replace

    from exgen.checking.check import check
    from exgen.checking.report import Report, fault
    from exgen.checking.translations import translators_for
    from exgen.model.banks.loading import Bank, load_problem, problem_folders
    from exgen.translation.locales import language_code
    from grader.errors import InputError

    bank, codes = Bank(banks), list(map(language_code, languages))
    folders = []
    for target in targets or bank.ids:
        path = bank.path_of(target)
        folders += problem_folders(path) if path else [bank.by_id(target).folder]
    for folder in dict.fromkeys(folders):
        try:
            problem = load_problem(folder)
        except InputError as error:
            yield Report(folder.name, "", (fault("error", str(error)),))
            continue
        translators, faults = translators_for(problem, codes)
        for position, system in enumerate([units] if units else problem.unit_systems):
            with redirect_stdout(sys.stderr):  # An author's print must not spoil --json.
                report = check(problem, system, draws, pdf=position == 0, translators=translators)
            yield replace(report, findings=(*faults, *report.findings)) if position == 0 else report
