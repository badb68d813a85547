"""`exgen serve` itself, in its own process."""

import csv
import socket
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import httpx
import pytest
from click.testing import CliRunner

from exgen.cli import main
from exgen.records.store import Store
from exgen.site.opening import open_homework
from tests.site.homework import Homework, serving

OPEN_ENDED = '[schedule]\nattempts = 100\nfeedback = "deferred"\n'


def options(database_url):
    return ["--database", database_url] if database_url else []


def links_in(homework):
    with (homework.folder / "instructor/links.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student_id"]: row["link"] for row in csv.DictReader(file)}


def test_a_kill_loses_nothing_acknowledged_and_no_token_is_logged(tmp_path, database_url):
    ids = [f"s{number}" for number in range(8)]
    homework, acknowledged = Homework(tmp_path, OPEN_ENDED, ids), []
    with serving(homework.folder, *options(database_url)) as (server, _):
        links = links_in(homework)

        def hand_in_until_it_dies(id):
            for entry in map(str, count(1)):
                try:
                    reply = client.post(links[id], data=homework.form(id, a=entry))
                except httpx.TransportError:
                    return
                if "Stored: (a)" not in reply.text:
                    return
                acknowledged.append((id, entry))
                if len(acknowledged) >= 80:
                    server.kill()

        with httpx.Client(trust_env=False, timeout=60) as client, ThreadPoolExecutor(8) as pool:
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
        httpx.Client(base_url=url, trust_env=False, timeout=60) as client,
        ThreadPoolExecutor(12) as pool,
    ):
        forms = [homework.form("ann", a=f"9{number}") for number in range(24)]
        replies = list(pool.map(lambda form: client.post(homework.path("ann"), data=form), forms))
    assert {reply.status_code for reply in replies} == {200}
    assert sum("Stored: (a)" in reply.text for reply in replies) == 2


def test_links_use_the_assignments_address_and_an_edited_list_is_kept(tmp_path):
    homework = Homework(tmp_path, '[site]\nurl = "https://example.edu/mech"\n')
    opened = open_homework(homework.folder, None, "http://127.0.0.1:8000")
    assert links_in(homework)["ann"] == "https://example.edu/mech" + homework.path("ann")
    assert opened.lecturer_url == "https://example.edu/mech" + homework.lecturer
    listed = homework.folder / "instructor/links.csv"
    listed.write_text("mine", encoding="utf-8")
    assert "edited" in open_homework(homework.folder, None, "").warnings[0]
    assert listed.read_text(encoding="utf-8") == "mine"


def test_a_port_in_use_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = CliRunner().invoke(main, ["serve", "--port", str(taken.getsockname()[1])])
    assert (result.exit_code, "--port" in result.stderr) == (1, True)


@pytest.mark.parametrize("name", ["", "absent"])
def test_a_folder_that_was_not_built_is_explained_and_left_alone(tmp_path, name):
    result = CliRunner().invoke(main, ["serve", str(tmp_path / name), "--port", "0"])
    assert (result.exit_code, "exgen build" in result.stderr) == (1, True)
    assert not list(tmp_path.iterdir())
