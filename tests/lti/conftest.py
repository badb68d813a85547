import pytest

from tests.site.conftest import database_url
from tests.site.test_browser import browser

__all__ = ["browser", "database_url"]


@pytest.fixture
def platform():
    from tests.lti.mock_platform import MockPlatform

    with MockPlatform() as platform:
        yield platform
