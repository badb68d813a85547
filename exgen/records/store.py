"""The append-only record of submissions, in SQLite or PostgreSQL."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, Self, TypeAlias

import sqlalchemy as sa
from sqlalchemy.exc import ArgumentError, DBAPIError, IntegrityError

from exgen.records.schema import SCHEMA_VERSION, SUBMISSIONS, migrate, stored_version
from exgen.records.submission import DATABASE_NAME, Submission
from grader.errors import InputError

History: TypeAlias = Sequence[Submission]

_PATIENCE_SECONDS = 10
_MOST_RETRIES = 200
_EVERYONE = sa.select(SUBMISSIONS).order_by(SUBMISSIONS.c.attempt)
_SOME = _EVERYONE.where(SUBMISSIONS.c.student.in_(sa.bindparam("students", expanding=True)))
_INSERT = SUBMISSIONS.insert()


class DatabaseError(InputError):
    """The database cannot be reached, read or written."""


class Change(NamedTuple):
    student: str
    additions: Callable[[History], Sequence[Submission]]
    """What to append to this history. It is asked again if the history has grown meanwhile."""


class Store:
    """Safe to use from several threads, processes and machines at once."""

    def __init__(self, built_folder: Path, database_url: str | None = None) -> None:
        """Nothing is opened or created until the store is used."""
        url = _parsed(database_url) if database_url else _sqlite_url(built_folder / DATABASE_NAME)
        self._file = Path(url.database or "") if url.get_backend_name() == "sqlite" else None
        self.name = str(self._file or url.set(query={}).render_as_string(hide_password=True))
        self._engine = _sqlite_engine(url) if self._file else _postgresql_engine(url)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._engine.dispose()

    def exists(self) -> bool:
        """Whether exgen has made its table here."""
        if self._file and not self._file.exists():
            return False
        with self._connected() as connection:
            return stored_version(connection, self.name) > 0

    def prepare(self) -> None:
        """Create the table, or bring an older one up to date."""
        with self._connected() as connection:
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
        with self._connected() as connection:
            if self._file and connection.scalar(sa.text("PRAGMA quick_check(1)")) != "ok":
                raise DatabaseError(f"{self.name}: the file is damaged. Restore it from a backup.")
            connection.execute(_INSERT.from_select(SUBMISSIONS.c.keys(), nothing))

    def histories(self) -> dict[str, list[Submission]]:
        """By student, in order of attempt."""
        with self._connected() as connection:
            return _by_student(connection.execute(_EVERYONE))

    def apply(self, changes: Sequence[Change]) -> list[History]:
        """Make all the changes in one durable commit, and give the history after each.

        Nothing is locked. A rival that stores the same attempt first makes the insert fail, and
        everything is then decided again on what the rival stored.
        """
        students = list({change.student for change in changes})
        with self._connected() as connection:
            for _ in range(_MOST_RETRIES):
                histories = _by_student(connection.execute(_SOME, {"students": students}))
                added, results = _decided(changes, histories)
                try:
                    if added:
                        # In one order everywhere, so that two writers never wait on each other.
                        connection.execute(_INSERT, [row._asdict() for row in sorted(added)])
                    connection.commit()
                    return results
                except IntegrityError:
                    connection.rollback()
        raise DatabaseError(f"{self.name}: too many writers at once. Try again.")

    @contextmanager
    def _connected(self) -> Iterator[sa.Connection]:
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


def _by_student(rows: sa.CursorResult[Any]) -> defaultdict[str, list[Submission]]:
    histories = defaultdict(list)
    for submission in map(Submission._make, rows.all()):
        histories[submission.student].append(submission)
    return histories


def _decided(
    changes: Sequence[Change], histories: defaultdict[str, list[Submission]]
) -> tuple[list[Submission], list[History]]:
    added: list[Submission] = []
    results: list[History] = []
    for student, additions in changes:
        new = additions(histories[student])
        added += new
        histories[student] = [*histories[student], *new]
        results.append(histories[student])
    return added, results


def _parsed(text: str) -> sa.URL:
    try:
        url = sa.make_url(text.strip())
    except (ArgumentError, ValueError):
        url = None
    if url and url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url and url.drivername == "sqlite" and url.database not in (None, "", ":memory:"):
        return url
    # The text is not repeated, as it may hold a password.
    raise InputError(
        "--database: this is not the address of a database. Write "
        "postgresql://USER:PASSWORD@HOST/NAME or sqlite:///FILE."
    )


def _sqlite_url(file: Path) -> sa.URL:
    return sa.URL.create("sqlite", database=str(file))


def _sqlite_engine(url: sa.URL) -> sa.Engine:
    engine = sa.create_engine(url, connect_args={"timeout": _PATIENCE_SECONDS})

    @sa.event.listens_for(engine, "connect")
    def flush_every_commit(connection: Any, _: object) -> None:
        connection.execute("PRAGMA synchronous=FULL")

    return engine


def _postgresql_engine(url: sa.URL) -> sa.Engine:
    try:
        return sa.create_engine(
            url,
            pool_pre_ping=True,
            isolation_level="READ COMMITTED",
            connect_args={"connect_timeout": _PATIENCE_SECONDS},
        )
    except ImportError as error:
        raise InputError(
            '--database: PostgreSQL needs its driver. Run: pip install "psycopg[binary]"'
        ) from error
