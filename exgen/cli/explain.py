from pathlib import Path

import click


@click.command("explain")
@click.argument("source", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("student")
@click.argument("part", default="", metavar="[PART]")
@click.option(
    "--answers",
    metavar="FILE",
    multiple=True,
    type=click.Path(path_type=Path),
    help="A file of answers, in place of those that were last marked. May be repeated.",
)
@click.option(
    "--database",
    metavar="URL",
    envvar="EXGEN_DATABASE",
    help="The site's database, if it is not the one in DIR. Also read from EXGEN_DATABASE.",
)
def command(
    source: Path, student: str, part: str, answers: tuple[Path, ...], database: str | None
) -> None:
    """Say why a student has their marks, in words for the student.

    For example: exgen explain hw1 s2 1b

    DIR is the folder that `exgen build` wrote. STUDENT is an id, an email address or a name. PART
    is a part such as 1b, or a question such as 1. Without it, every part is explained.

    The explanation includes the right answers. No file is changed.
    """
    from exgen.results.appeals import explanation_lines, result_of

    click.echo("\n".join(explanation_lines(result_of(source, student, answers, database), part)))
