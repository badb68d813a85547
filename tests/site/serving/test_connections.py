"""Visitors who hang up or send too much, over real sockets."""

import socket
import struct
import sys
from contextlib import suppress
from urllib.parse import urlsplit

import pytest

from tests.site.homework import serving, visit

GET = b"GET /static/site.css HTTP/1.1\r\nHost: x\r\n"
CHUNKED = b"POST /none HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n0\r\n"


@pytest.fixture(scope="module")
def url():
    with serving() as (_, url):
        visit(url)
        yield url


def connect(url):
    return socket.create_connection(("127.0.0.1", urlsplit(url).port), timeout=60)


def test_visitors_who_reset_do_not_stop_the_site():
    at_once = struct.pack("HH" if sys.platform == "win32" else "ii", 1, 0)
    with serving() as (server, url):
        for sent in (b"", GET, GET + b"\r\n") * 30:
            with connect(url) as visitor:
                visitor.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, at_once)
                visitor.sendall(sent)
        assert "Practice" in visit(url)
        server.terminate()
        assert "Traceback" not in server.stderr.read()


@pytest.mark.parametrize(
    ("start", "filler"),
    [(GET + b"Cookie: ", b"a"), (GET, b"A: b\r\n"), (b"GET /", b"a"), (CHUNKED + b"A: ", b"b")],
    ids=["one header", "many headers", "address", "trailer"],
)
def test_an_endless_head_is_cut_off(url, start, filler):
    with connect(url) as visitor, pytest.raises(ConnectionError):
        visitor.sendall(start)
        for _ in range(300):
            visitor.sendall(filler * (100_000 // len(filler)))
    assert "Practice" in visit(url)


def test_large_cookies_pass_on_every_request_and_larger_are_explained(url):
    def request(size):
        return GET + b"Cookie: " + b"a" * size + b"\r\n\r\n"

    replies = b""
    with connect(url) as visitor, suppress(ConnectionError):
        for count in (1, 2, 3):
            visitor.sendall(request(40_000))
            while replies.count(b"HTTP/1.1 ") < count:
                replies += visitor.recv(1_000_000) or pytest.fail("The site hung up.")
        visitor.sendall(request(70_000)[:64_001])
        while more := visitor.recv(1_000_000):
            replies += more
    assert replies.count(b"HTTP/1.1 200") == 3
    assert b"HTTP/1.1 431" in replies
