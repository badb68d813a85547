import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import datetime
from pathlib import Path
from threading import Barrier

import pytest
import sqlalchemy as sa

from exgen.records.handed_in import stored_submissions
from exgen.records.location import NOTE_NAME, stored_histories
from exgen.records.schema import SCHEMA_VERSION
from exgen.records.store import Change, Store
from exgen.records.submission import DATABASE_NAME, Event, Submission
from exgen.site.homework.hand_in import HandIn
from grader.errors import InputError
from tests.site.homework import BEFORE
from tests.site.old_database import RECEIVED, make_first_version

FIXTURE = Path(__file__).parents[1] / "fixtures" / "submissions-1.sqlite"
ROW = Submission("Zoë'; --", "ABCD2345", "A", 1, "−1,5 mm²", datetime(2030, 3, 15, 9, 30, 1, 5))


@pytest.fixture
def store(homework, database_url):
    with Store(homework.folder, database_url) as store:
        store.prepare()
        yield store


def execute(homework, database_url, statement):
    url = database_url or f"sqlite:///{homework.folder / DATABASE_NAME}"
    engine = sa.create_engine(url.replace("postgresql:", "postgresql+psycopg:"))
    try:
        with engine.begin() as connection:
            connection.exec_driver_sql(statement)
    finally:
        engine.dispose()


def test_a_submission_comes_back_as_it_was_stored(store, homework, database_url):
    assert store.apply([Change(ROW.student, lambda _: [ROW])]) == [[ROW]]
    with Store(homework.folder, database_url) as again:
        again.prepare()
        assert again.histories() == {ROW.student: [ROW]}


@pytest.mark.parametrize("table", ["exgen_submissions", "exgen_events"])
def test_the_record_is_append_only(store, homework, database_url, table):
    store.apply([Change(ROW.student, lambda _: [ROW, Event(ROW.student, "link", RECEIVED)])])
    for change in ("UPDATE {} SET part = '2'", "DELETE FROM {}"):
        with pytest.raises(sa.exc.DBAPIError, match=f"{table} is append-only"):
            execute(homework, database_url, change.format(table))


def test_the_first_version_is_read_as_it_is_and_migrates_whole(homework, database_url):
    row = ROW._replace(received=RECEIVED)
    make_first_version(homework.folder, database_url, [row[:5]])
    with Store(homework.folder, database_url) as store:
        assert store.histories() == {ROW.student: [row]}
        store.prepare_to_write()
        store.apply([Change(ROW.student, lambda _: [ROW], "hw2")])
        assert store.histories() == {ROW.student: [row]}
        assert store.histories("hw2") == {ROW.student: [ROW]}
    with pytest.raises(sa.exc.DBAPIError, match="append-only"):
        execute(homework, database_url, "DELETE FROM exgen_submissions")


@pytest.mark.parametrize(("entries", "kept"), [(range(91, 99), 3), ([91] * 8, 1)])
def test_racing_writers_keep_the_limit_and_count_a_repeat_once(store, homework, entries, kept):
    student, all_have_read = homework.key.students[0], Barrier(len(entries))

    def hand_in(entry):
        form = {"a": str(entry), "seen-a": "0"}
        rules = HandIn(homework.key, student, student.variants[0], form, BEFORE)

        def additions(history):
            if not history:
                all_have_read.wait(timeout=30)
            return rules.additions(history)

        store.apply([Change(student.id, additions)])
        return [str(entry)] * len(rules.stored)

    with ThreadPoolExecutor(len(entries)) as pool:
        acknowledged = [entry for stored in pool.map(hand_in, entries) for entry in stored]
    rows = store.histories()[student.id]
    assert [row.attempt for row in rows] == list(range(1, kept + 1))
    assert sorted(row.typed for row in rows) == sorted(acknowledged)


def test_changes_in_one_batch_see_each_other(store):
    change = Change(ROW.student, lambda history: [ROW._replace(attempt=len(history) + 1)])
    assert [len(history) for history in store.apply([change, change])] == [1, 2]


def test_many_rows_are_stored_whole(store):
    rows = [ROW._replace(attempt=n, typed=f"{n}% ?", received=RECEIVED) for n in range(1, 301)]
    store.apply([Change(ROW.student, lambda _: rows)])
    assert store.histories() == {ROW.student: rows}


def test_a_database_from_a_newer_version_is_refused(store, homework, database_url):
    execute(homework, database_url, "UPDATE exgen_version SET version_num = '99'")
    with pytest.raises(InputError, match="newer exgen"):
        stored_submissions(homework.folder, homework.key, database_url)


def test_asking_for_submissions_creates_no_database(homework, database_url):
    assert stored_submissions(homework.folder, homework.key, database_url) is None
    assert not (homework.folder / DATABASE_NAME).exists()
    with Store(homework.folder, database_url) as store:
        assert not store.exists()


def test_the_first_format_still_opens(tmp_path):
    (tmp_path / "instructor").mkdir()
    shutil.copy(FIXTURE, tmp_path / DATABASE_NAME)
    with Store(tmp_path) as store:
        store.prepare()
        assert store.histories() == {
            "s1": [
                Submission("s1", "ABCD2345", "y_bar", 1, "87,4 mm", datetime(2030, 3, 14, 9, 30)),
                Submission("s1", "ABCD2345", "y_bar", 2, "−9", datetime(2030, 3, 14, 9, 45)),
            ]
        }


def test_the_second_format_and_a_courses_note_still_open(tmp_path):
    for folder in (tmp_path, tmp_path / "renamed"):
        (folder / "instructor").mkdir(parents=True)
    shutil.copy(FIXTURE.with_name("submissions-2.sqlite"), tmp_path / DATABASE_NAME)
    shutil.copy(FIXTURE.with_name("course-note-1.json"), tmp_path / "renamed" / NOTE_NAME)
    with Store(tmp_path) as store:
        store.prepare()
        assert store.counts("hw2") == {"s1": 1}
    at = datetime(2030, 3, 16, 8)
    histories = stored_histories(tmp_path / "renamed", None)
    assert {id: set(own) for id, own in histories.items()} == {
        "": {Event("", "release", at)},
        "s1": {
            Submission("s1", "ABCD2345", "y_bar", 1, "87,4 mm", datetime(2030, 3, 14, 9, 30), 1),
            Event("s1", "attempt", at, "ABCD2345", "y_bar"),
            Event("s1", "solution", at, "ABCD2345"),
            Event("s1", "link", at),
        },
    }


def test_a_damaged_file_is_named_and_left_alone(homework):
    file = homework.folder / DATABASE_NAME
    file.write_bytes(b"no database" * 100)
    with pytest.raises(InputError, match=r"submissions\.sqlite.*backup"):
        stored_submissions(homework.folder, homework.key, None)
    assert file.read_bytes() == b"no database" * 100


def test_a_record_that_cannot_be_written_is_refused(store, homework, database_url):
    store.prepare_to_write()
    assert store.histories() == {}
    if database_url:
        read_only = f"{database_url}?options=-c%20default_transaction_read_only%3Don"
    else:
        read_only = f"sqlite:///{(homework.folder / DATABASE_NAME).as_uri()}?mode=ro&uri=true"
    with (
        Store(homework.folder, read_only) as locked,
        pytest.raises(InputError, match=r"read-?only"),
    ):
        locked.prepare_to_write()


def test_a_read_only_companion_file_is_named(homework, monkeypatch):
    (homework.folder / f"{DATABASE_NAME}-shm").touch()
    monkeypatch.setattr("os.access", lambda *_: False)  # No file is read-only to root.
    with Store(homework.folder) as store, pytest.raises(InputError, match="sqlite-shm: read-only"):
        store.prepare_to_write()


def test_a_folder_may_have_any_name(tmp_path):
    folder = tmp_path / "Übung #1 at 100%"
    (folder / "instructor").mkdir(parents=True)
    with Store(folder) as store:
        store.prepare()
    with closing(sqlite3.connect(folder / DATABASE_NAME)) as connection:
        assert connection.execute("SELECT * FROM exgen_version").fetchall() == [
            (str(SCHEMA_VERSION),)
        ]


@pytest.mark.parametrize("url", ["hunter2", "mysql://me:hunter2@localhost/x", "sqlite://"])
def test_a_bad_address_is_refused_without_repeating_its_password(tmp_path, url):
    with pytest.raises(InputError, match="postgresql://") as refusal:
        Store(tmp_path, url)
    assert "hunter2" not in str(refusal.value)
