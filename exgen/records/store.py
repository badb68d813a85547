"""The append-only record of submissions and events, in SQLite or PostgreSQL."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, Self, TypeAlias

import sqlalchemy as sa
from sqlalchemy.exc import DBAPIError, IntegrityError

from exgen.records.engines import engine_for, engine_in_schema, url_of
from exgen.records.hosting import read_hosting
from exgen.records.schema import EVENTS, SCHEMA_VERSION, SUBMISSIONS, migrate, stored_version
from exgen.records.submission import DATABASE_NAME, Event, EventKind, History, Submission
from grader.errors import InputError

_Line: TypeAlias = Submission | Event
_Histories: TypeAlias = defaultdict[str, list[_Line]]

_MOST_RETRIES = 200
_TABLES: dict[type[_Line], sa.Table] = {Submission: SUBMISSIONS, Event: EVENTS}
_ALL: dict[type[_Line], sa.Select[Any]] = {
    Submission: sa.select(*SUBMISSIONS.c[Submission._fields]).order_by(SUBMISSIONS.c.attempt),
    Event: sa.select(*EVENTS.c[Event._fields]).order_by(EVENTS.c.number),
}
_FIRST_VERSION = _ALL[Submission].with_only_columns(
    *SUBMISSIONS.c[Submission._fields[:-1]], sa.literal(0)
)
_FOR_ASSIGNMENT = {
    kind: _ALL[kind].where(table.c.assignment == sa.bindparam("assignment"))
    for kind, table in _TABLES.items()
}
_FOR_STUDENTS = {
    kind: _FOR_ASSIGNMENT[kind].where(table.c.student.in_(sa.bindparam("students", expanding=True)))
    for kind, table in _TABLES.items()
}


class DatabaseError(InputError):
    """The database cannot be reached, read or written."""


class Change(NamedTuple):
    student: str
    additions: Callable[[History], History]
    """What to append to this history. It is asked again if the history has grown meanwhile."""
    assignment: str = ""
    """Its name in a course's database. One with a database of its own has none."""


class Store:
    """Safe to use from several threads, processes and machines at once."""

    def __init__(
        self, folder: Path, database_url: str | None = None, file_name: str = DATABASE_NAME
    ) -> None:
        """`folder` is a built folder or a course. Nothing is opened until the store is used."""
        url = url_of(folder, database_url, file_name)
        self.file = Path(url.database or "") if url.get_backend_name() == "sqlite" else None
        self.name = str(self.file or url.set(query={}).render_as_string(hide_password=True))
        hosting = None if self.file else read_hosting(folder)
        self.schema = f"course_{hosting.id}" if hosting else None
        """In PostgreSQL, each course of a department's server has a schema of its own."""
        self._engine = engine_in_schema(url, self.schema) if self.schema else engine_for(url)
        self._keeps_connections = True
        self.refusal: DatabaseError | None = None
        """While it is set, every use of the store raises it."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """The store may be used again, and then makes new connections."""
        if not self.schema:
            self._engine.dispose()

    def keep_closed(self) -> None:
        """Work that is still running may finish, but leaves no connection open."""
        self._keeps_connections = False
        self.close()

    def exists(self) -> bool:
        """Whether exgen has made its tables here."""
        if self.file and not self.file.exists():
            return False
        with self.connected() as connection:
            return stored_version(connection, self.name) > 0

    def prepare(self) -> None:
        """Create the tables, or bring older ones up to date."""
        with self.connected() as connection:
            if stored_version(connection, self.name) < SCHEMA_VERSION:
                migrate(connection, self.schema)

    def prepare_to_write(self) -> None:
        """Also refuse a damaged or read-only record now, and not at the first hand-in."""
        # Reading a read-only SQLite file leaves these two beside it, and read-only as well.
        files = [Path(f"{self.file}{end}") for end in ("", "-wal", "-shm") if self.file]
        if locked := [str(f) for f in files if f.exists() and not os.access(f, os.W_OK)]:
            raise DatabaseError(f"{', '.join(locked)}: read-only. Allow this user to write there.")
        self.prepare()
        nothing = sa.select(SUBMISSIONS).where(sa.false())
        with self.connected() as connection:
            if self.file and connection.scalar(sa.text("PRAGMA quick_check(1)")) != "ok":
                raise DatabaseError(f"{self.name}: the file is damaged. Restore it from a backup.")
            connection.execute(SUBMISSIONS.insert().from_select(SUBMISSIONS.c.keys(), nothing))

    def histories(self, assignment: str = "") -> dict[str, list[_Line]]:
        """By student. An older database is read as it is, so it need not be writable."""
        with self.connected() as connection:
            if stored_version(connection, self.name) > 1:
                return _read(connection, _FOR_ASSIGNMENT, {"assignment": assignment})
            return {} if assignment else _read(connection, {Submission: _FIRST_VERSION}, {})

    def counts(self, assignment: str) -> dict[str, int]:
        """The number of submissions, by student. It grows whenever their answers change."""
        student = SUBMISSIONS.c.student
        query = sa.select(student, sa.func.count()).where(SUBMISSIONS.c.assignment == assignment)
        with self.connected() as connection:
            return {row[0]: row[1] for row in connection.execute(query.group_by(student))}

    def events(self, *kinds: EventKind) -> list[tuple[str, Event]]:
        """Of every assignment, each with that assignment's name."""
        query = _ALL[Event].add_columns(EVENTS.c.assignment).where(EVENTS.c.kind.in_(kinds))
        with self.connected() as connection:
            return [(name, Event._make(row)) for *row, name in connection.execute(query)]

    def apply(self, changes: Sequence[Change]) -> list[History]:
        """Make all the changes in one durable commit, and give the history after each.

        Nothing is locked. If another worker stores the same attempt first, the insert fails, and
        the changes are worked out again from what is now stored.
        """
        with self.connected() as connection:
            for _ in range(_MOST_RETRIES):
                added, results = _additions(changes, _histories_for(connection, changes))
                try:
                    _insert(connection, added)
                    connection.commit()
                    return results
                except IntegrityError:
                    connection.rollback()
        raise DatabaseError(f"{self.name}: too many writers at once. Try again.")

    @contextmanager
    def transaction(self) -> Iterator[sa.Connection]:
        with self.connected() as connection, connection.begin():
            yield connection

    @contextmanager
    def connected(self) -> Iterator[sa.Connection]:
        if self.refusal:
            raise type(self.refusal)(*self.refusal.args)
        try:
            with self._engine.connect() as connection:
                try:
                    yield connection
                finally:
                    if not self._keeps_connections:
                        connection.invalidate()
        except DBAPIError as error:
            cause = str(error.orig).strip().partition("\n")[0]
            cure = (
                "Check that it and its folder can be written and the disk has room; if the file "
                "is damaged, restore it from a backup."
                if self.file
                else "Check the address, that the server is running, and that this user may write."
            )
            message = f"{self.name}: the database cannot be used ({cause}). {cure}"
            raise DatabaseError(message) from error


def _read(
    connection: sa.Connection, queries: dict[type[_Line], sa.Select[Any]], values: dict[str, object]
) -> _Histories:
    histories: _Histories = defaultdict(list)
    for kind, query in queries.items():
        for row in connection.execute(query, values).all():
            histories[row[0]].append(kind._make(row))
    return histories


def _histories_for(connection: sa.Connection, changes: Sequence[Change]) -> dict[str, _Histories]:
    """By assignment, and then by student."""
    students: defaultdict[str, set[str]] = defaultdict(set)
    for change in changes:
        students[change.assignment].add(change.student)
    return {
        name: _read(connection, _FOR_STUDENTS, {"assignment": name, "students": list(ids)})
        for name, ids in students.items()
    }


def _additions(
    changes: Sequence[Change], histories: dict[str, _Histories]
) -> tuple[list[tuple[str, _Line]], list[History]]:
    """The new lines, each with its assignment's name, and the history after each change."""
    added: list[tuple[str, _Line]] = []
    results: list[History] = []
    for student, additions, assignment in changes:
        by_student = histories[assignment]
        new = additions(by_student[student])
        added += [(assignment, line) for line in new]
        by_student[student] = [*by_student[student], *new]
        results.append(by_student[student])
    return added, results


def _insert(connection: sa.Connection, added: list[tuple[str, _Line]]) -> None:
    for kind, table in _TABLES.items():
        # Every writer inserts in the same order, so that two of them cannot deadlock.
        lines = sorted((name, line) for name, line in added if isinstance(line, kind))
        if lines:
            rows = [{"assignment": name, **line._asdict()} for name, line in lines]
            connection.execute(table.insert(), rows)
