import sys
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

import click
from click.core import ParameterSource

from exgen.cli.console import bank_option, warn

if TYPE_CHECKING:
    from exgen.site.access.link_lists import LinkLists
    from exgen.site.courses.course import Course

_LOCAL_LINKS = (
    "These links open only on this computer. Before you send them out, serve with --host 0.0.0.0, "
    "or set [site] url in the assignment to the address of a proxy."
)


@click.command("serve")
@click.argument("folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path))
@click.option(
    "--courses",
    is_flag=True,
    help="DIR holds several courses, whose staff use the desk online. Needed only the first time.",
)
@click.option(
    "--url",
    "public_url",
    metavar="URL",
    help="With several courses, the address at which people reach this server. It is remembered.",
)
@click.option(
    "--host",
    default="127.0.0.1",
    metavar="H",
    show_default=True,
    help="The address to listen on. 0.0.0.0 lets other computers connect.",
)
@click.option(
    "--port",
    default=8000,
    metavar="N",
    type=click.IntRange(0, 65535),
    show_default=True,
    help="The port to use. 0 chooses a free port.",
)
@click.option(
    "--database",
    metavar="URL",
    envvar="EXGEN_DATABASE",
    help="A PostgreSQL database to use instead of a file in DIR. Also read from EXGEN_DATABASE.",
)
@click.option(
    "--merge",
    "earlier",
    metavar="URL",
    multiple=True,
    help="Copy answers from this database. Use it if one of the course's assignments was earlier "
    "served by itself.",
)
@click.option(
    "--workers",
    metavar="N",
    type=click.IntRange(1, 64),
    help="How many processes answer requests. By default 2, or 1 on Windows or if there is only "
    "practice.",
)
@bank_option
@click.pass_context
def command(
    ctx: click.Context,
    folder: Path | None,
    courses: bool,
    public_url: str | None,
    host: str,
    port: int,
    database: str | None,
    earlier: tuple[str, ...],
    workers: int | None,
    banks: tuple[Path, ...],
) -> None:
    """Run the site where students practise and hand in.

    If you give DIR, students can also hand in homework on the site. DIR is a course folder, or
    the folder of one assignment that `exgen build` wrote. With --courses, it is a folder of
    courses.
    """
    if not folder and ctx.get_parameter_source("database") is ParameterSource.COMMANDLINE:
        raise click.UsageError("--database stores homework, so name a built folder too.")

    if (courses or public_url) and not folder:
        raise click.UsageError("Name the folder that holds the courses, or is to hold them.")

    from exgen.department.folder import is_department

    if folder and (courses or is_department(folder)):
        if earlier:
            raise click.UsageError("--merge copies into one course's database, so name a course.")

        from exgen.department.running import run_department

        return run_department(
            folder, database, public_url, banks, host, port, workers, click.echo, _is_watched()
        )
    if public_url:
        raise click.UsageError("--url needs --courses. For one course, set url under [site].")

    from exgen.site.access.link_lists import LinkLists
    from exgen.site.serving.server import (
        Settings,
        default_workers,
        is_local,
        listen,
        run_workers,
        url_of,
    )
    from exgen.storage.course_folder import is_built

    if earlier and (not folder or is_built(folder)):
        raise click.UsageError("--merge copies into a course's database, so name a course folder.")
    settings = Settings(banks, folder, database)
    with listen(host, port) as listener:
        url, course = url_of(listener, host), settings.course(earlier)
        lists = course and LinkLists(course, url)
        homework = _opened(course, lists, url, is_local(listener)) if course and lists else []
        app = settings.app(course)
        click.echo("\n".join([f"Practice at {url}/", *homework, "Press Ctrl+C to stop."]))
        with lists.keep_updated() if lists else nullcontext():
            count = workers or (default_workers() if folder else 1)
            return run_workers(app, settings.worker_app, listener, count)


def _is_watched() -> bool:
    """Output that is not a terminal is probably a log, where no private link belongs."""
    return bool(sys.stdout and sys.stdout.isatty())


def _opened(course: "Course", lists: "LinkLists", url: str, is_local: bool) -> list[str]:
    from exgen.site.access.link_lists import LECTURER_LINK_NAME
    from exgen.storage.links import LINKS_NAME

    warn(lists.write())
    if is_local and lists.lecturer_url.startswith(f"{url}/"):
        warn([_LOCAL_LINKS])
    lecturer = lists.lecturer_url if _is_watched() else course.folder / LECTURER_LINK_NAME
    titles = [
        each.key.title if each.is_on_site else f"{each.key.title} (kept off the site)"
        for each in course.homeworks()
    ]
    links = course.folder / LINKS_NAME
    return [
        *(titles or ["No assignment is built yet."]),
        *([f"  Students' links  {links}"] if links.exists() else []),
        f"  Your own link    {lecturer}",
        f"  Answers go to    {course.store.name}",
    ]
