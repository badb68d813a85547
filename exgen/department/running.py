"""Starting the server: its web workers, and one more process for all that staff do.

A build, a scan or the marking of a class therefore never runs in a process that takes hand-ins.
"""

import asyncio
import logging
import multiprocessing
import os
import secrets
import shutil
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from starlette.types import ASGIApp

from exgen.department.app import DepartmentApp
from exgen.department.deletion import finish_deletions
from exgen.department.folder import Department, set_up
from exgen.department.forwarding import Forwarder, answer_forwarded
from exgen.model.banks.loading import Bank
from exgen.records.location import DATABASE_VARIABLE
from exgen.records.staff import WHOLE_SERVER
from exgen.site.serving.server import default_workers, listen, run_workers, start_logging, url_of
from exgen.site.serving.workers import worker_processes
from grader.errors import InputError
from grader.files import write_atomically

ADMINISTRATOR_LINK_NAME = "administrator-link.txt"
_DESK_NICENESS = 5
_SCRATCH_SECONDS = 86400
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Settings:
    """All that a spawned process needs."""

    root: Path
    database_url: str | None
    own_url: str
    banks: tuple[Path, ...]
    forwarder: Forwarder

    def department(self) -> Department:
        start_logging()
        if self.database_url:  # Building and marking find a course's answers by it.
            os.environ[DATABASE_VARIABLE] = self.database_url
        return Department(self.root, self.database_url, self.own_url)

    def worker_app(self) -> ASGIApp:
        return DepartmentApp(self.department(), list(Bank(self.banks)), self.forwarder)


def run_department(
    root: Path,
    database_url: str | None,
    public_url: str | None,
    banks: tuple[Path, ...],
    host: str,
    port: int,
    workers: int | None,
    say: Callable[[str], None],
    shows_link: bool,
) -> None:
    """Until it is interrupted. The administrator's link is said only if `shows_link`."""
    with listen(host, port) as listener, socket.create_server(("127.0.0.1", 0)) as desk_listener:
        set_up(root, public_url)
        forwarder = Forwarder(desk_listener.getsockname(), secrets.token_bytes(32))
        settings = _Settings(root, database_url, url_of(listener, host), banks, forwarder)
        department = settings.department()
        _clear_old_scratch(department)
        department.reopen_all()
        finish_deletions(department)
        link, link_file = (
            _administrator_link(department),
            department.private / ADMINISTRATOR_LINK_NAME,
        )
        write_atomically(link_file, f"{link}\n".encode())
        app = DepartmentApp(department, list(Bank(banks)), forwarder)
        lines = [
            f"Listening at {settings.own_url}/",
            *(f"  {department.url}/{course.name}/" for course in department.courses()),
            *(f"  Not served: {fault}" for fault in department.faults.values()),
            f"The administrator's sign-in link: {link if shows_link else link_file}",
            "Press Ctrl+C to stop.",
        ]
        say("\n".join(lines))
        with worker_processes(partial(_run_desks, settings, desk_listener), 1, lambda: False):
            run_workers(app, settings.worker_app, listener, workers or default_workers())


def _administrator_link(department: Department) -> str:
    """Whoever can read the server's files is its administrator, and cannot be locked out."""
    member = department.staff.add(WHOLE_SERVER, "Administrator", "administrator", "the server")
    department.staff.set_role(member, "administrator")
    return department.invitation(member)


def _clear_old_scratch(department: Department) -> None:
    """What a kill has left. Newer folders may be in use on another machine."""
    for folder in department.private.glob("scratch/*"):
        if folder.stat().st_mtime < time.time() - _SCRATCH_SECONDS:
            shutil.rmtree(folder, ignore_errors=True)


def _run_desks(settings: _Settings, listener: socket.socket) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()

    from exgen.department.staff_app import StaffApp

    try:
        app = StaffApp(settings.department())
    except InputError as error:
        _log.error("The desk did not start. %s", error)
        sys.exit(1)
    if sys.platform != "win32":
        os.nice(_DESK_NICENESS)
    asyncio.run(answer_forwarded(app, listener, settings.forwarder.secret))


def _end_with_parent() -> None:
    """At once, as every job writes all or nothing."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
