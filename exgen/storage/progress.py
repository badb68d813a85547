"""Telling a caller how far the writing of a folder has come."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias, TypeVar

Item = TypeVar("Item")
Progress: TypeAlias = Callable[[str, int, int], None]
"""Gets the name of a stage, how many of its items are done, and how many it has.

It is called in the caller's own thread. If it raises, nothing is written.
"""


def unwatched(stage: str, done: int, total: int) -> None:
    """For a caller who does not ask."""


def reported(items: Iterable[Item], stage: str, total: int, progress: Progress) -> Iterator[Item]:
    progress(stage, 0, total)
    for done, item in enumerate(items, 1):
        progress(stage, done, total)
        yield item
