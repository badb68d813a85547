"""Running jobs on all cores. Threads serve, as Typst works without Python's lock."""

import os
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")

_MOST_WORKERS = 8  # More would only wait for the one thread that prepares the jobs.


def in_parallel(
    work: Callable[[Job], Result], jobs: Iterable[Job], total: int, label: str
) -> Generator[Result, None, None]:
    """Each job's result, in order, with a progress bar.

    `jobs` is read by the calling thread, only a few ahead, so a lazy one keeps memory bounded.
    """
    workers = min(_cores(), _MOST_WORKERS)
    pool = ThreadPoolExecutor(workers)
    running: deque[Future[Result]] = deque()
    shown = with_progress(jobs, total, label)
    try:
        for job in shown:
            running.append(pool.submit(work, job))
            if len(running) > 2 * workers:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        shown.close()
        pool.shutdown(cancel_futures=True)


def with_progress(jobs: Iterable[Job], total: int, label: str) -> Generator[Job, None, None]:
    """The bar is on stderr, and only if that is a terminal."""
    if not sys.stderr.isatty():
        yield from jobs
        return

    from rich.console import Console
    from rich.progress import track

    yield from track(jobs, label, total, console=Console(stderr=True), transient=True)


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1
