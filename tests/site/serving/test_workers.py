import os
import time
from functools import partial

from exgen.site.serving.workers import worker_processes


def test_a_worker_that_dies_is_logged_and_replaced(caplog):
    with worker_processes(partial(os._exit, 7), 1, lambda: False):
        for _ in range(1200):
            if len(caplog.records) > 1:
                break
            time.sleep(0.1)
    first, second = caplog.messages[:2]
    assert first.endswith("ended with status 7. Starting another.")
    assert second != first
