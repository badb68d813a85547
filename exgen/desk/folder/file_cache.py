"""Work that is remembered for as long as the files behind it are unchanged."""

import threading
from collections.abc import Callable, Hashable, Iterable
from pathlib import Path
from typing import Any, TypeVar

Value = TypeVar("Value")


class FileCache:
    def __init__(self) -> None:
        self._kept: dict[Hashable, tuple[object, Any]] = {}
        self._locks: dict[Hashable, threading.Lock] = {}

    def of(
        self,
        name: Hashable,
        files: Iterable[Path],
        work: Callable[[], Value],
        version: object = None,
    ) -> Value:
        """`version` stands for any input that is not in a file."""
        with self._locks.setdefault(name, threading.Lock()):
            signatures, kept = (_signatures(files), version), self._kept.get(name)
            if kept is None or kept[0] != signatures:
                kept = self._kept[name] = signatures, work()
            value: Value = kept[1]
            return value

    def put(
        self, name: Hashable, files: Iterable[Path], value: object, version: object = None
    ) -> None:
        self._kept[name] = (_signatures(files), version), value


def _signatures(files: Iterable[Path]) -> list[tuple[Path, int, int, int]]:
    signatures = []
    for file in files:
        try:
            stat = file.stat()
        except OSError:
            continue
        signatures.append((file, stat.st_mtime_ns, stat.st_size, stat.st_ino))
    return signatures
