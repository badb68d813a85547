"""Waiting for what a server does in the background."""

import time

PATIENCE = 90


def eventually(condition, evidence=None):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, evidence
        time.sleep(0.1)
