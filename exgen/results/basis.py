"""What a grading was made from, so that results that no longer stand can be told.

Digests are kept rather than times, which copying and syncing a folder change.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from exgen.results.dropped import dropped_files, saved_columns
from exgen.results.sources import own_tables
from exgen.storage.output_folder import OutputFolder
from grader.errors import InputError, Message
from grader.files import patiently
from grader.intake.answers.handed_in import Attempt
from grader.keys.deadlines import last_late_day
from grader.keys.key import Key
from grader.results.overrides import OVERRIDES_PATH, read_overrides

RESULTS_FORMAT = 2
"""Of the results folder, grades.csv included. The first had no record, and no `unread`."""
_NAME = ".exgen/grading.json"


class Basis(NamedTuple):
    key: str
    overrides: str
    files: str
    site: str
    """Empty where the site's database cannot be reached."""


_CALLED = Basis("its key", "its overrides", "its files of answers", "its answers on the site")


def basis_of(folder: Path, key: Key, attempts: Sequence[Attempt] | None) -> Basis:
    """Only the site's `attempts` matter. None stands for unknown."""
    site = "" if attempts is None else _digest(_online(attempts))
    return Basis(_digest(_terms(key)), _digest(_settled(folder)), _digest(_filed(folder)), site)


def write_basis(output: OutputFolder, basis: Basis) -> None:
    _recorded(output.root)
    if not output.is_foreign(_NAME):
        output.write(_NAME, json.dumps({"format": RESULTS_FORMAT, **basis._asdict()}).encode())


def changed_since(folder: Path, key: Key, results: Path) -> list[str]:
    """What has changed in a built folder since it was graded into `results`, in words."""
    then = _recorded(results)
    if then is None:
        return _newer_than(folder, key, results)
    now = basis_of(folder, key, _site_attempts(folder, key))
    return [name for name, old, new in zip(_CALLED, then, now, strict=True) if new and new != old]


def staleness(name: str, changed: Sequence[str]) -> list[str]:
    warning = Message(
        f"Changed since {name} was graded: {', '.join(changed)}. Grade {name} again.",
        "marks-out-of-date",
        name=name,
    )
    return [warning] if changed else []


def _recorded(results: Path) -> Basis | None:
    try:
        stored = json.loads(patiently((results / _NAME).read_bytes))
        if stored["format"] <= RESULTS_FORMAT:
            return Basis(*(stored[name] for name in Basis._fields))
    except (OSError, ValueError, LookupError, TypeError):
        return None
    raise InputError(f"{results}: a newer exgen wrote these results. Upgrade exgen.")


def _newer_than(folder: Path, key: Key, results: Path) -> list[str]:
    """For results with no record, whose key was of format 1."""
    graded_at = max((path.stat().st_mtime for path in results.glob("*")), default=0)
    tables = (folder / OVERRIDES_PATH).parent.glob(f"{OVERRIDES_PATH.stem}.*")
    is_settled = any(path.stat().st_mtime > graded_at for path in tables) and any(_settled(folder))
    return [_CALLED.key] * (key.format > 1) + [_CALLED.overrides] * is_settled


def _terms(key: Key) -> Iterator[object]:
    """Wording and withdrawals change no mark. Dates do only under a rule for late work."""
    yield float(key.marking.follow_through), float(key.marking.sign_slip), key.marking.repeats
    for entry in key.entries:
        parts = [(part.name, round(float(part.points), 9), part.void) for part in entry.parts]
        yield entry.use, float(entry.conventions.tolerance), parts
    yield sorted((s.id, [v.code for v in s.variants]) for s in (*key.students, *key.candidates))
    schedule = key.schedule
    if schedule.deadline and (last_day := last_late_day(schedule)) is not None:
        yield last_day, schedule.late_penalty, schedule.deadline.isoformat()
        yield sorted((id, until.isoformat()) for id, until in schedule.extensions.items())


def _settled(folder: Path) -> Iterator[object]:
    try:
        for each in read_overrides(folder):
            yield each.person.id, each.label.text, each.points, each.answer, each.reason
    except InputError:
        yield "faulty"


def _filed(folder: Path) -> Iterator[object]:
    built = OutputFolder(folder)
    filled = (path for path in own_tables(folder) if built.is_foreign(path.name))
    for path in (*filled, *dropped_files(folder)):
        yield hashlib.sha256(patiently(path.read_bytes)).hexdigest()
    yield saved_columns(folder)


def _online(attempts: Sequence[Attempt]) -> Sequence[object]:
    from exgen.records.handed_in import SITE

    return sorted(
        (attempt.student.id, work.variant.code, sorted(work.typed.items()))
        for attempt in attempts
        if attempt.source == SITE
        for work in attempt.work
    )


def _site_attempts(folder: Path, key: Key) -> Sequence[Attempt] | None:
    from exgen.records.handed_in import stored_submissions

    try:
        stored = stored_submissions(folder, key, None)
    except InputError:
        return None
    return stored.attempts if stored else None


def _digest(items: Iterable[object]) -> str:
    return hashlib.sha256(json.dumps(list(items)).encode()).hexdigest()[:16]
