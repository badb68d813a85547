"""Noticing a file of answers that belongs to another assignment of the course."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple, TypeAlias

from exgen.results.dropped import dropped_files, saved_columns
from exgen.results.sources import own_tables
from exgen.storage.course_folder import SCANNED_NAME, course_assignments
from grader.errors import InputError, Message
from grader.intake.answers.files import read_submissions
from grader.intake.answers.handed_in import Submissions
from grader.keys.key import Key
from grader.keys.key_file import read_key
from grader.marking.scripts import is_correct

_SAMPLE_SIZE = 300
_PLAUSIBLE = 0.25
"""A file with this fraction of right answers is not in doubt. Chance gives a few percent."""
_ALMOST_NONE = 0.05
_ENOUGH_TO_JUDGE = 20
"""Fewer answers than this may all be wrong in the right file."""


class OtherAssignment(NamedTuple):
    name: str
    folder: Path
    key: Key


Others: TypeAlias = Callable[[], Iterable[OtherAssignment]]
"""Called only if a file is in doubt, since reading every key takes time."""


class _Fit(NamedTuple):
    right: int
    answers: int

    @property
    def fraction(self) -> float:
        return self.right / (self.answers or 1)


def assignments_beside(folder: Path) -> Iterator[OtherAssignment]:
    """The other built folders in the folder that holds this one."""
    with suppress(InputError):
        for each in course_assignments(folder.resolve().parent):
            if each.is_built and each.folder != folder.resolve():
                with suppress(InputError):
                    yield OtherAssignment(each.name, each.folder, read_key(each.folder))


def answer_files(folder: Path) -> list[Path]:
    """Not the scanned answers, which their pages' codes tie to this assignment."""
    dropped = (path for path in dropped_files(folder) if path != folder / SCANNED_NAME)
    return [*own_tables(folder), *dropped]


def misplaced_files(
    paths: Sequence[Path], key: Key, submissions: Submissions, others: Others
) -> list[Message]:
    """A warning for each of the files behind `submissions` that hardly fits `key`."""
    warnings = []
    for path in paths:
        own = _fit(submissions, path)
        if not own.answers or own.fraction >= _PLAUSIBLE:
            continue
        if better := _better_fit(path, key, own, others):
            warnings.append(better)
        elif own.answers >= _ENOUGH_TO_JUDGE and own.fraction < _ALMOST_NONE:
            text = (
                f"{path.name}: almost none of its answers are right for {key.title}. Check that "
                "it is the file for this assignment, and that its columns are in the right order."
            )
            warnings.append(Message(text, "almost-none-right", file=path.name))
    return warnings


def fitting_elsewhere(path: Path, key: Key, others: Others) -> Message | None:
    """For a file that could not be read with `key` at all."""
    return _better_fit(path, key, _Fit(0, 0), others)


@contextmanager
def explaining_misplaced(paths: Sequence[Path], key: Key, others: Others) -> Iterator[None]:
    """Adds to an error in reading these files which assignment they fit, if another does."""
    try:
        yield
    except InputError as error:
        unreadable = (path for path in paths if not _read_fit(path, key, ()).right)
        found = filter(None, (fitting_elsewhere(path, key, others) for path in unreadable))
        if hints := list(found):
            raise InputError("\n".join([str(error), *hints])) from error
        raise


def _better_fit(path: Path, key: Key, own: _Fit, others: Others) -> Message | None:
    fits = [(_fit_of_other(path, other), other) for other in others()]
    fit, other = max(fits, key=lambda pair: pair[0].right, default=(own, None))
    if other is None or fit.right < 2 * own.right + 2 or fit.fraction < _PLAUSIBLE:
        return None
    text = (
        f"{path.name} seems to hold the answers to {other.key.title} ({other.name}), not to "
        f"{key.title}: {fit.fraction:.0%} of them are right there, and {own.fraction:.0%} here. "
        f"Grade it with the folder {other.name}."
    )
    return Message(
        text,
        "fits-another-assignment",
        file=path.name,
        other=other.name,
        other_title=other.key.title,
        right_there=round(100 * fit.fraction),
        right_here=round(100 * own.fraction),
    )


def _fit_of_other(path: Path, other: OtherAssignment) -> _Fit:
    fit = _read_fit(path, other.key, ())
    with suppress(InputError):
        if columns := saved_columns(other.folder):
            fit = max(fit, _read_fit(path, other.key, columns))
    return fit


def _read_fit(path: Path, key: Key, columns: Sequence[tuple[str, str]]) -> _Fit:
    try:
        return _fit(read_submissions([path], key, columns), path)
    except InputError:
        return _Fit(0, 0)


def _fit(submissions: Submissions, path: Path) -> _Fit:
    """Choices are left out, since they are often right by chance."""
    verdicts = (
        is_correct(work.variant, name, typed)
        for attempt in submissions.attempts
        if attempt.source.startswith(f"{path.name}, ")
        for work in attempt.work
        for name, typed in work.typed.items()
        if any(map(str.isdigit, typed)) and not work.variant.answers[name].options
    )
    sample = list(islice(verdicts, _SAMPLE_SIZE))
    return _Fit(sum(sample), len(sample))
