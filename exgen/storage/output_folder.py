"""Writing a folder of results: all or nothing, one writer at a time, and only over our own files.

Files are drafted in `.exgen/drafts` and moved into place once all are ready. `.exgen/ledger.json`
holds the digest of each file that exgen wrote, which tells it from one that somebody else made
or edited. If a file will not move, those before it are put back. The ledger learns new digests
first, so a run that is killed part-way is finished by the next.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from typing import BinaryIO, TypeAlias

from filelock import FileLock, Timeout

from exgen.storage.moves import Moves, check_not_held
from grader.errors import InputError, Message
from grader.files import patiently, write_atomically

LEDGER_FORMAT = 1
_LOCK_SECONDS = 5  # A running site takes the folder for a moment, to list links or add a student.

Ledger: TypeAlias = dict[str, dict[str, str]]
"""For each file's name, the input digest behind each digest that it may have."""


class FolderBusyError(InputError):
    """Another writer has the folder."""


@dataclass(frozen=True)
class _Draft:
    path: Path
    digest: str
    input_digest: str


class OutputFolder:
    """Names are relative to the folder, with `/`. Drafting is safe from several threads."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._ledger_path = root / ".exgen" / "ledger.json"
        self._drafts_folder = root / ".exgen" / "drafts"
        self._ledger = self._read_ledger()
        self._spellings: dict[str, list[str]] = {}
        for name in self._ledger:
            self._spellings.setdefault(name.casefold(), []).append(name)
        self._moves = Moves(self._drafts_folder)
        self._drafts: dict[str, _Draft] = {}
        self._kept: set[str] = set()
        self._retiring: list[str] = []

    @contextmanager
    def open(self, name: str, input_digest: str = "") -> Iterator[BinaryIO]:
        """Draft a file. `input_digest` is any digest of all that it is made from; see `keep`."""
        with self._drafting(name) as file:
            yield file
        self._drafts[name] = _Draft(path := Path(file.name), _digest(path), input_digest)

    def write(self, name: str, data: bytes, input_digest: str = "") -> None:
        with self._drafting(name) as file:
            file.write(data)
        self._drafts[name] = _Draft(Path(file.name), hashlib.sha256(data).hexdigest(), input_digest)

    @contextmanager
    def _drafting(self, name: str) -> Iterator[BinaryIO]:
        path = self._drafts_folder / hashlib.sha256(name.encode()).hexdigest()[:24]
        with path.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())

    def keep(self, name: str, input_digest: str) -> bool:
        """Keep the file, if it is there, intact, and was made from this input digest."""
        known = self._ledger.get(name, {})
        if input_digest in known.values() and known.get(_digest(self.root / name)) == input_digest:
            self._kept.add(name)
        return name in self._kept

    def is_foreign(self, name: str) -> bool:
        """Whether something is there that exgen did not write, or that has been edited since."""
        path = self.root / name
        own = [self._ledger.get(each, {}) for each in (name, *self._other_spellings(name))]
        return path.exists() and _digest(path) not in set().union(*own)

    def retire(self, *patterns: str) -> None:
        """Remove our own unedited files that match, unless this run writes or keeps them."""
        self._retiring += patterns

    def _other_spellings(self, name: str) -> list[str]:
        """The ledger's other names for this very file, on a disk that ignores case."""
        others = [each for each in self._spellings.get(name.casefold(), ()) if each != name]
        return [each for each in others if _is_same_file(self.root / each, self.root / name)]

    def _move_into_place(self) -> None:
        """Files move in the order in which they were drafted. `_moves` can still undo it."""
        respelt = {name: self._other_spellings(name) for name in self._drafts}
        moving = {
            name: draft
            for name, draft in self._drafts.items()
            if respelt[name] or _digest(self.root / name) != draft.digest
        }
        for name in moving:
            self._check_replaceable(name)
        leaving = self._retired().union(*respelt.values())
        for name in (*moving, *leaving):
            check_not_held(self.root / name)
        for name, draft in self._drafts.items():
            self._ledger.setdefault(name, {})[draft.digest] = draft.input_digest
        self._moves.put(self._draft_ledger(), self._ledger_path)
        for name in leaving:
            self._moves.remove(self.root / name)
        for name, draft in moving.items():
            self._moves.put(draft.path, self.root / name)
        self._ledger = {name: own for name, own in self._ledger.items() if name not in leaving}
        self._ledger.update({name: {d.digest: d.input_digest} for name, d in self._drafts.items()})

    def _forget_old_digests(self) -> None:
        with suppress(OSError):  # The work is done, and old digests do no harm.
            patiently(partial(self._draft_ledger().replace, self._ledger_path))

    def _retired(self) -> set[str]:
        return {
            name
            for name in self._ledger.keys() - self._drafts.keys() - self._kept
            if any(fnmatchcase(name, p) for p in self._retiring) and not self.is_foreign(name)
        }

    def _check_replaceable(self, name: str) -> None:
        path = self.root / name
        for parent in Path(name).parents:
            if (self.root / parent).is_file():
                raise InputError(f"{self.root / parent}: a folder is needed here. Move this file.")
        if self.is_foreign(name):
            raise InputError(
                Message(
                    f"{path}: exgen did not write this file, or it has been edited since, so it is "
                    "not replaced and nothing was changed. Move or rename it, or choose another "
                    "folder.",
                    "edited-output",
                    file=path,
                )
            )

    def _read_ledger(self) -> Ledger:
        """A lost or damaged ledger is safe: every file then counts as somebody else's."""
        try:
            stored = json.loads(patiently(self._ledger_path.read_bytes))
            is_newer = stored["format"] > LEDGER_FORMAT
            files = {name: dict(digests) for name, digests in stored["files"].items()}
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

    def _draft_ledger(self) -> Path:
        """By way of the drafts, so that the next run clears whatever a kill leaves of it."""
        stored = {"format": LEDGER_FORMAT, "files": self._ledger}
        draft = self._drafts_folder / self._ledger_path.name
        write_atomically(draft, json.dumps(stored, indent=0, sort_keys=True).encode())
        return draft


@dataclass
class _Transaction:
    """Folders that stay locked until all their files have moved into place, or none have."""

    cleanup: ExitStack = field(default_factory=ExitStack)
    ready: list[OutputFolder] = field(default_factory=list)
    is_part_done: bool = False

    def begin(self, root: Path) -> OutputFolder:
        if not root.exists():
            self.cleanup.callback(_remove_if_unused, root)
        self.cleanup.enter_context(_locked(root))
        folder = OutputFolder(root)
        shutil.rmtree(folder._drafts_folder, ignore_errors=True)
        folder._drafts_folder.mkdir(exist_ok=True)  # A virus scanner may hold an old draft.
        self.cleanup.callback(shutil.rmtree, folder._drafts_folder, ignore_errors=True)
        return folder

    def commit(self) -> None:
        for folder in self.ready:
            with self.explaining_faults(folder.root):
                try:
                    folder._move_into_place()
                except BaseException:
                    undone = [each._moves.undo() for each in reversed(self.ready)]
                    self.is_part_done = not all(undone)
                    raise
        for folder in self.ready:
            folder._forget_old_digests()

    @contextmanager
    def explaining_faults(self, root: Path) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            named = [str(name) for name in (error.filename2, error.filename) if name]
            place = min(named, key=lambda name: ".exgen" in Path(name).parts, default=root)
            state = "only some files are new" if self.is_part_done else "nothing changed"
            raise InputError(
                f"{place}: cannot be written ({error.strerror}), so {state}. "
                "Close any program that has it open, check that the disk has room, and try again."
            ) from error


_shared_transaction: ContextVar[_Transaction | None] = ContextVar("transaction", default=None)


@contextmanager
def writing_to(root: Path) -> Iterator[OutputFolder]:
    """Nothing in the folder changes unless the block ends without an error."""
    shared = _shared_transaction.get()
    with (
        nullcontext(shared) if shared else _transaction() as transaction,
        transaction.explaining_faults(root),
    ):
        folder = transaction.begin(root)
        yield folder
        transaction.ready.append(folder)


@contextmanager
def writing_together() -> Iterator[None]:
    """Every `writing_to` in this block takes effect at its end, or none does.

    Each must be for a different folder. Inside the block, the folders still show their old files.
    """
    with _transaction() as transaction:
        token = _shared_transaction.set(transaction)
        try:
            yield
        finally:
            _shared_transaction.reset(token)


@contextmanager
def _transaction() -> Iterator[_Transaction]:
    transaction = _Transaction()
    with transaction.cleanup:
        yield transaction
        transaction.commit()


@contextmanager
def _locked(root: Path) -> Iterator[None]:
    """The system frees the lock of a process that is killed."""
    if root.is_file():
        raise InputError(f"{root}: this is a file. Name a folder to write to.")
    (root / ".exgen").mkdir(parents=True, exist_ok=True)
    try:
        held = FileLock(root / ".exgen" / "lock").acquire(timeout=_LOCK_SECONDS)
    except Timeout:
        raise FolderBusyError(
            f"{root}: another exgen is writing here. Wait for it to finish, and try again."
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


def _is_same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


def _digest(path: Path) -> str:
    """Empty if there is no such file."""
    if not path.is_file():
        return ""
    with patiently(lambda: path.open("rb")) as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
