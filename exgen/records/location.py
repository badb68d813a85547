"""Which database holds an assignment's answers: its own, or its course's.

A course writes a note, instructor/course.json, in each folder that it serves. With it, the answers
are still found after the folder is renamed, and marking a folder that was moved out of its course
gives an error instead of finding no answers.
"""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from exgen.records.merging import merged
from exgen.records.submission import DATABASE_NAME, History
from grader.errors import InputError, Message
from grader.files import read_text, write_atomically
from grader.keys.key_file import KEY_PATH, read_key

DATABASE_VARIABLE = "EXGEN_DATABASE"
NOTE_FORMAT = 1
NOTE_NAME = "instructor/course.json"


class DatabaseLocation(NamedTuple):
    folder: Path
    """Where the database is, unless one is named."""
    name: str
    """The assignment's name in it. Empty in a database of its own."""


class CourseNote(NamedTuple):
    name: str
    folder: str
    """The folder's last known name. A copy of the folder has another name, and is found out."""
    is_remote: bool
    """Whether the course's database was named with --database."""


def read_note(built_folder: Path) -> CourseNote | None:
    path = built_folder / NOTE_NAME
    if not path.exists():
        return None
    try:
        stored = json.loads(read_text(path))
        if stored["format"] <= NOTE_FORMAT:
            return CourseNote(str(stored["name"]), str(stored["folder"]), bool(stored["is_remote"]))
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise InputError(
            f"{path}: damaged. Restore it from a backup or, if this folder has never been "
            "renamed, delete it."
        ) from error
    raise InputError(f"{path}: a newer exgen wrote this. Upgrade exgen.")


def write_note(built_folder: Path, note: CourseNote) -> None:
    if read_note(built_folder) != note:
        text = json.dumps({"format": NOTE_FORMAT, **note._asdict()})
        write_atomically(built_folder / NOTE_NAME, f"{text}\n".encode())


def database_location(built_folder: Path, database_url: str | None) -> DatabaseLocation:
    whole = Path(os.path.abspath(built_folder))  # noqa: PTH100 (A link must not be followed.)
    note, course = read_note(built_folder), whole.parent
    has_database = (course / DATABASE_NAME).exists() and not (course / KEY_PATH).exists()
    if note is None:
        return (
            DatabaseLocation(course, whole.name)
            if has_database
            else DatabaseLocation(built_folder, "")
        )
    if not database_url and (note.is_remote or not has_database):
        cure = (
            "Name it with --database"
            if note.is_remote
            else f"Keep this folder in its course, which has {DATABASE_NAME}"
        )
        raise InputError(
            Message(
                f"{built_folder}: its answers are in the database of the course that served it. "
                f"{cure}; or, to do without them, delete {NOTE_NAME} here.",
                "answers-elsewhere",
            )
        )
    return DatabaseLocation(course, note.name)


def has_record(built_folder: Path) -> bool:
    """Whether the folder has a file that shows that a site has served it."""
    return any((built_folder / name).exists() for name in (DATABASE_NAME, NOTE_NAME))


def stored_histories(built_folder: Path, database_url: str | None) -> Mapping[str, History] | None:
    """All that is stored, by student. None if there is no database. Nothing is written."""
    database_url = database_url or remote_url(built_folder)
    location = database_location(built_folder, database_url)
    histories = histories_in(location, database_url)
    if not location.name:
        return histories
    for earlier in earlier_histories(built_folder, location, database_url):
        histories = merged(histories or {}, earlier)
    return histories


def remote_answer_count(built_folder: Path) -> int | None:
    """Changes with each hand-in, where no file does. None if the answers are in a file."""
    if not (url := remote_url(built_folder)):
        return None

    from exgen.records.store import Store

    location = database_location(built_folder, url)
    with Store(location.folder, url) as store:
        return sum(store.counts(location.name).values()) if store.exists() else 0


def remote_url(built_folder: Path) -> str | None:
    """The environment's database, for a folder whose course keeps its answers in no file."""
    note = read_note(built_folder)
    return os.environ.get(DATABASE_VARIABLE) if note and note.is_remote else None


def earlier_histories(
    built_folder: Path, location: DatabaseLocation, database_url: str | None, *others: str
) -> list[Mapping[str, History]]:
    """What a course's assignment stored elsewhere, before it came to this database.

    `others` are the addresses of databases that each held one assignment.
    """
    own = DatabaseLocation(built_folder, "")
    found = [histories_in(own, None)]
    if database_url:
        found.append(histories_in(location, None))
    for url in filter(None, (database_url, *others)):
        if nameless := histories_in(own, url):
            found.append(nameless if _belong_to(built_folder, nameless) else None)
    return [histories for histories in found if histories]


def histories_in(
    location: DatabaseLocation, database_url: str | None
) -> Mapping[str, History] | None:
    if not database_url and not (location.folder / DATABASE_NAME).exists():
        return None

    from exgen.records.store import Store

    with Store(location.folder, database_url) as store:
        return store.histories(location.name) if store.exists() else None


def _belong_to(built_folder: Path, histories: Mapping[str, History]) -> bool:
    """Whether at least half of the answered variants are this folder's. A few may be by chance."""
    issued = {(s.id, v.code) for s in read_key(built_folder).students for v in s.variants}
    answered = {(id, line.code) for id, own in histories.items() for line in own if line.code}
    return 2 * len(answered & issued) >= len(answered) > 0
