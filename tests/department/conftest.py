import pytest

from tests.department.server import running_server
from tests.site.conftest import database_url

__all__ = ["database_url"]


@pytest.fixture
def server(tmp_path, database_url, monkeypatch):
    """On each kind of database."""
    monkeypatch.setenv("EXGEN_DATABASE", database_url or "")
    with running_server(tmp_path / "server", database_url) as running:
        yield running


@pytest.fixture
def sqlite_server(tmp_path):
    with running_server(tmp_path / "server") as running:
        yield running
