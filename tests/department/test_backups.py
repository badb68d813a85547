"""Backing up and restoring while the server runs, and when it or the backup is killed."""

import shutil
import subprocess
import sys
import time
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zipfile import ZipFile

import pytest
from filelock import FileLock

from exgen.department.deletion import delete_course
from exgen.records.store import Store
from tests.cli.running import run
from tests.department.server import Browser, first_answer, running_server
from tests.site.homework import Term, serving, visit


def answered(course, url):
    with Store(course, url) as store:
        return sorted(store.counts("hw1"))


def back_up(folder, backups, *options):
    before = set(backups.glob("*.zip"))
    run("backup", folder, backups, *options)
    (new,) = set(backups.glob("*.zip")) - before
    return new


def test_a_restore_puts_files_back_and_keeps_later_answers(server, database_url, tmp_path):
    lecturer, other = server.built_course("mechanics"), server.built_course("statics")
    assistant, course = lecturer.invite("Asha"), server.root / "mechanics"
    server.hand_in("mechanics", "s1")
    backup, source = back_up(server.root, tmp_path / "backups"), (course / "hw1.toml").read_bytes()
    server.hand_in("mechanics", "s2")
    lecturer.do("staff/remove", member=server.member_id("mechanics", "Asha"))
    other.do("new", title="Later")
    lecturer.do("new", title="Later")
    (course / "hw1.toml").write_text("spoiled", encoding="utf-8")
    shutil.rmtree(course / "hw1")

    run("restore", backup, server.root, "--course", "mechanics")
    assert (course / "hw1.toml").read_bytes() == source
    assert [path.parent.name for path in server.root.glob("*/later.toml")] == ["statics"]
    with ZipFile(max(backup.parent.glob("*.zip"))) as before_restore:
        assert "files/mechanics/later.toml" in before_restore.namelist()
    deadline = time.monotonic() + 30  # The site looks for new folders only now and then.
    while server.client.get(server.student_path("mechanics", "s3")).status_code != 200:
        assert time.monotonic() < deadline
        time.sleep(0.2)
    server.hand_in("mechanics", "s3")
    assert answered(course, database_url) == ["s1", "s2", "s3"]
    assert lecturer.get("changes").text.count("Invited Asha") == 1
    assistant.get("", 403)
    lecturer.do("a/hw1/build")


def test_a_deleted_course_comes_back_with_its_links_and_staff(server, database_url, tmp_path):
    server.built_course("mechanics")
    server.hand_in("mechanics", "s1")
    link, backup = server.student_path("mechanics", "s1"), back_up(server.root, tmp_path / "b")
    delete_course(server.department, server.department.course("mechanics"))
    Browser(server).get(link, 404)
    run("restore", backup, server.root)
    Browser(server).get(link)
    server.hand_in("mechanics", "s2")
    assert answered(server.root / "mechanics", database_url) == ["s1", "s2"]
    assert server.member_id("mechanics", "Lena")


@pytest.mark.parametrize("is_from_sqlite", [True, False])
def test_a_new_machine_may_have_the_other_database(
    database_url, tmp_path, monkeypatch, is_from_sqlite
):
    old_url, new_url = (None, database_url) if is_from_sqlite else (database_url, None)
    monkeypatch.setenv("EXGEN_DATABASE", old_url or "")
    with running_server(tmp_path / "old", old_url) as old:
        old.built_course("mechanics")
        old.hand_in("mechanics", "s1")
        backup = back_up(old.root, tmp_path / "backups")
    if old_url:
        refusal = run("backup", old.root, tmp_path / "backups", "--database", "", code=1)
        assert "Give the same --database" in refusal.stderr
    monkeypatch.setenv("EXGEN_DATABASE", new_url or "")
    run("restore", backup, tmp_path / "new")
    with running_server(tmp_path / "new", new_url) as new:
        new.hand_in("mechanics", "s2")
        lecturer = new.lecturer_of("mechanics")
        lecturer.do("a/hw1/mark", feedback="none")
        assert "2 of 3 students handed in" in lecturer.get("a/hw1/marks").text


def test_the_first_format_is_restored(database_url, tmp_path, monkeypatch):
    monkeypatch.setenv("EXGEN_DATABASE", database_url or "")
    (tmp_path / "backups").mkdir()
    fixture = Path(__file__).parents[1] / "fixtures/backup-1.zip"
    run("restore", shutil.copy(fixture, tmp_path / "backups"), tmp_path / "server")
    with running_server(tmp_path / "server", database_url) as server:
        server.hand_in("mechanics", "s2")
        assert server.member_id("mechanics", "Lena")
    assert answered(server.root / "mechanics", database_url) == ["s1", "s2"]


@pytest.fixture
def single(tmp_path):
    """One course, served by itself, in which ann has answered."""
    term = Term(tmp_path)
    homework = term.add("hw1")
    with term.client() as client:
        assert "Stored:" in client.post(homework.path("ann"), data=homework.form("ann", a="1")).text
    return term


def test_a_damaged_database_is_not_backed_up_but_is_restored(single, tmp_path):
    backup = back_up(single.folder, tmp_path / "backups")
    (single.folder / "instructor/submissions.sqlite").write_bytes(b"damaged" * 1000)
    assert "damaged" in run("backup", single.folder, backup.parent, code=1).stderr
    assert list(backup.parent.glob("*.zip")) == [backup]
    assert "was damaged" in run("restore", backup, single.folder).stdout
    assert answered(single.folder, None) == ["ann"]
    with single.client() as client:
        assert client.get("/health").status_code == 200


def test_only_expired_backups_of_the_same_folder_are_deleted(single, tmp_path):
    def made(name, days):
        return backups / f"{name}-{datetime.now(UTC) - timedelta(days=days):%Y-%m-%d-%H%M%S}.zip"

    (backups := tmp_path / "backups").mkdir()
    kept = {made("course", 6), made("course-2", 99), backups / "notes.zip"}
    for path in (*kept, made("course", 8)):
        path.touch()
    kept.add(back_up(single.folder, backups, "--keep-days", 7))
    assert set(backups.glob("*.zip")) == kept


def test_a_wrong_or_damaged_backup_changes_nothing(single, tmp_path):
    backup, other = back_up(single.folder, tmp_path / "backups"), Term(tmp_path / "other")
    other.add("hw1")
    other.client()  # Serving it gives it links of its own.
    assert "another course" in run("restore", backup, other.folder, code=1).stderr
    assert "inside" in run("backup", single.folder, single.folder / "backups", code=1).stderr
    data = backup.read_bytes()
    for spoiled in (b"", data[:-100], data[:2000] + bytes(500) + data[2500:]):
        backup.write_bytes(spoiled)
        assert "Nothing was changed" in run("restore", backup, single.folder, code=1).stderr
    assert list(backup.parent.glob("*.zip")) == [backup]


def test_killing_the_server_and_its_backup_loses_nothing(database_url, tmp_path, monkeypatch):
    monkeypatch.setenv("EXGEN_DATABASE", database_url or "")
    root, backups = tmp_path / "server", tmp_path / "backups"
    with running_server(root, database_url) as first:
        first.built_course("mechanics")
        first.hand_in("mechanics", "s1")
    earlier, homework = back_up(root, backups), root / "mechanics/hw1"
    saved, options = earlier.read_bytes(), ["--database", database_url] * bool(database_url)
    with (
        serving(root, "--workers", 1, *options) as (server, url),
        FileLock(homework / ".exgen/lock"),  # It holds the backup up, with its zip half written.
        subprocess.Popen([sys.executable, "-m", "exgen", "backup", root, backups]) as backup,
    ):
        try:
            while not (backups / ".unfinished/1.sqlite").exists():
                assert backup.poll() is None
                time.sleep(0.05)
            link = url + first.student_path("mechanics", "s2")
            assert "Stored:" in visit(link, first_answer(homework, "s2"))
            assert '"ok"' in visit(f"{url}/health")
        finally:
            server.kill()
            backup.kill()
    assert (list(backups.glob("*.zip")), earlier.read_bytes()) == ([earlier], saved)
    with running_server(root, database_url) as again:
        again.hand_in("mechanics", "s3")
    later = back_up(root, backups)
    assert not (backups / ".unfinished").exists()
    run("restore", later, tmp_path / "copy", "--database", "")
    assert answered(tmp_path / "copy/mechanics", None) == ["s1", "s2", "s3"]
