"""`exgen serve` itself, in its own process."""

import csv
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from http.client import HTTPException
from itertools import count
from urllib.parse import urlsplit

import pytest
from click.testing import CliRunner

from exgen.cli import main
from exgen.records.store import Store
from exgen.records.submission import DATABASE_NAME
from exgen.site.access import link_lists
from exgen.site.access.link_lists import LinkLists
from exgen.site.courses.course import Course
from exgen.site.serving.server import listen
from grader.errors import InputError
from grader.files import read_text
from tests.site.homework import Homework, serving, visit

OPEN_ENDED = '[schedule]\nattempts = 100\nfeedback = "deferred"\n'


def options(database_url):
    return ["--database", database_url] if database_url else []


@contextmanager
def lists_of(homework, url="http://127.0.0.1:8000"):
    course = Course(homework.folder, None)
    with course.store:
        yield LinkLists(course, url)


def links_in(homework):
    lines = read_text(homework.folder / "instructor/links.csv").splitlines()
    return {row["student_id"]: row["link"] for row in csv.DictReader(lines)}


def test_a_kill_loses_nothing_acknowledged_and_no_token_is_logged(tmp_path, database_url):
    ids = [f"s{number}" for number in range(8)]
    homework, acknowledged = Homework(tmp_path, OPEN_ENDED, ids), []
    with serving(homework.folder, *options(database_url)) as (server, _):
        links = links_in(homework)

        def hand_in_until_it_dies(id):
            for entry in map(str, count(1)):
                try:
                    reply = visit(links[id], homework.form(id, a=entry))
                except (OSError, HTTPException):
                    return
                if "Stored: (a)" not in reply:
                    return
                acknowledged.append((id, entry))
                if len(acknowledged) >= 80:
                    server.kill()

        with ThreadPoolExecutor(8) as pool:
            list(pool.map(hand_in_until_it_dies, ids))
        server.kill()
        log = server.stdout.read() + server.stderr.read()
    with Store(homework.folder, database_url) as store:
        kept = {(row.student, row.typed) for own in store.histories().values() for row in own}
    assert len(acknowledged) >= 80
    assert kept >= set(acknowledged)
    tokens = [homework.links.lecturer_token(), *map(homework.links.student_token, ids)]
    assert "lecturer-link.txt" in log
    assert not any(token in log for token in tokens)


def test_several_workers_keep_one_attempt_limit(tmp_path, database_url):
    homework = Homework(tmp_path, "[schedule]\nattempts = 2\n")
    with (
        serving(homework.folder, "--workers", 2, *options(database_url)) as (_, url),
        ThreadPoolExecutor(12) as pool,
    ):
        forms = [homework.form("ann", a=f"9{number}") for number in range(24)]
        replies = list(pool.map(lambda form: visit(url + homework.path("ann"), form), forms))
    assert sum("Stored: (a)" in reply for reply in replies) == 2


@pytest.mark.parametrize("ending", ["terminate", "kill"])
def test_no_worker_outlives_the_command(homework, ending):
    with serving(homework.folder, "--workers", 3) as (server, url):
        getattr(server, ending)()
        _, log = server.communicate(timeout=120)  # Every worker holds these pipes open.
    assert "Traceback" not in log
    with pytest.raises(ConnectionRefusedError):
        for _ in range(100):  # Windows frees a dead process's port a moment after its pipes.
            with suppress(ConnectionResetError):
                socket.create_connection(("127.0.0.1", urlsplit(url).port)).close()
            time.sleep(0.1)


@pytest.mark.parametrize(
    ("settings", "warns"), [("", True), ('[site]\nurl = "https://example.edu"\n', False)]
)
def test_links_that_only_this_computer_can_open_are_warned_of(tmp_path, settings, warns):
    with serving(Homework(tmp_path, settings).folder, "--workers", 1) as (server, _):
        server.terminate()
        assert ("only on this computer" in server.stderr.read()) == warns


def test_a_late_student_is_listed_without_a_restart(homework, monkeypatch):
    monkeypatch.setattr(link_lists, "_CHECK_SECONDS", 0.2)
    url = "http://127.0.0.1:8000"
    with lists_of(homework) as lists, lists.keep_updated():
        lists.write()
        homework.build(["ann", "bob", "cy"])
        for _ in range(600):
            if "cy" in links_in(homework):
                break
            time.sleep(0.1)
    assert links_in(homework) == {id: url + homework.path(id) for id in ("ann", "bob", "cy")}


def test_damage_inside_the_database_stops_the_start(homework):
    Course(homework.folder, None).store.close()
    file = homework.folder / DATABASE_NAME
    damaged = file.read_bytes()[:-4096] + b"\xff" * 4096  # The last page indexes the submissions.
    file.write_bytes(damaged)
    result = CliRunner().invoke(main, ["serve", str(homework.folder), "--port", "0"])
    assert (result.exit_code, "backup" in result.stderr) == (1, True)
    assert file.read_bytes() == damaged


def test_links_use_the_assignments_address_and_an_edited_list_is_kept(tmp_path):
    homework = Homework(tmp_path, '[site]\nurl = "https://example.edu/mech"\n')
    with lists_of(homework) as opened:
        assert opened.write() == []
    assert links_in(homework)["ann"] == "https://example.edu/mech" + homework.path("ann")
    assert opened.lecturer_url == "https://example.edu/mech" + homework.lecturer
    listed = homework.folder / "instructor/links.csv"
    listed.write_text("mine", encoding="utf-8")
    with lists_of(homework) as lists:
        assert "edited" in lists.write()[0]
    assert listed.read_text(encoding="utf-8") == "mine"


def test_a_port_in_use_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = CliRunner().invoke(main, ["serve", "--port", str(taken.getsockname()[1])])
    assert (result.exit_code, "--port" in result.stderr) == (1, True)


def test_workers_share_their_port_with_no_other_site():
    with serving("--workers", 2) as (_, url), pytest.raises(InputError, match="--port"):
        listen("127.0.0.1", urlsplit(url).port)


@pytest.mark.parametrize("name", ["", "absent"])
def test_a_folder_that_was_not_built_is_explained_and_left_alone(tmp_path, name):
    result = CliRunner().invoke(main, ["serve", str(tmp_path / name), "--port", "0"])
    assert (result.exit_code, "exgen build" in result.stderr) == (1, True)
    assert not list(tmp_path.iterdir())
