"""Erasing a student, starting next term and deleting a term, on a server."""

import sys
from pathlib import Path

import pytest
import sqlalchemy as sa

from exgen.department.deletion import delete_course, finish_deletions
from exgen.lti.tables import COURSES, MEMBERS, SCORES
from exgen.records.schema import SUBMISSIONS
from exgen.records.store import DatabaseError, Store
from grader.errors import InputError
from grader.keys.key_file import read_key
from tests.department.server import LINK, OPEN_CHAIN, Browser, running_server
from tests.personal_data.searching import places_naming

ZOE = ("20264781", "Quillfeather", "zq77@example.org", "moodle-account-of-zoe")


def with_zoe(server, name):
    """She has handed in, had an extension, and has a mark in an LMS."""
    lecturer = server.new_course(name)
    lecturer.do("class/add", id=ZOE[0], name="Zoë Quillfeather", email=ZOE[2])
    lecturer.do("class/add", id="s1", name="Ana Sample")
    (server.root / name / "hw1.toml").write_text(OPEN_CHAIN, encoding="utf-8")
    lecturer.do("a/hw1/build")
    lecturer.do("a/hw1/extend", id=ZOE[0], until="2999-02-01T12:00")
    for id in (ZOE[0], "s1"):
        server.hand_in(name, id)
    owner, cell = server.department.course(name).id, {"course": name, "account": ZOE[3]}
    course = {"platform": "p", "title": f"LMS {name}", "teacher": "", "is_connected": True}
    score = dict.fromkeys(("score", "maximum", "due", "stamp", "failures"), 1)
    with server.department.store.transaction() as connection:
        connection.execute(COURSES.insert().values(id=name, owner=owner, marks_from=0, **course))
        connection.execute(MEMBERS.insert().values(**cell, student=ZOE[0], name="Zoë Quillfeather"))
        connection.execute(
            SCORES.insert().values(
                **cell, **score, line_item="1", failure="", is_sent=True, is_submitted=True
            )
        )
    return lecturer


def test_a_student_is_erased_from_one_course_at_a_time(server, database_url):
    first, second = with_zoe(server, "mechanics"), with_zoe(server, "statics")
    link = server.student_path("mechanics", ZOE[0])
    first.get(f"personal-data/export?id={ZOE[0]}")
    tables = {"exgen_submissions", "exgen_changes", "exgen_lti_members", "exgen_lti_scores"}
    assert tables <= places_naming(server.root, ZOE, database_url)

    first.do("personal-data/erase", student=ZOE[0], confirmation=ZOE[0])
    assert Browser(server).get(link, 404)
    assert "Erased a student." in first.get("changes").text
    with server.department.store.connected() as connection:
        assert list(connection.scalars(sa.select(MEMBERS.c.course))) == ["statics"]
    Browser(server).get(server.student_path("statics", ZOE[0]))

    second.do("personal-data/erase", student=ZOE[0], confirmation=ZOE[0])
    assert places_naming(server.root, ZOE, database_url) == set()
    store = Store(server.root / "mechanics", database_url)
    with (
        store,
        pytest.raises(DatabaseError, match="append-only"),
        store.transaction() as connection,
    ):
        connection.execute(SUBMISSIONS.delete())
    first.do("a/hw1/mark", feedback="none")
    assert "1 of 1 students handed in" in first.get("a/hw1/marks").text
    assert server.client.get("/health").json() == {"status": "ok", "failing": []}


def test_next_term_is_a_course_of_its_own_and_the_old_one_can_be_deleted(server, database_url):
    old = with_zoe(server, "mechanics")
    assistant = old.invite("Asha Helper")
    assert old.post("next-term/start", name="mechanics")["field"] == "name"
    old.do("next-term/start", name="mechanics-2", build=1)
    new = Browser(server).sign_in(LINK.search(old.get("next-term/ready").text)[0])
    assert "Asha Helper" not in new.get("staff").text
    assert "Started this term from mechanics." in new.get("changes").text
    key = read_key(server.root / "mechanics-2/hw1")
    assert (key.students, f"{key.schedule.deadline:%F}") == ((), "2999-12-31")

    assert old.post("delete", confirmation="mechanics-2")["field"] == "confirmation"
    assert "not finished" in old.post("delete", confirmation="mechanics")["error"]
    old.do("a/hw1/extend", id=ZOE[0], undo=1)
    (server.root / "mechanics/hw1.toml").write_text(OPEN_CHAIN.replace("2999", "2020"), "utf-8")
    old.do("a/hw1/build")
    link, reply = server.student_path("mechanics", "s1"), old.do("delete", confirmation="mechanics")
    Browser(server).get(link, 404)
    assert not (server.root / "mechanics").exists()
    assert "has been deleted" in new.get(reply["go"]).text
    gone = [*ZOE, "Ana Sample", "Asha Helper", "LMS mechanics"]
    assert places_naming(server.root, gone, database_url) == set()
    assert assistant.request("GET", "").status_code in (403, 404)
    new.do("class/add", id="s9", name="New Student")
    new.do("a/hw1/build")
    server.hand_in("mechanics-2", "s9")


@pytest.fixture
def open_files_stop_a_move(monkeypatch):
    """Makes Linux behave as Windows does."""
    rename = Path.rename

    def rename_if_closed(folder, target):
        if any(folder in link.resolve().parents for link in Path("/proc/self/fd").glob("*")):
            raise PermissionError(13, "Access is denied")
        return rename(folder, target)

    if sys.platform == "linux":
        monkeypatch.setattr(Path, "rename", rename_if_closed)


def test_the_server_closes_a_course_before_deleting_it(sqlite_server, open_files_stop_a_move):
    server = sqlite_server
    server.built_course("mechanics").get("changes")
    server.hand_in("mechanics", "s1")
    delete_course(server.department, server.department.course("mechanics"))
    assert not (server.root / "mechanics").exists()


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux lists open files in /proc.")
def test_a_course_that_cannot_be_moved_is_served_again(sqlite_server, open_files_stop_a_move):
    server = sqlite_server
    server.built_course("mechanics")
    server.hand_in("mechanics", "s1")
    with (
        (server.root / "mechanics/roster.csv").open("rb"),
        pytest.raises(InputError, match="Nothing was deleted"),
    ):
        delete_course(server.department, server.department.course("mechanics"))
    server.hand_in("mechanics", "s2")
    with Store(server.root / "mechanics") as store:
        assert store.counts("hw1") == {"s1": 1, "s2": 1}


def test_a_deletion_that_was_killed_is_finished_at_the_next_start(
    tmp_path, database_url, monkeypatch
):
    monkeypatch.setenv("EXGEN_DATABASE", database_url or "")
    with running_server(tmp_path / "server", database_url) as server:
        with_zoe(server, "mechanics")
    (waiting := server.root / ".server/deleting").mkdir()
    (server.root / "mechanics").rename(waiting / server.department.course("mechanics").id)
    finish_deletions(server.department)
    assert places_naming(server.root, ZOE, database_url) == set()


def test_a_course_that_a_killed_server_left_closed_is_listed_again(sqlite_server):
    sqlite_server.new_course("mechanics")
    department = sqlite_server.department
    with department.while_closed(course := department.course("mechanics")):
        assert department.courses() == []
        department.reopen_all()
        assert department.courses() == [course]


def test_health_fails_while_a_course_cannot_be_served(sqlite_server):
    server = sqlite_server
    server.new_course("mechanics")
    (server.root / "mechanics/instructor/hosting.json").write_text("damaged", encoding="utf-8")
    response = server.client.get("/health")
    assert (response.status_code, response.json()["failing"]) == (503, ["courses"])
