"""The database's tables, and bringing a database up to its present version."""

from pathlib import Path
from threading import Lock

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql, sqlite

from grader.errors import InputError

SCHEMA_VERSION = 4
"""The newest revision in migrations/versions."""
_VERSION_TABLE = "exgen_version"
_MIGRATION_LOCK = 0x657867656E  # Any number that other programs are unlikely to lock.
_ALEMBIC_IN_USE = Lock()  # It keeps the running migration in a global variable.

SUBMISSIONS = sa.Table(
    "exgen_submissions",
    sa.MetaData(),
    sa.Column("assignment", sa.Text, primary_key=True),
    sa.Column("student", sa.Text, primary_key=True),
    sa.Column("code", sa.Text, primary_key=True),
    sa.Column("part", sa.Text, primary_key=True),
    sa.Column("attempt", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("typed", sa.Text, nullable=False),
    sa.Column("received", sa.DateTime, nullable=False),
    sa.Column("turn", sa.Integer, nullable=False),
)
EVENTS = sa.Table(
    "exgen_events",
    sa.MetaData(),
    sa.Column("assignment", sa.Text, primary_key=True),
    sa.Column("student", sa.Text, primary_key=True),
    sa.Column("kind", sa.Text, primary_key=True),
    sa.Column("at", sa.DateTime, nullable=False),
    sa.Column("code", sa.Text, primary_key=True),
    sa.Column("part", sa.Text, primary_key=True),
    sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
)
CHANGES = sa.Table(
    "exgen_changes",
    sa.MetaData(),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("at", sa.DateTime, nullable=False),
    sa.Column("person", sa.Text, nullable=False),
    sa.Column("role", sa.Text, nullable=False),
    sa.Column("assignment", sa.Text, nullable=False),
    sa.Column("student", sa.Text, nullable=False),
    sa.Column("text", sa.Text, nullable=False),
)
STAFF = sa.Table(
    "exgen_staff",
    sa.MetaData(),
    sa.Column("id", sa.Text, primary_key=True),
    sa.Column("course", sa.Text, nullable=False),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("role", sa.Text, nullable=False),
    sa.Column("account", sa.Text, nullable=False),
)
SESSIONS = sa.Table(
    "exgen_sessions",
    sa.MetaData(),
    sa.Column("digest", sa.Text, primary_key=True),
    sa.Column("member", sa.Text, nullable=False),
    sa.Column("kind", sa.Text, nullable=False),  # "session", or a one-time "link" that begins one.
    sa.Column("expires", sa.BigInteger, nullable=False),  # In seconds since 1970.
    sa.Column("lasts", sa.Integer, nullable=False),  # The session's length in seconds.
)


def add_if_new(connection: sa.Connection, table: sa.Table, **values: object) -> None:
    """Inserts the row, unless one with the same key is there already."""
    dialect = sqlite if connection.dialect.name == "sqlite" else postgresql
    connection.execute(dialect.insert(table).values(values).on_conflict_do_nothing())


def stored_version(connection: sa.Connection, name: str) -> int:
    """Zero for a database that exgen has not used. `name` is for the message."""
    if not sa.inspect(connection).has_table(_VERSION_TABLE):
        return 0
    version = int(connection.scalar(sa.text(f"SELECT version_num FROM {_VERSION_TABLE}")) or 0)
    if version > SCHEMA_VERSION:
        raise InputError(
            f"{name}: a newer exgen wrote this database (version {version}; this one reads up to "
            f"{SCHEMA_VERSION}). Upgrade exgen."
        )
    return version


def migrate(connection: sa.Connection, schema: str | None = None) -> None:
    """In one transaction, under a lock, so that a crash or a second server does no harm."""
    from alembic import command
    from alembic.config import Config

    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("PRAGMA journal_mode=WAL")
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    else:
        connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
        if schema:
            connection.execute(sa.schema.CreateSchema(schema, if_not_exists=True))
    config = Config(attributes={"connection": connection, "version_table": _VERSION_TABLE})
    scripts = Path(__file__).with_name("migrations")
    config.set_main_option("script_location", str(scripts).replace("%", "%%"))
    with _ALEMBIC_IN_USE:
        command.upgrade(config, "head")
    connection.commit()
