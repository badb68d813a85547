"""The files that run the server under systemd and put it behind nginx."""

import re
import sys
from pathlib import Path
from urllib.parse import urlsplit

import jinja2

from exgen.resources import data_folder
from grader.errors import InputError
from grader.files import write_atomically

FILES = {
    "etc/sysusers.d/exgen.conf": "user.conf",
    "etc/tmpfiles.d/exgen.conf": "folders.conf",
    "etc/systemd/system/exgen.service": "exgen.service",
    "etc/systemd/system/exgen-backup.service": "exgen-backup.service",
    "etc/systemd/system/exgen-backup.timer": "exgen-backup.timer",
    "etc/nginx/conf.d/exgen.conf": "nginx.conf",
}
"""Each file's place on the server, and its template."""
_URL = re.compile(r"https://[A-Za-z0-9][A-Za-z0-9.-]*(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*")
_PATH = re.compile(r"(/[A-Za-z0-9._+-]+)+")
_HIDDEN_FROM_SERVICE = ("/home", "/root", "/run/user", "/tmp", "/var/tmp")


def service_files(
    folder: Path, backups: Path, url: str, port: int, keep_days: int
) -> dict[str, str]:
    url = url.strip().rstrip("/")
    if not _URL.fullmatch(url):
        raise InputError(
            "--url: write the server's whole address, with https and no port, such as "
            "https://exgen.example.edu."
        )
    paths = {"folder": folder, "backups": backups, "python": Path(sys.executable)}
    plain = {name: _plain(path) for name, path in paths.items()}
    if Path(plain["backups"]).is_relative_to(plain["folder"]):
        raise InputError(f"--backups: {backups} is inside {folder}. Name a folder outside it.")
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(data_folder("templates") / "service"),
        undefined=jinja2.StrictUndefined,
        keep_trailing_newline=True,
        trim_blocks=True,
    )
    address = urlsplit(url)
    values = {"url": url, "host": address.netloc, "prefix": address.path, "port": port}
    return {
        place: environment.get_template(name).render(**plain, **values, keep_days=keep_days)
        for place, name in FILES.items()
    }


def hidden_path_warnings(*paths: Path) -> list[str]:
    return [
        f"The service cannot see {path}, because it is kept out of home and temporary folders. "
        "Use a place under /opt, /srv or /var."
        for path in (*paths, Path(sys.executable))
        if any(map(path.absolute().is_relative_to, _HIDDEN_FROM_SERVICE))
    ]


def install(files: dict[str, str], root: Path) -> list[str]:
    """Returns a line for each file. One that is there stays, since certbot edits nginx's."""
    lines = []
    for place, text in files.items():
        path = root / place
        try:
            if not path.exists():
                write_atomically(path, text.encode())
                path.chmod(0o644)
                lines.append(f"Wrote {path}")
            elif path.read_bytes() != text.encode():
                lines.append(f"Kept {path}, which differs. To get a new one, delete it first.")
        except OSError as error:
            raise InputError(
                f"{path}: cannot be written ({error.strerror}). Run as root."
            ) from error
    return lines


def _plain(path: Path) -> str:
    """Each kind of file has its own rules for quoting, so a path must need none."""
    text = path.as_posix() if path.root else path.absolute().as_posix()
    if not _PATH.fullmatch(text):
        raise InputError(
            f"{path}: use a path of only the letters a to z, digits and . _ + -, on Linux."
        )
    return text
