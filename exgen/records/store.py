"""The append-only record of submissions and events, in SQLite or PostgreSQL."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple, Self, TypeAlias

import sqlalchemy as sa
from sqlalchemy.exc import DBAPIError, IntegrityError

from exgen.records.engines import engine_for, url_of
from exgen.records.schema import EVENTS, SCHEMA_VERSION, SUBMISSIONS, migrate, stored_version
from exgen.records.submission import Event, EventKind, History, Submission
from grader.errors import InputError

_Line: TypeAlias = Submission | Event
_Histories: TypeAlias = defaultdict[str, list[_Line]]

_MOST_RETRIES = 200
_MOST_VALUES = 999  # In one statement, before SQLite 3.32.
_TABLES: dict[type[_Line], sa.Table] = {Submission: SUBMISSIONS, Event: EVENTS}
_ALL: dict[type[_Line], sa.Select[Any]] = {
    Submission: sa.select(*SUBMISSIONS.c[Submission._fields]).order_by(SUBMISSIONS.c.attempt),
    Event: sa.select(*EVENTS.c[Event._fields]).order_by(EVENTS.c.number),
}
_FIRST_VERSION = _ALL[Submission].with_only_columns(
    *SUBMISSIONS.c[Submission._fields[:-1]], sa.literal(0)
)
_EVERYONE = {
    kind: _ALL[kind].where(table.c.assignment == sa.bindparam("assignment"))
    for kind, table in _TABLES.items()
}
_SOME = {
    kind: _EVERYONE[kind].where(table.c.student.in_(sa.bindparam("students", expanding=True)))
    for kind, table in _TABLES.items()
}
_SIZES = [
    _SOME[kind].with_only_columns(t.c.student, sa.func.count()).order_by(None).group_by(t.c.student)
    for kind, t in _TABLES.items()
]


class DatabaseError(InputError):
    """The database cannot be reached, read or written."""


class Change(NamedTuple):
    student: str
    additions: Callable[[History], History]
    """What to append to this history. It is asked again if the history has grown meanwhile."""
    assignment: str = ""
    """Its name in a course's database. One with a database of its own has none."""
    known: History = ()
    """What `apply` last gave for this student. It is read again only if it has grown."""


class Store:
    """Safe to use from several threads, processes and machines at once."""

    def __init__(self, folder: Path, database_url: str | None = None) -> None:
        """Of a built folder or a course. Nothing is opened or created until the store is used."""
        url = url_of(folder, database_url)
        self._file = Path(url.database or "") if url.get_backend_name() == "sqlite" else None
        self.name = str(self._file or url.set(query={}).render_as_string(hide_password=True))
        self._engine = engine_for(url)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._engine.dispose()

    def exists(self) -> bool:
        """Whether exgen has made its tables here."""
        if self._file and not self._file.exists():
            return False
        with self.connected() as connection:
            return stored_version(connection, self.name) > 0

    def prepare(self) -> None:
        """Create the tables, or bring older ones up to date."""
        with self.connected() as connection:
            if stored_version(connection, self.name) < SCHEMA_VERSION:
                migrate(connection)

    def prepare_to_write(self) -> None:
        """Also refuse a damaged or read-only record now, and not at the first hand-in."""
        # Reading a read-only SQLite file leaves these two beside it, and read-only as well.
        files = [Path(f"{self._file}{end}") for end in ("", "-wal", "-shm") if self._file]
        if locked := [str(f) for f in files if f.exists() and not os.access(f, os.W_OK)]:
            raise DatabaseError(f"{', '.join(locked)}: read-only. Allow this user to write there.")
        self.prepare()
        nothing = sa.select(SUBMISSIONS).where(sa.false())
        with self.connected() as connection:
            if self._file and connection.scalar(sa.text("PRAGMA quick_check(1)")) != "ok":
                raise DatabaseError(f"{self.name}: the file is damaged. Restore it from a backup.")
            connection.execute(SUBMISSIONS.insert().from_select(SUBMISSIONS.c.keys(), nothing))

    def histories(self, assignment: str = "") -> dict[str, list[_Line]]:
        """By student. An older database is read as it is, so it need not be writable."""
        with self.connected() as connection:
            if stored_version(connection, self.name) > 1:
                return _read(connection, _EVERYONE, {"assignment": assignment})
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

        Nothing is locked. A rival that stores the same attempt first makes the insert fail, and
        everything is then decided again on what the rival stored.
        """
        known: defaultdict[str, dict[str, History]] = defaultdict(dict)
        for change in changes:
            known[change.assignment][change.student] = change.known
        with self.connected() as connection:
            for _ in range(_MOST_RETRIES):
                histories = {name: _present(connection, name, own) for name, own in known.items()}
                added, results = _decided(changes, histories)
                try:
                    _insert(connection, added)
                    connection.commit()
                    return results
                except IntegrityError:
                    connection.rollback()
        raise DatabaseError(f"{self.name}: too many writers at once. Try again.")

    @contextmanager
    def connected(self) -> Iterator[sa.Connection]:
        try:
            with self._engine.connect() as connection:
                yield connection
        except DBAPIError as error:
            cause = str(error.orig).strip().partition("\n")[0]
            cure = (
                "Check that it and its folder can be written and the disk has room; if the file "
                "is damaged, restore it from a backup."
                if self._file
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


def _present(
    connection: sa.Connection, assignment: str, known: dict[str, History]
) -> dict[str, History]:
    """Lines are only ever added, so a history that has the stored number of them is the whole."""
    sizes = dict.fromkeys(known, 0)
    for query in _SIZES:
        rows = connection.execute(query, {"assignment": assignment, "students": list(known)})
        for student, size in rows.all():
            sizes[student] += size
    grown = [student for student, size in sizes.items() if size != len(known[student])]
    read = _read(connection, _SOME, {"assignment": assignment, "students": grown}) if grown else {}
    return known | {student: read.get(student, []) for student in grown}


def _decided(
    changes: Sequence[Change], histories: dict[str, dict[str, History]]
) -> tuple[list[tuple[str, _Line]], list[History]]:
    added: list[tuple[str, _Line]] = []
    results: list[History] = []
    for student, additions, assignment, _ in changes:
        own = histories[assignment]
        new = additions(own[student])
        added += [(assignment, line) for line in new]
        own[student] = [*own[student], *new]
        results.append(own[student])
    return added, results


def _insert(connection: sa.Connection, added: list[tuple[str, _Line]]) -> None:
    """In one order everywhere, so that two writers never wait on each other.

    Many rows go in a statement. Row by row, a busy server would keep the database locked while
    this thread waited, after each, for its turn to run.
    """
    for kind, table in _TABLES.items():
        columns, lines = ("assignment", *kind._fields), [a for a in added if type(a[1]) is kind]
        values = [
            value.isoformat(" ", "microseconds") if type(value) is datetime else value
            for assignment, line in sorted(lines)
            for value in (assignment, *line)
        ]
        blank = "?" if connection.dialect.paramstyle == "qmark" else "%s"
        row, step = f"({', '.join([blank] * len(columns))})", _MOST_VALUES // len(columns)
        for start in range(0, len(lines), step):
            own = tuple(values[start * len(columns) : (start + step) * len(columns)])
            rows = ", ".join([row] * (len(own) // len(columns)))
            statement = f"INSERT INTO {table.name} ({', '.join(columns)}) VALUES {rows}"
            connection.exec_driver_sql(statement, own)
