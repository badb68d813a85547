"""Running the desk on this computer alone."""

import secrets
import socket
import threading
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import uvicorn

from exgen.desk.app import create_app
from exgen.desk.serving.guard import LOOPBACK
from exgen.desk.serving.state import Desk
from grader.errors import InputError

_USUAL_PORTS = range(20_000, 32_000)  # Below those that systems hand out by themselves.


def _listener(course: Path, port: int) -> socket.socket:
    """A course gets the same port each time, since a browser keeps unsaved typing by port."""
    if not port:
        usual = _USUAL_PORTS[zlib.crc32(bytes(course.resolve())) % len(_USUAL_PORTS)]
        with suppress(OSError):
            return socket.create_server((LOOPBACK, usual))
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        raise InputError(f"Port {port} cannot be used. Choose another, or leave it out.") from error


def run_desk(course: Path, port: int, announce: Callable[[str], None]) -> None:
    """Until it is closed or interrupted. `announce` gets its address."""
    listener = _listener(course, port)
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    port, secret = listener.getsockname()[1], secrets.token_urlsafe(24)

    def close() -> None:
        server.should_exit = True

    desk = Desk(course, close)
    config = uvicorn.Config(
        create_app(desk, secret, port),
        access_log=False,  # It would list the secret.
        log_level="warning",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=2,
    )
    server = uvicorn.Server(config)
    announce(f"http://{LOOPBACK}:{port}/{secret}/")
    # Only now, since loading a problem diverts standard output for every thread.
    threading.Thread(target=desk.catalogue.entries, daemon=True).start()
    with listener, suppress(KeyboardInterrupt):
        server.run([listener])
    desk.local_site.stop()
