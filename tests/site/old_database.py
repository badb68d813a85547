"""A database as release 1.0 left it."""

from datetime import datetime
from pathlib import Path

import sqlalchemy as sa
from alembic import command
from alembic.config import Config

from exgen.records import schema
from exgen.records.store import Store

RECEIVED = datetime(2030, 3, 14, 9, 30)


def make_first_version(folder, database_url, rows):
    """Each row is a student, a code, a part, an attempt and what was typed."""
    with Store(folder, database_url) as store, store.connected() as connection:
        config = Config(attributes={"connection": connection, "version_table": "exgen_version"})
        config.set_main_option(
            "script_location", str(Path(schema.__file__).with_name("migrations"))
        )
        command.upgrade(config, "1")
        table = sa.Table("exgen_submissions", sa.MetaData(), autoload_with=connection)
        connection.execute(table.insert().values([(*row, RECEIVED) for row in rows]))
        connection.commit()
