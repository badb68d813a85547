"""The one way to delete from the record, which the database otherwise keeps append-only."""

from collections.abc import Iterator
from contextlib import contextmanager

import sqlalchemy as sa

from exgen.records.schema import EVENTS, SUBMISSIONS
from exgen.records.store import Store

_SQLITE_TRIGGERS = sa.text(
    "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND name LIKE 'exgen_%_no_delete'"
)


@contextmanager
def erasing(store: Store) -> Iterator[sa.Connection]:
    """A transaction that may delete. No other connection, and no crash, finds the triggers off."""
    with store.transaction() as connection:
        if store.file:
            connection.exec_driver_sql("BEGIN IMMEDIATE")  # Or DROP would be committed at once.
            triggers = connection.execute(_SQLITE_TRIGGERS).all()
            switches = [(f"DROP TRIGGER {name}", definition) for name, definition in triggers]
        else:
            statement = "ALTER TABLE {} {} TRIGGER exgen_no_change"
            switches = [
                (statement.format(table.name, "DISABLE"), statement.format(table.name, "ENABLE"))
                for table in (SUBMISSIONS, EVENTS)
            ]
        for off, _ in switches:
            connection.exec_driver_sql(off)
        yield connection
        for _, on in switches:
            connection.exec_driver_sql(on)


def remove_deleted_rows(store: Store) -> None:
    """SQLite leaves them in the file's free pages and in its log. PostgreSQL tidies by itself."""
    if store.file:
        with store.connected() as connection:
            connection.exec_driver_sql("VACUUM")
            connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")
