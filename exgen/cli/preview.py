import click


@click.command("preview")
@click.argument("problem", metavar="PATH")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=0,
    metavar="N",
    help="The port to use. By default, any free port.",
)
@click.option("--no-browser", is_flag=True, help="Print the address, and do not open it.")
def command(problem: str, port: int, no_browser: bool) -> None:
    """Show a problem in the browser while you write it.

    PATH is its folder, or a built-in id. The page reloads when you save, and only this computer
    can open it.
    """
    import threading
    import webbrowser

    from exgen.authoring.edited_problem import folder_to_preview
    from exgen.authoring.preview import HOST, listen_locally, preview_app
    from exgen.site.serving.server import run_one, url_of

    app = preview_app(folder_to_preview(problem))
    with listen_locally(port) as listener:
        url = url_of(listener, HOST)
        click.echo(f"Previewing at {url}")
        click.echo("Press Ctrl+C to stop.", err=True)
        if not no_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
        run_one(app, listener)
