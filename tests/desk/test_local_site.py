"""The site that the desk starts for a class. Loopback stands in for the local network."""

import re
import socket
import subprocess
import sys
import time
from urllib.parse import urlsplit

import ifaddr
import pytest

from exgen.desk import local_site
from tests.department.server import first_answer
from tests.site.homework import text_of, visit

LOOPBACK = local_site.NetworkAddress("127.0.0.1", "Test")
START_AND_WAIT = """
import sys, pathlib
from exgen.desk.local_site import LocalSite
site = LocalSite(pathlib.Path(sys.argv[1]))
site.start("127.0.0.1", None)
print(site.url, flush=True)
sys.stdin.read()
"""


@pytest.fixture
def on_loopback(monkeypatch):
    monkeypatch.setattr(local_site, "network_addresses", lambda: [LOOPBACK])


def is_listening(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlsplit(url).port)) == 0


def test_the_likeliest_address_comes_first(monkeypatch):
    held = {
        "lo": "127.0.0.1",
        "docker0": "172.17.0.1",
        "eth0": "169.254.3.4",
        "Wi-Fi": "192.168.1.7",
    }
    adapters = [
        ifaddr.Adapter(n, n, [ifaddr.IP(a, 24, n), ifaddr.IP(("fe80::1", 0, 1), 64, n)])
        for n, a in held.items()
    ]
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: adapters)
    assert local_site.network_addresses() == [("192.168.1.7", "Wi-Fi"), ("172.17.0.1", "docker0")]


def test_a_class_hands_in_and_the_desk_marks_it(built, on_loopback):
    assert built.post("network/start", address="0.0.0.0")["field"] == "address"
    try:
        built.do("network/start", address="127.0.0.1")
        url = re.search(r'id="address">(.*?)<', built.get("network").text)[1]
        assert "not encrypted" in built.get("network").text
        link = re.search(rf"Ana Sample.*?({url}s/\w+/)", text_of(built.get("network/links")))[1]
        assert "Stored:" in visit(f"{link}hw1", first_answer(built.course / "hw1", "s1"))
    finally:
        built.do("network/stop")
    assert not is_listening(url)
    assert "The site is stopped" in built.get("network").text
    built.do("a/hw1/mark", feedback="none")
    assert "1 of 3 students handed in" in built.get("a/hw1/marks").text


def test_a_site_that_cannot_start_says_why(lecturer, on_loopback):
    lecturer.write("instructor/submissions.sqlite", "Not a database, and long enough to be read.")
    assert "did not start" in lecturer.post("network/start", address="127.0.0.1")["error"]
    assert "The site is stopped" in lecturer.get("network").text


def test_the_site_ends_when_the_desk_is_killed(lecturer):
    command = [sys.executable, "-c", START_AND_WAIT, lecturer.course]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as desk:
        url = desk.stdout.readline().strip()
        assert '"ok"' in visit(f"{url}/health")
        desk.kill()
    deadline = time.monotonic() + 60
    while is_listening(url):
        assert time.monotonic() < deadline
        time.sleep(0.1)
