"""Reaching SQLite or PostgreSQL."""

import atexit
from functools import cache
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy.exc import ArgumentError

from exgen.records.submission import DATABASE_NAME
from grader.errors import InputError

_TIMEOUT_SECONDS = 10


def url_of(folder: Path, database_url: str | None, file_name: str = DATABASE_NAME) -> sa.URL:
    """The database that was named, or else the folder's own file."""
    if database_url:
        return _parsed(database_url)
    return sa.URL.create("sqlite", database=str(folder / file_name))


def engine_for(url: sa.URL) -> sa.Engine:
    return _sqlite_engine(url) if url.get_backend_name() == "sqlite" else _postgresql_engine(url)


def engine_in_schema(url: sa.URL, schema: str) -> sa.Engine:
    """All of a server's courses share one pool, as PostgreSQL allows only so many connections."""
    return _shared_engine(url).execution_options(exgen_schema=schema)


@cache
def _shared_engine(url: sa.URL) -> sa.Engine:
    engine = _postgresql_engine(url)

    @sa.event.listens_for(engine, "engine_connect")
    def choose_schema(connection: sa.Connection) -> None:
        schema = connection.get_execution_options()["exgen_schema"]
        if connection.info.get("exgen_schema") != schema:
            connection.execute(sa.select(sa.func.set_config("search_path", schema, False)))
            connection.commit()  # A rollback would undo the choice.
            connection.info["exgen_schema"] = schema

    atexit.register(engine.dispose)
    return engine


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
