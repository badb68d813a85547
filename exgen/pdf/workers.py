"""Running jobs on all cores. Threads serve, as Typst works without Python's lock."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")

_MOST_WORKERS = 8  # More would only wait for the one thread that prepares the jobs.


def in_parallel(
    work: Callable[[Job], Result], jobs: Iterable[Job], total: int, label: str
) -> Iterator[Result]:
    """Each job's result, in order, with a progress bar if stderr is a terminal.

    `jobs` is read by the calling thread, only a few ahead, so a lazy one keeps memory bounded.
    """
    workers = min(_cores(), _MOST_WORKERS)
    pool = ThreadPoolExecutor(workers)
    running: deque[Future[Result]] = deque()
    try:
        with _progress(total, label) as advance:
            for job in jobs:
                running.append(pool.submit(work, job))
                if len(running) > 2 * workers:
                    yield running.popleft().result()
                    advance()
            while running:
                yield running.popleft().result()
                advance()
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


@contextmanager
def _progress(total: int, label: str) -> Iterator[Callable[[], None]]:
    if not total or not sys.stderr.isatty():
        yield lambda: None
        return

    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
        task = progress.add_task(label, total=total)
        yield lambda: progress.advance(task)
