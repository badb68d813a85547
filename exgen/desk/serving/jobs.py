"""Long work, one piece at a time, which goes on if its tab is closed."""

import logging
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from exgen.storage.progress import Progress
from grader.errors import InputError

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Notice:
    """Shown once, at the top of the next page."""

    text: str
    warnings: Sequence[str] = ()
    is_fault: bool = False


@dataclass
class Job:
    label: str
    go: str
    """The page to show when it is done. Empty for the same one."""
    stage: str = ""
    done: int = 0
    total: int = 0
    is_running: bool = True
    is_stopping: bool = False

    def progress(self, stage: str, done: int, total: int) -> None:
        if self.is_stopping:
            raise InputError(f"{self.label}: stopped, and the work in hand was not written.")
        self.stage, self.done, self.total = stage, done, total


class Jobs:
    def __init__(self) -> None:
        self.latest: Job | None = None
        self.notice: Notice | None = None

    def start(self, label: str, work: Callable[[Progress], Notice], go: str = "") -> None:
        if self.latest and self.latest.is_running:
            raise InputError(f"{self.latest.label} is under way. Wait for it, or stop it.")
        self.latest = job = Job(label, go)
        threading.Thread(target=self._run, args=(job, work), daemon=True).start()

    def take_notice(self) -> Notice | None:
        notice, self.notice = self.notice, None
        return notice

    def _run(self, job: Job, work: Callable[[Progress], Notice]) -> None:
        try:
            self.notice = work(job.progress)
        except Exception as error:
            if not isinstance(error, InputError | OSError):
                _log.exception("%s failed.", job.label)
            self.notice, job.go = Notice(explained(error), is_fault=True), ""
        finally:
            job.is_running = False


def explained(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError):
        return (
            f"{error.filename2 or error.filename or 'A file'}: cannot be used ({error.strerror}). "
            "Close any program that has it open, check that the disk has room, and try again."
        )
    return f"exgen has a fault ({error!r}). The desk's own window has the details."
