"""Carrying a single course's registration over to its next term."""

import sqlalchemy as sa

from exgen.lti.tables import KEYS, PLATFORMS
from exgen.records.schema import add_if_new
from exgen.records.store import Store


def is_registered(store: Store) -> bool:
    if not store.exists():
        return False
    store.prepare()
    with store.connected() as connection:
        return connection.scalar(sa.select(PLATFORMS.c.id).filter_by(site="")) is not None


def copy_registration(old: Store, new: Store) -> None:
    """Only the site's key and its platforms. No LMS course, account or score comes along."""
    new.prepare()
    with old.connected() as reading, new.transaction() as writing:
        for table in (KEYS, PLATFORMS):
            for row in reading.execute(table.select().filter_by(site="")):
                add_if_new(writing, table, **row._asdict())
