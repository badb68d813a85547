"""Running jobs on all cores. Threads serve, as Typst works without Python's lock."""

import os
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")

_MOST_WORKERS = 8  # More would only wait for the one thread that prepares the jobs.
_JOBS_AHEAD = 32


def in_parallel(
    work: Callable[[Job], Result],
    jobs: Iterable[Job],
    total: int,
    label: str,
    meanwhile: Callable[[], None] = lambda: None,
    ahead: int = _JOBS_AHEAD,
) -> Generator[Result, None, None]:
    """Each job's result, in order, with a progress bar.

    `jobs` is read by the calling thread, only a little ahead, so a lazy one keeps memory bounded.
    That thread then runs `meanwhile`, while the last jobs are being done.
    """
    pool = ThreadPoolExecutor(min(_cores(), _MOST_WORKERS))

    def results() -> Iterator[Result]:
        running: deque[Future[Result]] = deque()
        for job in jobs:
            running.append(pool.submit(work, job))
            if len(running) > ahead:
                yield running.popleft().result()
        meanwhile()
        while running:
            yield running.popleft().result()

    try:
        yield from with_progress(results(), total, label)
    finally:
        pool.shutdown(cancel_futures=True)


def with_progress(jobs: Iterable[Job], total: int, label: str) -> Generator[Job, None, None]:
    """The bar is on stderr, and only if that is a terminal."""
    if not (sys.stderr and sys.stderr.isatty()):  # pythonw.exe has no streams.
        yield from jobs
        return

    from rich.console import Console
    from rich.progress import track

    yield from track(jobs, label, total, console=Console(stderr=True), transient=True)


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1
