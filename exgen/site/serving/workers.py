"""The worker processes beside the first: started, replaced when they die, and ended."""

import logging
import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from multiprocessing.process import BaseProcess
from threading import Event, Thread
from time import monotonic

_CHECK_SECONDS = 1
_LONGEST_PAUSE = 60
_log = logging.getLogger(__name__)


@contextmanager
def worker_processes(
    work: Callable[[], None], size: int, is_ending: Callable[[], bool]
) -> Iterator[None]:
    """`work` must survive pickling. No worker is replaced once `is_ending` holds."""
    stop = Event()
    # Inherited, so that Ctrl+C prints no traceback from a worker that is still importing.
    on_interrupt = signal.signal(signal.SIGINT, signal.SIG_IGN)
    workers = [_start_worker(work) for _ in range(size)]
    signal.signal(signal.SIGINT, on_interrupt)

    def restart_when_dead(place: int) -> None:
        pause, started = 0, monotonic()
        while not stop.wait(_CHECK_SECONDS):
            worker = workers[place]
            if worker.is_alive() or is_ending():
                continue
            # Wait longer each time that a worker dies early, so that restarts do not use the CPU.
            is_early = monotonic() - started < _LONGEST_PAUSE
            pause = min(_LONGEST_PAUSE, 2 * pause or 1) if is_early else 0
            _log.error(
                "Worker %s %s. Starting another.",
                worker.pid,
                _exit_description(worker.exitcode or 0),
            )
            if not stop.wait(pause):
                workers[place], started = _start_worker(work), monotonic()

    monitors = [
        Thread(target=restart_when_dead, args=[place], daemon=True) for place in range(size)
    ]
    try:
        for monitor in monitors:
            monitor.start()
        yield
    finally:
        stop.set()
        for monitor in filter(Thread.is_alive, monitors):
            monitor.join()
        for worker in workers:
            worker.terminate()
            worker.join()


def _start_worker(work: Callable[[], None]) -> BaseProcess:
    worker = multiprocessing.get_context("spawn").Process(target=work)
    worker.start()
    if sys.platform == "win32" and worker.pid:
        from exgen.site.serving.windows_job import end_with_this_process

        end_with_this_process(worker.pid)
    return worker


def _exit_description(status: int) -> str:
    return f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
