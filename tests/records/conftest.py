from tests.site.conftest import database_url, homework

__all__ = ["database_url", "homework"]
