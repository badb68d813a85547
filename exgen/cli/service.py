from pathlib import Path
from urllib.parse import urlsplit

import click

from exgen.cli.console import keep_days_option, warn


@click.command("service")
@click.argument("folder", metavar="[DIR]", default="/srv/exgen", type=click.Path(path_type=Path))
@click.option("--url", required=True, metavar="URL", help="The address that people will use.")
@click.option(
    "--port",
    default=8000,
    metavar="N",
    type=click.IntRange(1024, 65535),
    show_default=True,
    help="The port on which exgen listens, behind nginx.",
)
@click.option(
    "--backups",
    default="/var/backups/exgen",
    metavar="DIR",
    type=click.Path(path_type=Path),
    show_default=True,
    help="The folder for the nightly backups.",
)
@keep_days_option
@click.option(
    "--install",
    "root",
    metavar="ROOT",
    type=click.Path(path_type=Path),
    help="Write the files under ROOT, which is usually /, and do not print them.",
)
def command(
    folder: Path, url: str, port: int, backups: Path, keep_days: int, root: Path | None
) -> None:
    """Print the files that run a server under systemd and nginx.

    DIR is the folder for the courses, by default /srv/exgen. The files make a user, a restricted
    service, a nightly backup and the proxy.
    """
    from exgen.department.service import hidden_path_warnings, install, service_files

    files = service_files(folder, backups, url, port, keep_days)
    warn(hidden_path_warnings(folder, backups))
    if root is None:
        click.echo("\n".join(f"### /{place}\n{text}" for place, text in files.items()))
        return
    lines = [
        *install(files, root),
        "Now run:",
        "  systemd-sysusers && systemd-tmpfiles --create exgen.conf",
        "  systemctl enable --now exgen exgen-backup.timer",
        f"  certbot --nginx --redirect -d {urlsplit(url.strip()).netloc}",
        f"Then open the link in {folder}/.server/administrator-link.txt",
    ]
    click.echo("\n".join(lines))
