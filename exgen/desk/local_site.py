"""The students' site, run from the desk for a class on the local network.

It has a process of its own, so that a build does not slow a hand-in. It ends when the desk does.
"""

import multiprocessing
import signal
import socket
import threading
from contextlib import suppress
from ipaddress import ip_address
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any, NamedTuple

import ifaddr

from grader.errors import InputError

USUAL_PORT = 8000
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vmware", "virtual", "vpn", "tun", "utun")
_STOP_SECONDS = 20


class NetworkAddress(NamedTuple):
    address: str
    adapter: str


def network_addresses() -> list[NetworkAddress]:
    """This computer's, the likeliest first. The system lists them, so nothing is sent."""
    found = [
        NetworkAddress(ip.ip, adapter.nice_name)
        for adapter in ifaddr.get_adapters()
        for ip in adapter.ips
        if isinstance(ip.ip, str)  # IPv6 addresses are too long to type.
        and not (ip_address(ip.ip).is_loopback or ip_address(ip.ip).is_link_local)
    ]
    return sorted(found, key=lambda each: any(word in each.adapter.lower() for word in _VIRTUAL))


class LocalSite:
    def __init__(self, course: Path) -> None:
        self._course, self.host, self._url = course, "", ""
        self._process: BaseProcess | None = None
        self._pipe: Any = None  # Its class depends on the system.

    @property
    def url(self) -> str:
        """Empty unless the site is running."""
        return self._url if self._process and self._process.is_alive() else ""

    def start(self, host: str, database_url: str | None) -> list[str]:
        """Returns warnings, once the site takes requests."""
        self.stop()
        context = multiprocessing.get_context("spawn")
        self._pipe, other_end = context.Pipe()
        arguments = (self._course, database_url, host, other_end)
        self._process = context.Process(target=_serve, args=arguments, daemon=True)
        with other_end:
            self._process.start()
        try:
            url, lines = self._pipe.recv()
        except EOFError:
            url, lines = "", ["The desk's own window may show the reason."]
        if not url:
            self.stop()
            raise InputError(f"The site did not start. {' '.join(lines)}")
        self.host, self._url = host, url
        return list(lines)

    def stop(self) -> None:
        """Hand-ins that have begun are finished first."""
        if self._process:
            self._pipe.close()
            self._process.join(_STOP_SECONDS)
            self._process.kill()
            self._process, self._url = None, ""


def _serve(course_folder: Path, database_url: str | None, host: str, pipe: Any) -> None:
    """Sends its address and warnings, or no address and an error. Ends when the pipe closes."""
    from exgen.site.access.link_lists import LinkLists
    from exgen.site.serving.server import Settings, run_one, url_of

    def stop_with_desk() -> None:
        with suppress(EOFError, OSError):
            pipe.recv()
        signal.raise_signal(signal.SIGTERM)

    try:
        listener, settings = _listener(host), Settings((), course_folder, database_url)
        course = settings.course()
        assert course
        lists = LinkLists(course, url := url_of(listener, host))
        app, warnings = settings.app(course), list(map(str, lists.write()))
    except InputError as error:
        pipe.send(("", [str(error)]))
        return
    pipe.send((url, warnings))
    threading.Thread(target=stop_with_desk, daemon=True).start()
    with listener, lists.keep_updated():
        run_one(app, listener)


def _listener(host: str) -> socket.socket:
    """The same port each time if it is free, so that the students' links stay the same."""
    from exgen.site.serving.server import listen

    try:
        return listen(host, USUAL_PORT)
    except InputError:
        return listen(host, 0)
