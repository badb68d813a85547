from pathlib import Path

import click


@click.command("translate")
@click.argument("language")
@click.argument(
    "course", default=".", type=click.Path(exists=True, file_okay=False, path_type=Path)
)
@click.option(
    "--problem",
    "named",
    metavar="ID|PATH",
    multiple=True,
    help="Include this problem too, although no assignment sets it. You may repeat this.",
)
@click.option("--all", "whole_bank", is_flag=True, help="Include every built-in problem.")
def command(language: str, course: Path, named: tuple[str, ...], whole_bank: bool) -> None:
    """Write the files in which you translate what students read.

    LANGUAGE is a code such as it or pt-BR. COURSE is the folder that holds your assignments, and
    is by default the current one.

    The course gets translations/LANGUAGE.po, with exgen's own texts and those of the built-in
    problems that you set. Each problem of your own gets such a file in its folder. Run this again
    after any change: it adds the new texts, and keeps your translations.
    """
    from exgen.authoring.translating import course_problems, write_catalogues
    from exgen.model.banks.loading import Bank
    from exgen.translation.locales import language_code

    code, bank = language_code(language), Bank()
    problems = [*course_problems(course), *map(bank.find, named), *(bank if whole_bank else ())]
    for file in write_catalogues(course, code, problems):
        click.echo(f"Wrote {file.path}: {file.messages} texts, {file.untranslated} to translate.")
    click.echo(
        "\nFill in the translations with a text editor or with a program such as Poedit. Then put "
        f'language = "{code}" at the top of an assignment or of course.toml, and build.'
    )
