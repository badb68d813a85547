"""Copying a course's answers, events and record of changes into a new database."""

from contextlib import closing

import sqlalchemy as sa

from exgen.records.schema import CHANGES, EVENTS, SUBMISSIONS
from exgen.records.store import Store

_ROWS_AT_ONCE = 5000


def copy_records(source: Store, target: Store) -> None:
    """`source` has the present version, and may be in use. It is read as of one moment."""
    target.prepare()
    with source.connected() as reading, target.transaction() as writing:
        if source.file:
            reading.exec_driver_sql("BEGIN")
        else:
            reading.execution_options(isolation_level="REPEATABLE READ")
        for table in (SUBMISSIONS, EVENTS, CHANGES):
            # The target numbers its own changes, in the same order.
            columns = [column for column in table.c if column is not CHANGES.c.number]
            query = sa.select(*columns).order_by(*table.primary_key)
            with closing(reading.execute(query)) as result:
                for rows in result.mappings().partitions(_ROWS_AT_ONCE):
                    writing.execute(table.insert(), [dict(row) for row in rows])
