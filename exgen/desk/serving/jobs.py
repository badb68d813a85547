"""Long work, one piece at a time, which goes on if its tab is closed."""

import logging
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from exgen.storage.progress import Progress
from grader.errors import InputError, Message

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
    owner: str
    """The id of the member of staff who started it."""
    stage: str = ""
    done: int = 0
    total: int = 0
    is_running: bool = True
    is_stopping: bool = False

    def progress(self, stage: str, done: int, total: int) -> None:
        if self.is_stopping:
            raise InputError("You stopped the work. What was unfinished has not been saved.")
        self.stage, self.done, self.total = stage, done, total


class Jobs:
    def __init__(self) -> None:
        self.latest: Job | None = None
        self.notices: dict[str, Notice | None] = {}
        """By the id of the member of staff who is to see it."""

    def start(
        self, label: str, work: Callable[[Progress], Notice], go: str = "", owner: str = ""
    ) -> None:
        self.check_idle()
        self.latest = job = Job(label, go, owner)
        threading.Thread(target=self._run, args=(job, work), daemon=True).start()

    def check_idle(self) -> None:
        if self.latest and self.latest.is_running:
            raise InputError(
                f"The desk is still busy ({self.latest.label}). Wait until it has finished, or "
                "press Stop."
            )

    def _run(self, job: Job, work: Callable[[Progress], Notice]) -> None:
        try:
            self.notices[job.owner] = work(job.progress)
        except Exception as error:
            if not isinstance(error, InputError | OSError):
                _log.exception("%s failed.", job.label)
            self.notices[job.owner], job.go = Notice(explained(error), is_fault=True), ""
        finally:
            job.is_running = False


def explained(error: Exception) -> str:
    if isinstance(error, InputError):
        return Message.of(error)
    if isinstance(error, OSError):
        return (
            f"exgen cannot use {error.filename2 or error.filename or 'a file'} ({error.strerror}). "
            "Close any program that has it open, check that the disk has room, and try again."
        )
    return (
        f"This failed because of an error in exgen itself ({error!r}). If you report it, please "
        "include the text in the window that opened when you started the desk, or in the "
        "server's log."
    )
