"""What a grading was made from, so that results that no longer stand can be told.

Digests are kept rather than times, which copying and syncing a folder change.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

from exgen.results.dropped import dropped_files, saved_columns
from exgen.results.sources import own_tables
from exgen.storage.course_class import class_around
from exgen.storage.output_folder import OutputFolder
from grader.errors import InputError, Message
from grader.files import patiently
from grader.intake.answers.handed_in import Attempt
from grader.intake.tables.columns import NamedColumns
from grader.keys.deadlines import last_late_day
from grader.keys.key import KEPT_RULES, Key
from grader.results.overrides import override_files, read_overrides

RESULTS_FORMAT = 2
"""Of the results folder, grades.csv included. The first had no record, and no `unread`."""
_NAME = ".exgen/grading.json"


class Basis(NamedTuple):
    key: str
    overrides: str
    files: str
    site: str
    """Empty where the site's database cannot be reached."""


class GradingOptions(NamedTuple):
    """What is needed to grade again in the same way."""

    files: Sequence[Path] = ()
    """Those that were named, in place of the folder's own answers."""
    columns: NamedColumns = ()
    repeats: Literal["last", "first", "best"] | None = None
    csv_only: bool = False
    solutions: bool = True


_CALLED = Basis("its key", "its overrides", "its files of answers", "its answers on the site")


def basis_of(folder: Path, key: Key, attempts: Sequence[Attempt] | None) -> Basis:
    """Only the site's `attempts` matter. None stands for unknown."""
    site = "" if attempts is None else _digest(_online(attempts))
    return Basis(_digest(_terms(key)), _digest(_settled(folder)), _digest(_filed(folder)), site)


def write_basis(
    output: OutputFolder, basis: Basis, folder: Path, options: GradingOptions, unread: Key | None
) -> None:
    """`unread` is the key if some rows fitted nobody, which a change to the class may mend."""
    _recorded(output.root)
    files = [[_relative(path, folder), _file_digest(path)] for path in options.files]
    record = {"format": RESULTS_FORMAT, **basis._asdict()}
    record["options"] = {**options._asdict(), "files": files}
    if unread:
        record["class"] = _class_digest(folder, unread)
    if not output.is_foreign(_NAME):
        output.write(_NAME, json.dumps(record).encode())


def changed_since(folder: Path, key: Key, results: Path) -> list[str]:
    """What has changed in a built folder since it was graded into `results`, in words."""
    record = _recorded(results)
    if record is None:
        return _newer_than(folder, key, results)
    now = basis_of(folder, key, _site_attempts(folder, key))
    compared = zip(_CALLED, Basis._fields, now, strict=True)
    changed = [name for name, field, new in compared if new and new != record[field]]
    if "class" in record and record["class"] != _class_digest(folder, key):
        changed.append("the class list")
    return changed


def is_from_named_files(results: Path) -> bool:
    """Whether the last grading is known to have marked other answers than the folder's own."""
    return bool((_recorded(results) or {}).get("options", {}).get("files"))


def recorded_options(folder: Path, key: Key, results: Path) -> GradingOptions | None:
    """Those of the last grading. None if unknown, or if its files are no longer the answers."""
    try:
        stored = (_recorded(results) or {})["options"]
        named = {folder / name: digest for name, digest in stored["files"]}
        columns = [(role, heading) for role, heading in stored["columns"]]
        options = GradingOptions(**{**stored, "files": tuple(named), "columns": columns})
        if any(not digest or _file_digest(path) != digest for path, digest in named.items()):
            return None
    except (OSError, LookupError, TypeError):
        return None
    has_others = named and {_CALLED.files, _CALLED.site} & {*changed_since(folder, key, results)}
    return None if has_others else options


def last_feedback(results: Path) -> Literal["solutions", "marks", "none"]:
    """Older releases did not record it. Their feedback counts as the kind that reveals less."""
    if not any(results.glob("feedback/*.pdf")):
        return "none"
    options = (_recorded(results) or {}).get("options")
    return "solutions" if isinstance(options, dict) and options.get("solutions") else "marks"


def staleness(name: str, changed: Sequence[str]) -> list[str]:
    warning = Message(
        f"Changed since {name} was graded: {', '.join(changed)}. Grade {name} again.",
        "marks-out-of-date",
        name=name,
    )
    return [warning] if changed else []


def _recorded(results: Path) -> dict[str, Any] | None:
    try:
        stored = json.loads(patiently((results / _NAME).read_bytes))
        if stored["format"] <= RESULTS_FORMAT:
            return stored if all(name in stored for name in Basis._fields) else None
    except (OSError, ValueError, LookupError, TypeError):
        return None
    raise InputError(f"{results}: a newer exgen wrote these results. Upgrade exgen.")


def _newer_than(folder: Path, key: Key, results: Path) -> list[str]:
    """For results with no record, whose key was of format 1."""
    graded_at = max((path.stat().st_mtime for path in results.glob("*")), default=0)
    tables = override_files(folder)
    is_settled = any(path.stat().st_mtime > graded_at for path in tables) and any(_settled(folder))
    return [_CALLED.key] * (key.format > 1) + [_CALLED.overrides] * is_settled


def _terms(key: Key) -> Iterator[object]:
    """Wording and withdrawals change no mark. Dates do only under a rule for late work."""
    yield float(key.marking.follow_through), float(key.marking.sign_slip), key.marking.repeats
    if (kept := [float(getattr(key.marking, name)) for name in KEPT_RULES]) != [1, 1]:
        yield kept  # Marks that 2.0.1 made are not out of date for lack of these.
    for entry in key.entries:
        parts = [(part.name, round(float(part.points), 9), part.void) for part in entry.parts]
        yield entry.use, float(entry.conventions.tolerance), parts
    yield sorted((s.id, [v.code for v in s.variants]) for s in (*key.students, *key.candidates))
    schedule = key.schedule
    if schedule.hint_cost or schedule.step_cost:
        yield schedule.hint_cost or 0.0, schedule.step_cost or 0.0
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
        yield _file_digest(path)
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


def _class_digest(folder: Path, key: Key) -> str:
    known_as = class_around(folder).known_as(key.people)
    people = ((s.id, s.name, s.email, repr(known_as.get(s.id))) for s in key.people)
    return _digest(sorted(people))


def _file_digest(path: Path) -> str:
    """Empty for a pipe, which cannot be read again."""
    return hashlib.sha256(patiently(path.read_bytes)).hexdigest() if path.is_file() else ""


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # They are on different Windows drives.
        return path.resolve().as_posix()


def _digest(items: Iterable[object]) -> str:
    return hashlib.sha256(json.dumps(list(items)).encode()).hexdigest()[:16]
