"""How often Python looks for cyclic garbage, of which exgen makes little."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


def collect_rarely() -> None:
    """At its usual pace the collector walks a whole key again and again."""
    gc.set_threshold(50_000, 20, 20)


def count_all_as_old() -> None:
    """What a server has loaded stays, so no early request need wait while it is searched."""
    gc.freeze()
    gc.unfreeze()


@contextmanager
def hardly_collecting() -> Iterator[None]:
    """For work whose objects all stay alive until it ends, as a class's marks do."""
    thresholds = gc.get_threshold()
    gc.set_threshold(1_000_000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
