"""Running the site on uvicorn, in one process or several."""

import gc
import json
import logging
import os
import socket
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import uvicorn
from starlette.types import ASGIApp

from exgen.model.bank import Bank
from exgen.site.app import create_app
from grader.errors import InputError

_SETTINGS_VARIABLE = "EXGEN_SITE_SETTINGS"
_EVERY_ADDRESS = ("0.0.0.0", "::")
_BACKLOG = 2048
_OPTIONS: dict[str, Any] = {
    "access_log": False,  # It would list every private link.
    "ws": "none",  # Nor may a refused WebSocket log its path.
    "log_level": "warning",
    "server_header": False,
    "backlog": _BACKLOG,
    "timeout_keep_alive": 30,
    "timeout_graceful_shutdown": 10,
}


@dataclass(frozen=True)
class Settings:
    banks: list[str]
    folder: str | None
    database_url: str | None

    def app(self) -> ASGIApp:
        logging.basicConfig(format="%(asctime)s %(levelname)s: %(message)s")
        problems = list(Bank([Path(bank) for bank in self.banks]))
        app = create_app(problems, Path(self.folder) if self.folder else None, self.database_url)
        # At its usual pace the collector walks the whole key again and again during a rush.
        gc.set_threshold(50_000, 20, 20)
        return app


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][0]
        listener = socket.create_server((host, port), family=family, backlog=_BACKLOG)
    except (OSError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", error)).partition(" (while")[0]
        raise InputError(
            f"Cannot listen on {host}, port {port} ({cause}). Check --host, stop the program "
            "that has the port, or choose another with --port."
        ) from error
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def url_of(listener: socket.socket, host: str) -> str:
    name = socket.gethostname() if host in _EVERY_ADDRESS else host
    return f"http://{f'[{name}]' if ':' in name else name}:{listener.getsockname()[1]}"


def run_one(app: ASGIApp, listener: socket.socket) -> None:
    with suppress(KeyboardInterrupt):
        uvicorn.Server(uvicorn.Config(app, **_OPTIONS)).run([listener])


def run_workers(settings: Settings, listener: socket.socket, workers: int) -> None:
    """Workers are spawned, not forked, so they get their settings from the environment."""
    os.environ[_SETTINGS_VARIABLE] = json.dumps(asdict(settings))
    host, port = listener.getsockname()[:2]
    listener.close()  # uvicorn takes over a socket only by its descriptor, which Windows lacks.
    factory = f"{__name__}:{worker_app.__name__}"
    uvicorn.run(factory, factory=True, host=host, port=port, workers=workers, **_OPTIONS)


def worker_app() -> ASGIApp:
    return Settings(**json.loads(os.environ[_SETTINGS_VARIABLE])).app()
