"""The site under load, on loopback, with its shipped limits and SQLite.

The server is `exgen serve DIR` with its default workers. Requests are those that a browser with
JavaScript sends, all from one address. The checks fit in that address's allowance for a burst, so
they show the server's capacity, not the rate limit.
"""

import asyncio
import csv
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from benchmarks.workload import Row
from exgen.model.banks.loading import Bank
from exgen.model.exercises.exercise import Exercise
from exgen.records.handed_in import stored_submissions
from exgen.site.courses.secrecy import secrets_in
from exgen.site.practice.series import Series
from exgen.storage.links import LINKS_NAME
from grader.keys.key import Key, Variant
from grader.keys.key_file import read_key

PROBLEMS = (
    *("t-section-column", "open-link-chain", "masonry-pier"),
    *("c-clamp", "composite-bar", "beam-selection"),
)
STUDENTS = 300
CHECKS = 6000
CHECKERS = 30
VARIANTS_OF_EACH = 20
WRONG_SHARE = 0.3
PATIENCE_SECONDS = 120


class Connection:
    """The least HTTP that will do, so that the client leaves the cores to the server."""

    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._reader, self.writer = reader, writer

    async def send(self, request: bytes) -> bytes:
        """The body of a 200 response, or nothing."""
        self.writer.write(request)
        head = await self._reader.readuntil(b"\r\n\r\n")
        body = await self._reader.readexactly(int(re.findall(rb"content-length: (\d+)", head)[0]))
        return body if head.startswith(b"HTTP/1.1 200") else b""


def get(path: str) -> bytes:
    return f"GET {path} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode()


def post(path: str, variant: Variant, chance: random.Random) -> bytes:
    """Every part answered, some wrongly, and never twice alike: no cache can hold the marks."""
    form = {"code": variant.code}
    for part in variant.entry.parts:
        answer = variant.answers[part.name]
        spread = 0.3 if chance.random() < WRONG_SHARE else 0.005
        number = answer.value * (1 + chance.uniform(-spread, spread))
        form[part.letter] = chance.choice(answer.options) if answer.options else f"{number:.6g}"
    body = urlencode(form)
    return (
        f"POST {path} HTTP/1.1\r\nHost: localhost\r\nX-Update: 1\r\nContent-Length: {len(body)}\r\n"
        f"Content-Type: application/x-www-form-urlencoded\r\n\r\n{body}"
    ).encode()


async def connect(port: int, count: int) -> list[Connection]:
    return [Connection(*await asyncio.open_connection("127.0.0.1", port)) for _ in range(count)]


async def practise(port: int, key: Key) -> tuple[float, int]:
    """Checks a second, and how many failed."""
    chance, bank, pages = random.Random(1), Bank(), []
    withheld = secrets_in(key)
    (reader,) = await connect(port, 1)
    for id in PROBLEMS:
        series = Series(Exercise(bank.by_id(id)), withheld)
        for number in range(1, VARIANTS_OF_EACH + 1):
            path, draw = f"/p/{id}/si/{number}", series.draw(number)
            if draw and await reader.send(get(path)):
                pages.append((path, draw.variant))
    requests = iter([post(*chance.choice(pages), chance) for _ in range(CHECKS)])
    connections = [reader, *await connect(port, CHECKERS - 1)]  # By now every worker has started.

    async def failures(connection: Connection) -> int:
        return sum([b"verdict" not in await connection.send(request) for request in requests])

    start = time.perf_counter()
    failed = sum(await asyncio.gather(*map(failures, connections)))
    rate = CHECKS / (time.perf_counter() - start)
    for connection in connections:
        connection.writer.close()
    return rate, failed


async def hand_in(port: int, key: Key, paths: list[str]) -> tuple[list[float], int]:
    """For each question in turn, everyone opens it and then hands it in at the same instant."""
    chance, connections = random.Random(2), await connect(port, STUDENTS)
    waits: list[float] = []

    async def fails(connection: Connection, request: bytes, start: float) -> bool:
        body = await connection.send(request)
        waits.append(time.perf_counter() - start)
        return b"Stored" not in body

    failed = 0
    for index in range(len(PROBLEMS)):
        pages = [f"{path}?q={index + 1}" for path in paths]
        await asyncio.gather(*map(Connection.send, connections, map(get, pages)))
        variants = [student.variants[index] for student in key.students]
        requests = [post(*each, chance) for each in zip(pages, variants, strict=True)]
        starts = [time.perf_counter()] * STUDENTS
        failed += sum(await asyncio.gather(*map(fails, connections, requests, starts)))
    for connection in connections:
        connection.writer.close()
    return sorted(waits), failed


def built(scratch: Path) -> Path:
    assignment, folder = scratch / "load.toml", scratch / "load"
    problems = "".join(f'[[problem]]\nid = "{id}"\n' for id in PROBLEMS)
    settings = 'seed = "load"\n[site]\nurl = "http://127.0.0.1"\n[moodle]\nvariants = 1\n'
    assignment.write_text(settings + problems, encoding="utf-8")
    arguments = [str(assignment), "--count", str(STUDENTS), "-o", str(folder), "--format", "moodle"]
    subprocess.run(
        [sys.executable, "-m", "exgen", "build", *arguments], check=True, capture_output=True
    )
    return folder


def wait_for_site(port: int) -> None:
    for _ in range(10 * PATIENCE_SECONDS):
        with suppress(OSError), closing(HTTPConnection("127.0.0.1", port, timeout=10)) as probe:
            probe.request("GET", "/static/site.css")
            probe.getresponse().read()
            return
        time.sleep(0.1)
    raise TimeoutError("The site did not start.")


@contextmanager
def served(folder: Path) -> Iterator[int]:
    """Without EXGEN_DATABASE, which could send the load to a real record."""
    environment = {name: value for name, value in os.environ.items() if name != "EXGEN_DATABASE"}
    command = [sys.executable, "-m", "exgen", "serve", str(folder), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
        try:
            assert server.stdout
            port = int(re.findall(r":(\d+)/", server.stdout.readline())[0])
            wait_for_site(port)
            yield port
        finally:
            server.terminate()


def measure() -> list[Row]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = built(Path(scratch))
        key = read_key(folder)
        with served(folder) as port:
            with (folder / LINKS_NAME).open(encoding="utf-8-sig", newline="") as file:
                paths = [urlsplit(row["link"]).path for row in csv.DictReader(file)]
            rate, unchecked = asyncio.run(asyncio.wait_for(practise(port, key), PATIENCE_SECONDS))
            rush = asyncio.wait_for(hand_in(port, key, paths), PATIENCE_SECONDS)
            waits, failed = asyncio.run(rush)
        stored = stored_submissions(folder, key, None)
    lost = len(waits) - sum(len(attempt.work) for attempt in (stored.attempts if stored else []))
    p95 = waits[round(0.95 * len(waits)) - 1] * 1000
    return [
        ("Practice checks a second", f"{rate:,.0f}, {unchecked} errors", "at least 500"),
        (
            f"{STUDENTS} students handing in at once, p95",
            f"{p95:.0f} ms, {max(failed, lost)} errors",
            "under 600 ms, no error",
        ),
    ]
