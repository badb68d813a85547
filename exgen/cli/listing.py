from pathlib import Path

import click

from exgen.cli.console import bank_option, json_option, print_json
from exgen.model.declaring.topics import LEVELS, TOPICS
from grader.errors import InputError, suggestion

_LEVELS = {str(number): number for number in LEVELS} | {w: n for n, w in LEVELS.items()}


@click.command("list", epilog=f"The topics, in teaching order: {', '.join(TOPICS)}.")
@click.option(
    "--topic", "topics", metavar="NAME", multiple=True, help="Only this topic. May be repeated."
)
@click.option(
    "--level",
    "levels",
    multiple=True,
    type=click.Choice(list(_LEVELS), case_sensitive=False),
    help="Only this level. May be repeated.",
)
@bank_option
@json_option
def command(
    topics: tuple[str, ...], levels: tuple[str, ...], banks: tuple[Path, ...], as_json: bool
) -> None:
    """List the problems that can be set, in teaching order."""
    from exgen.model.banks.contents import in_teaching_order
    from exgen.model.banks.loading import Bank

    problems = in_teaching_order(Bank(banks))
    if topics:
        known = [*TOPICS, *(topic for problem in problems for topic in problem.topics)]
        wanted = {topic for typed in topics for topic in _topics_called(typed, known)}
        problems = [problem for problem in problems if wanted.intersection(problem.topics)]
    if levels:
        problems = [problem for problem in problems if problem.level in map(_LEVELS.get, levels)]
    if as_json:
        print_json(
            [{"id": p.id, "title": p.title, "topics": p.topics, "level": p.level} for p in problems]
        )
        return
    if not problems:
        click.echo("No problem has both that topic and that level.", err=True)
    width, widest = max((len(p.id) for p in problems), default=0), max(map(len, LEVELS.values()))
    for p in problems:
        about = f" ({', '.join(p.topics)})" if p.topics else ""
        click.echo(f"{p.id:<{width}}  {LEVELS[p.level]:<{widest}}  {p.title}{about}")


def _topics_called(typed: str, known: list[str]) -> set[str]:
    """By name or by title."""

    def words(text: str) -> list[str]:
        return text.casefold().replace("-", " ").split()

    found = {name for name in known if words(typed) in map(words, (name, TOPICS.get(name, name)))}
    if not found:
        raise InputError(
            f'There is no topic "{typed}". {suggestion(typed, known)} `exgen list --help` has all.'
        )
    return found
