import sys
from contextlib import nullcontext
from pathlib import Path

import click
from click.core import ParameterSource

from exgen.cli.console import bank_option, warn

_LOCAL_LINKS = (
    "These links open only on this computer. Before you send them out, serve with --host 0.0.0.0, "
    "or set [site] url in the assignment to the address of a proxy."
)


@click.command("serve")
@click.argument("folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path))
@click.option(
    "--host",
    default="127.0.0.1",
    metavar="H",
    show_default=True,
    help="0.0.0.0 lets other computers in.",
)
@click.option(
    "--port",
    default=8000,
    metavar="N",
    type=click.IntRange(0, 65535),
    show_default=True,
    help="0 picks a free one.",
)
@click.option(
    "--database",
    metavar="URL",
    envvar="EXGEN_DATABASE",
    help="A PostgreSQL database to use instead of a file in DIR. Also read from EXGEN_DATABASE.",
)
@click.option(
    "--workers",
    metavar="N",
    type=click.IntRange(1, 64),
    help="Processes to run. By default 2 for homework, but 1 on Windows or for practice alone.",
)
@bank_option
@click.pass_context
def command(
    ctx: click.Context,
    folder: Path | None,
    host: str,
    port: int,
    database: str | None,
    workers: int | None,
    banks: tuple[Path, ...],
) -> None:
    """Run the practice site.

    With DIR, a folder that `exgen build` wrote, students also hand in that homework there.
    """
    if not folder and ctx.get_parameter_source("database") is ParameterSource.COMMANDLINE:
        raise click.UsageError("--database stores homework, so name a built folder too.")

    from exgen.site.opening import listing_late_students
    from exgen.site.server import Settings, default_workers, is_local, listen, run_workers, url_of

    settings = Settings(banks, folder, database)
    with listen(host, port) as listener:
        url = url_of(listener, host)
        homework = _open(folder, database, url, is_local(listener)) if folder else []
        app = settings.app()
        click.echo("\n".join([f"Practice at {url}/", *homework, "Press Ctrl+C to stop."]))
        with listing_late_students(folder, url) if folder else nullcontext():
            run_workers(app, settings, listener, workers or (default_workers() if folder else 1))


def _open(folder: Path, database: str | None, url: str, is_local: bool) -> list[str]:
    from exgen.site.opening import LECTURER_LINK_NAME, open_homework
    from exgen.storage.links import LINKS_NAME

    opened = open_homework(folder, database, url)
    warn(opened.warnings)
    if is_local and opened.lecturer_url.startswith(f"{url}/"):
        warn([_LOCAL_LINKS])
    # Output that is not a terminal is probably a log, where no private link belongs.
    lecturer = opened.lecturer_url if sys.stdout.isatty() else folder / LECTURER_LINK_NAME
    return [
        opened.key.title,
        f"  Students' links  {folder / LINKS_NAME}",
        f"  Your own link    {lecturer}",
        f"  Answers go to    {opened.database}",
    ]
