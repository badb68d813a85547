from pathlib import Path

import click


@click.command("desk")
@click.argument("course", metavar="[COURSE]", default=".", type=click.Path(path_type=Path))
@click.option(
    "--shortcut",
    is_flag=True,
    help="Make a launcher in COURSE that starts the desk with a double-click.",
)
@click.option(
    "--port",
    metavar="N",
    default=0,
    type=click.IntRange(0, 65535),
    help="The port to use. By default, the same one each time for one course.",
)
@click.option("--no-browser", is_flag=True, help="Print the address, and do not open it.")
def command(course: Path, shortcut: bool, port: int, no_browser: bool) -> None:
    """Set, hand out and mark a whole course in your browser.

    COURSE is the course's folder, which is made if it is new. Only this computer can connect.
    """
    from exgen.storage.course_folder import is_built

    if is_built(course):
        raise click.ClickException(
            f"{course} is one assignment. Name the course folder, which holds it."
        )
    try:
        course.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise click.ClickException(
            f"{course}: cannot be used as a folder ({error.strerror}). Name another."
        ) from error
    if shortcut:
        from exgen.desk.launcher.shortcut import write_shortcut

        click.echo(f"Wrote {write_shortcut(course)}\nDouble-click it, there or on your desktop.")
        return

    import threading
    import webbrowser

    from exgen.desk.server import run_desk

    def announce(address: str) -> None:
        click.echo(f"The desk is at {address}\nKeep this window open. Ctrl+C closes the desk.")
        if not no_browser:  # Some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    run_desk(course, port, announce)
