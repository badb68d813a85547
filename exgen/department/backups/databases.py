"""Copying a database into a backup, and putting back the rows that a database lacks."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql, sqlite

from exgen.lti.tables import ACTIVITIES, COURSES, KEYS, MEMBERS, PLATFORMS, SCORES
from exgen.records.schema import CHANGES, EVENTS, STAFF, SUBMISSIONS
from exgen.records.store import Store

_OF_LMS_COURSE = (MEMBERS, ACTIVITIES, SCORES)
_TABLES = (SUBMISSIONS, EVENTS, CHANGES, STAFF, KEYS, PLATFORMS, COURSES, *_OF_LMS_COURSE)
"""All but the sessions and the one-time tokens, which a restore must not bring back."""
_ROWS_AT_ONCE = 5000


def snapshot(source: Store, file: Path) -> None:
    """Writes an SQLite file with the source's rows as of one moment. Hand-ins go on meanwhile."""
    source.prepare_to_write()  # So that a damaged database never replaces a sound backup.
    with Store(file.parent, file_name=file.name) as target:
        target.prepare()
        with _at_one_moment(source) as reading, target.transaction() as writing:
            for table in _TABLES:
                _add_rows(reading, writing, table)


def restore_course(backup: Store, live: Store) -> None:
    """No answer is deleted, so those that were handed in after the backup stay."""
    live.prepare()
    with backup.connected() as reading, live.transaction() as writing:
        for table in (SUBMISSIONS, EVENTS):
            _add_rows(reading, writing, table)
        _add_changes(reading, writing)
        _restore_registration(reading, writing, "")


def restore_server(backup: Store, live: Store, course_ids: list[str]) -> None:
    """Staff and connections that are still there stay as they are, so nobody regains access."""
    with backup.connected() as reading, live.transaction() as writing:
        for id in course_ids:
            if not _has_rows(writing, STAFF, STAFF.c.course == id):
                _add_rows(reading, writing, STAFF, STAFF.c.course == id)
            _restore_registration(reading, writing, id)


def _restore_registration(reading: sa.Connection, writing: sa.Connection, owner: str) -> None:
    if not _has_rows(writing, PLATFORMS) and _has_rows(reading, PLATFORMS):
        writing.execute(KEYS.delete())  # No platform knows a key that was made since the loss.
        for table in (KEYS, PLATFORMS):
            _add_rows(reading, writing, table)
    if _has_rows(writing, COURSES, COURSES.c.owner == owner, COURSES.c.is_connected):
        return
    # A teacher's launch since the loss has noted their LMS course again, with nothing in it.
    in_use = sa.select(COURSES.c.id).where(
        COURSES.c.is_connected
        | (COURSES.c.owner != "")
        | COURSES.c.id.in_(sa.select(MEMBERS.c.course))
    )
    backed_up = reading.scalars(sa.select(COURSES.c.id).filter_by(owner=owner))
    lost = set(backed_up) - set(writing.scalars(in_use))
    writing.execute(COURSES.delete().where(COURSES.c.id.in_(lost)))
    _add_rows(reading, writing, COURSES, COURSES.c.id.in_(lost))
    for table in _OF_LMS_COURSE:
        _add_rows(reading, writing, table, table.c.course.in_(lost))


def _has_rows(connection: sa.Connection, table: sa.Table, *where: sa.ColumnElement[bool]) -> bool:
    return connection.execute(table.select().where(*where).limit(1)).first() is not None


def _add_rows(
    reading: sa.Connection, writing: sa.Connection, table: sa.Table, *where: sa.ColumnElement[bool]
) -> None:
    dialect = sqlite if writing.dialect.name == "sqlite" else postgresql
    with reading.execute(table.select().where(*where).order_by(*table.primary_key)) as result:
        for rows in result.mappings().partitions(_ROWS_AT_ONCE):
            writing.execute(dialect.insert(table).on_conflict_do_nothing(), list(map(dict, rows)))


def _add_changes(reading: sa.Connection, writing: sa.Connection) -> None:
    """Each database numbers its own, so they are compared by when, who and where."""
    columns = [column for column in CHANGES.c if column is not CHANGES.c.number]
    query = sa.select(*columns).order_by(CHANGES.c.number)
    present = Counter((row.at, row.person, row.assignment) for row in writing.execute(query))
    for row in reading.execute(query).all():
        present[row.at, row.person, row.assignment] -= 1
        if present[row.at, row.person, row.assignment] < 0:
            writing.execute(CHANGES.insert().values(row._asdict()))


@contextmanager
def _at_one_moment(store: Store) -> Iterator[sa.Connection]:
    with store.connected() as connection:
        if store.file:
            connection.exec_driver_sql("BEGIN")
        else:
            connection.execution_options(isolation_level="REPEATABLE READ")
        yield connection
