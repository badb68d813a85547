import os

import pytest


def _refuse_skip(report):
    """`.ci/run` installs all that the tests need, so there a skip is a fault."""
    if report.skipped and os.environ.get("EXGEN_TEST_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"Skipped in CI: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip((yield))
