"""Which database holds an assignment's answers: its own, or its course's.

A course leaves a note in each folder that it serves. So the answers follow a folder that is
renamed, and one that is marked away from its course is not taken to have none.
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

NOTE_FORMAT = 1
NOTE_NAME = "instructor/course.json"


class Home(NamedTuple):
    folder: Path
    """Where the database is, unless one is named."""
    name: str
    """The assignment's name in it. Empty in a database of its own."""


class Note(NamedTuple):
    name: str
    folder: str
    """What the folder was last called, which tells it from a copy."""
    is_remote: bool
    """Whether the course's database was named with --database."""


def read_note(built_folder: Path) -> Note | None:
    path = built_folder / NOTE_NAME
    if not path.exists():
        return None
    try:
        stored = json.loads(read_text(path))
        if stored["format"] <= NOTE_FORMAT:
            return Note(str(stored["name"]), str(stored["folder"]), bool(stored["is_remote"]))
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise InputError(
            f"{path}: damaged. Restore it from a backup or, if this folder has never been "
            "renamed, delete it."
        ) from error
    raise InputError(f"{path}: a newer exgen wrote this. Upgrade exgen.")


def write_note(built_folder: Path, note: Note) -> None:
    if read_note(built_folder) != note:
        text = json.dumps({"format": NOTE_FORMAT, **note._asdict()})
        write_atomically(built_folder / NOTE_NAME, f"{text}\n".encode())


def home_of(built_folder: Path, database_url: str | None) -> Home:
    whole = Path(os.path.abspath(built_folder))  # noqa: PTH100 (A link must not be followed.)
    note, course = read_note(built_folder), whole.parent
    has_database = (course / DATABASE_NAME).exists() and not (course / KEY_PATH).exists()
    if note is None:
        return Home(course, whole.name) if has_database else Home(built_folder, "")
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
    return Home(course, note.name)


def has_record(built_folder: Path) -> bool:
    """Whether a site has served this folder, as far as the folder itself shows."""
    return any((built_folder / name).exists() for name in (DATABASE_NAME, NOTE_NAME))


def stored_histories(built_folder: Path, database_url: str | None) -> Mapping[str, History] | None:
    """All that is stored, by student. None if there is no database. Nothing is written."""
    home = home_of(built_folder, database_url)
    histories = histories_in(home, database_url)
    if not home.name:
        return histories
    for earlier in earlier_histories(built_folder, home, database_url):
        histories = merged(histories or {}, earlier)
    return histories


def earlier_histories(
    built_folder: Path, home: Home, database_url: str | None, *others: str
) -> list[Mapping[str, History]]:
    """What a course's assignment stored elsewhere, before it came to this database.

    `others` are the addresses of databases that each held one assignment.
    """
    own = Home(built_folder, "")
    found = [histories_in(own, None)]
    if database_url:
        found.append(histories_in(home, None))
    for url in filter(None, (database_url, *others)):
        if nameless := histories_in(own, url):
            found.append(nameless if _are_for(built_folder, nameless) else None)
    return [histories for histories in found if histories]


def histories_in(home: Home, database_url: str | None) -> Mapping[str, History] | None:
    if not database_url and not (home.folder / DATABASE_NAME).exists():
        return None

    from exgen.records.store import Store

    with Store(home.folder, database_url) as store:
        return store.histories(home.name) if store.exists() else None


def _are_for(built_folder: Path, histories: Mapping[str, History]) -> bool:
    """Two assignments may share a variant by chance, but not most of those that were answered."""
    issued = {(s.id, v.code) for s in read_key(built_folder).students for v in s.variants}
    answered = {(id, line.code) for id, own in histories.items() for line in own if line.code}
    return 2 * len(answered & issued) >= len(answered) > 0
