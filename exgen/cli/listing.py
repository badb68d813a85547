from pathlib import Path

import click

from exgen.cli.console import bank_option, json_option, print_json


@click.command("list")
@bank_option
@json_option
def command(banks: tuple[Path, ...], as_json: bool) -> None:
    """List the problems that can be set."""
    from exgen.model.bank import Bank

    problems = list(Bank(banks))
    if as_json:
        print_json([{"id": p.id, "title": p.title, "topics": p.topics} for p in problems])
        return
    width = max(len(problem.id) for problem in problems)
    for problem in problems:
        topics = f" ({', '.join(problem.topics)})" if problem.topics else ""
        click.echo(f"{problem.id:<{width}}  {problem.title}{topics}")
