"""Running the site on uvicorn, in one process or several."""

import gc
import logging
import multiprocessing
import os
import signal
import socket
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from ipaddress import ip_address
from pathlib import Path
from typing import Any

import uvicorn
from starlette.types import ASGIApp

from exgen.garbage_collection import collect_rarely
from exgen.model.banks.loading import Bank
from exgen.site.app import create_app
from exgen.site.courses.course import Course
from exgen.site.serving.connections import HeaderLimitedHttp, WindowsServer
from exgen.site.serving.workers import worker_processes
from grader.errors import InputError

_EVERY_ADDRESS = ("0.0.0.0", "::")
_BACKLOG = 2048
_log = logging.getLogger(__name__)
_OPTIONS: dict[str, Any] = {
    "access_log": False,  # It would list every private link.
    "http": HeaderLimitedHttp,
    "ws": "none",  # Nor may a refused WebSocket log its path.
    "log_level": "warning",
    "server_header": False,
    "backlog": _BACKLOG,
    "timeout_keep_alive": 30,
    "timeout_graceful_shutdown": 10,
}


@dataclass(frozen=True)
class Settings:
    """All that a spawned worker needs to make the site for itself."""

    banks: tuple[Path, ...]
    folder: Path | None
    database_url: str | None

    def course(self, earlier_urls: Sequence[str] = ()) -> Course | None:
        start_logging()
        return Course(self.folder, self.database_url, earlier_urls) if self.folder else None

    def app(self, course: Course | None) -> ASGIApp:
        return create_app(list(Bank(self.banks)), course)

    def worker_app(self) -> ASGIApp:
        return self.app(self.course())


def start_logging() -> None:
    logging.basicConfig(format="%(asctime)s %(levelname)s: %(message)s")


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


def is_local(listener: socket.socket) -> bool:
    return ip_address(listener.getsockname()[0]).is_loopback


def default_workers() -> int:
    """Two are enough for a class. On Windows a shared port limits each to 512 connections."""
    return 1 if sys.platform == "win32" else min(2, os.cpu_count() or 1)


def run_one(app: ASGIApp, listener: socket.socket) -> None:
    with suppress(KeyboardInterrupt):
        _server(app, 1).run([listener])


def run_workers(
    app: ASGIApp, make_app: Callable[[], ASGIApp], listener: socket.socket, workers: int
) -> None:
    """This process is the first worker, and the others end with it, however it ends.

    Each of the others calls `make_app`, which must survive pickling.
    uvicorn's own supervisor would outlive a closed terminal, and its workers a kill.
    """
    if workers > 1:
        _allow_port_reuse(listener)
    server, extra_worker = (
        _server(app, workers),
        partial(_run_extra_worker, make_app, listener, workers),
    )
    with (
        suppress(KeyboardInterrupt),
        worker_processes(extra_worker, workers - 1, lambda: server.should_exit),
    ):
        server.run([listener])


def _run_extra_worker(
    make_app: Callable[[], ASGIApp], listener: socket.socket, workers: int
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # On Windows it is not inherited.
    try:
        server = _server(make_app(), workers)
    except InputError as error:
        _log.error("A worker did not start. %s", error)
        sys.exit(1)

    def stop_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            server.should_exit = True

    threading.Thread(target=stop_with_parent, daemon=True).start()
    server.run([_worker_socket(listener)])


def _allow_port_reuse(listener: socket.socket) -> None:
    """Only once it is bound, so that a second site on this port is still refused."""
    if sys.platform == "linux":
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)


def _worker_socket(listener: socket.socket) -> socket.socket:
    """On Linux each worker has its own socket, and the kernel spreads connections over them.

    With one shared socket, the worker that wakes first would accept every waiting connection.
    """
    if sys.platform != "linux":
        return listener
    with listener:
        address, family = listener.getsockname(), listener.family
    own = socket.create_server(address, family=family, backlog=_BACKLOG, reuse_port=True)
    own.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return own


def _server(app: ASGIApp, workers: int) -> uvicorn.Server:
    """`workers` only tells uvicorn that the socket is shared, which Windows must know."""
    collect_rarely()  # A spawned process does not inherit the setting.
    gc.freeze()  # Searching all that has been loaded would hold up a request for 0.3 s.
    kind = WindowsServer if sys.platform == "win32" and workers == 1 else uvicorn.Server
    return kind(uvicorn.Config(app, workers=workers, **_OPTIONS))
