"""Writing a folder of results: all or nothing, one writer at a time, and only over our own files.

Files are drafted in `.exgen/drafts` and moved into place once all are ready. `.exgen/ledger.json`
holds the digest of each file that exgen wrote, which tells it from one that somebody else made
or edited. The ledger learns new digests before any file moves, so a run that is killed part-way
is finished by the next.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from typing import BinaryIO, TypeAlias

from filelock import FileLock, Timeout

from grader.errors import InputError
from grader.files import write_atomically

LEDGER_FORMAT = 1

Ledger: TypeAlias = dict[str, dict[str, str]]
"""For each file's name, the recipe behind each digest that it may have."""


@dataclass(frozen=True)
class _Draft:
    path: Path
    digest: str
    recipe: str


class OutputFolder:
    """Names are relative to the folder, with `/`. Drafting is safe from several threads."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._ledger_path = root / ".exgen" / "ledger.json"
        self._drafts_folder = root / ".exgen" / "drafts"
        self._ledger = self._read_ledger()
        self._drafts: dict[str, _Draft] = {}
        self._kept: set[str] = set()
        self._retiring: list[str] = []

    @contextmanager
    def open(self, name: str, recipe: str = "") -> Iterator[BinaryIO]:
        """Draft a file. `recipe` is any digest of all that it is made from; see `keep`."""
        path = self._drafts_folder / hashlib.sha256(name.encode()).hexdigest()[:24]
        with path.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        self._drafts[name] = _Draft(path, _digest(path), recipe)

    def write(self, name: str, data: bytes, recipe: str = "") -> None:
        with self.open(name, recipe) as file:
            file.write(data)

    def keep(self, name: str, recipe: str) -> bool:
        """Keep the file, if it is there, intact, and was made from this recipe."""
        known = self._ledger.get(name, {})
        if recipe in known.values() and known.get(_digest(self.root / name)) == recipe:
            self._kept.add(name)
        return name in self._kept

    def is_foreign(self, name: str) -> bool:
        """Whether something is there that exgen did not write, or that has been edited since."""
        path = self.root / name
        return path.exists() and _digest(path) not in self._ledger.get(name, {})

    def retire(self, *patterns: str) -> None:
        """Remove our own unedited files that match, unless this run writes or keeps them."""
        self._retiring += patterns

    def _commit(self) -> None:
        """Files move in the order in which they were drafted."""
        moving = {n: d for n, d in self._drafts.items() if _digest(self.root / n) != d.digest}
        for name in moving:
            self._check_replaceable(name)
        for name, draft in self._drafts.items():
            self._ledger.setdefault(name, {})[draft.digest] = draft.recipe
        self._write_ledger()
        for name, draft in moving.items():
            (self.root / name).parent.mkdir(parents=True, exist_ok=True)
            draft.path.replace(self.root / name)
        for name in self._ledger.keys() - self._drafts.keys() - self._kept:
            if any(fnmatchcase(name, p) for p in self._retiring) and not self.is_foreign(name):
                (self.root / name).unlink(missing_ok=True)
                del self._ledger[name]
        self._ledger.update({name: {d.digest: d.recipe} for name, d in self._drafts.items()})
        self._write_ledger()

    def _check_replaceable(self, name: str) -> None:
        path = self.root / name
        for parent in Path(name).parents:
            if (self.root / parent).is_file():
                raise InputError(f"{self.root / parent}: a folder is needed here. Move this file.")
        if self.is_foreign(name):
            raise InputError(
                f"{path}: exgen did not write this file, or it has been edited since, so it is not "
                "replaced and nothing was changed. Move or rename it, or choose another folder."
            )
        if path.exists():
            path.open("r+b").close()  # Fails on Windows while Excel or a PDF reader holds it.

    def _read_ledger(self) -> Ledger:
        """A lost or damaged ledger is safe: every file then counts as somebody else's."""
        try:
            stored = json.loads(self._ledger_path.read_bytes())
            is_newer = stored["format"] > LEDGER_FORMAT
            files = {name: dict(recipes) for name, recipes in stored["files"].items()}
        except (FileNotFoundError, ValueError, LookupError, TypeError, AttributeError):
            return {}
        if is_newer:
            raise InputError(f"{self.root}: a newer exgen wrote this folder. Upgrade exgen.")
        inside = self.root.resolve()
        return {
            n: r
            for n, r in files.items()
            if Path(os.path.normpath(inside / n)).is_relative_to(inside)
        }

    def _write_ledger(self) -> None:
        """By way of the drafts, so that the next run clears whatever a kill leaves of it."""
        stored = {"format": LEDGER_FORMAT, "files": self._ledger}
        draft = self._drafts_folder / self._ledger_path.name
        write_atomically(draft, json.dumps(stored, indent=0, sort_keys=True).encode())
        draft.replace(self._ledger_path)


@contextmanager
def writing_to(root: Path) -> Iterator[OutputFolder]:
    """Nothing in the folder changes unless the block ends without an error."""
    is_new = not root.exists()
    try:
        with _locked(root):
            folder = OutputFolder(root)
            shutil.rmtree(folder._drafts_folder, ignore_errors=True)
            folder._drafts_folder.mkdir()
            try:
                yield folder
                folder._commit()
            finally:
                shutil.rmtree(folder._drafts_folder, ignore_errors=True)
    except OSError as error:
        raise InputError(
            f"{error.filename2 or error.filename or root}: cannot be written ({error.strerror}). "
            "Close any program that has it open, check that the disk has room, and run this again."
        ) from error
    finally:
        if is_new:
            _remove_if_unused(root)


@contextmanager
def _locked(root: Path) -> Iterator[None]:
    """The system frees the lock of a process that is killed."""
    if root.is_file():
        raise InputError(f"{root}: this is a file. Name a folder to write to.")
    (root / ".exgen").mkdir(parents=True, exist_ok=True)
    try:
        held = FileLock(root / ".exgen" / "lock").acquire(timeout=0)
    except Timeout:
        raise InputError(
            f"{root}: another exgen is writing here. Wait for it to finish, and run this again."
        ) from None
    with held:
        yield


def _remove_if_unused(root: Path) -> None:
    """A first run that failed leaves no empty folder behind."""
    with suppress(OSError):
        if {path.name for path in (root / ".exgen").iterdir()} <= {"lock"}:
            with FileLock(root / ".exgen" / "lock", timeout=0):
                pass
            (root / ".exgen" / "lock").unlink(missing_ok=True)
            (root / ".exgen").rmdir()
            root.rmdir()


def _digest(path: Path) -> str:
    """Empty if there is no such file."""
    if not path.is_file():
        return ""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
