"""Reaching SQLite or PostgreSQL."""

from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy.exc import ArgumentError

from exgen.records.submission import DATABASE_NAME
from grader.errors import InputError

_TIMEOUT_SECONDS = 10


def url_of(folder: Path, database_url: str | None) -> sa.URL:
    """The database that was named, or else the folder's own file."""
    if database_url:
        return _parsed(database_url)
    return sa.URL.create("sqlite", database=str(folder / DATABASE_NAME))


def engine_for(url: sa.URL) -> sa.Engine:
    return _sqlite_engine(url) if url.get_backend_name() == "sqlite" else _postgresql_engine(url)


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


def _sqlite_engine(url: sa.URL) -> sa.Engine:
    engine = sa.create_engine(url, connect_args={"timeout": _TIMEOUT_SECONDS})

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
            connect_args={"connect_timeout": _TIMEOUT_SECONDS},
        )
    except ImportError as error:
        raise InputError(
            '--database: PostgreSQL needs its driver. Run: pip install "psycopg[binary]"'
        ) from error
