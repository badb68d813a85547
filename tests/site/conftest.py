import os
import uuid

import pytest
import sqlalchemy as sa

from tests.site.homework import Homework


@pytest.fixture
def homework(tmp_path):
    return Homework(tmp_path)


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request):
    """None for the folder's own SQLite file, or a new and empty PostgreSQL database."""
    if request.param == "sqlite":
        yield None
        return
    if not os.environ.get("EXGEN_TEST_POSTGRESQL"):
        pytest.skip("Set EXGEN_TEST_POSTGRESQL to the URL of a PostgreSQL server made for tests.")
    server, name = sa.make_url(os.environ["EXGEN_TEST_POSTGRESQL"]), f"exgen_{uuid.uuid4().hex}"
    engine = sa.create_engine(
        server.set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT"
    )
    with engine.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
        yield server.set(database=name).render_as_string(hide_password=False)
        connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    engine.dispose()
