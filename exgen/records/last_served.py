"""Noticing that a database has been replaced by an older one, or by another.

A small file, the marker, says how many answers the database held up to its newest one. Answers are
only ever added, unless they are erased on purpose, so a database with fewer has lost some.
"""

import hashlib
import json
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import sqlalchemy as sa

from exgen.records.schema import EVENTS, SUBMISSIONS
from exgen.records.store import DatabaseError, Store
from exgen.records.submission import Event, as_stored
from grader.files import write_atomically

MARKER_FORMAT = 1
MARKERS_NAME = "instructor/last-served"
_ANSWERS = sa.select(sa.func.count()).select_from(SUBMISSIONS)
_ERASURES = sa.select(sa.func.count()).where(EVENTS.c.kind == "erasure")


class OlderDatabaseError(DatabaseError):
    """The database lacks answers that it held when it was last served."""


class _Marker(NamedTuple):
    answers: int
    newest: datetime
    erasures: int


def usual_marker(store: Store, folder: Path) -> Path:
    """Named after the database's place, so that a copy from a laptop does not replace it."""
    place = str(store.file.absolute() if store.file else store.name)
    digest = hashlib.sha256(place.encode(errors="replace")).hexdigest()[:16]
    return folder / MARKERS_NAME / f"{digest}.json"


def check_not_older(store: Store, marker: Path) -> None:
    """Nothing is written, and no database is made."""
    known = _read(marker)
    if known is None:
        return
    held = 0
    if store.exists():
        with store.connected() as connection:
            held = connection.scalar(_ANSWERS.where(SUBMISSIONS.c.received <= known.newest)) or 0
            if held >= known.answers or _erasures(connection) > known.erasures:
                return
    raise OlderDatabaseError(
        f"{store.name}: this is not the database that was last served. That one held "
        f"{known.answers} answers up to {known.newest:%Y-%m-%d %H:%M} UTC, and this one has "
        f"{held}. It may have been replaced by an older copy. Nothing has been overwritten. Put "
        "the newer database back. If you mean to go on without those answers, delete "
        f"{marker}."
    )


def update_marker(store: Store, marker: Path) -> None:
    """Call `check_not_older` first."""
    erasures = _ERASURES.scalar_subquery()
    query = _ANSWERS.add_columns(sa.func.max(SUBMISSIONS.c.received), erasures)
    with store.connected() as connection:
        now = _Marker._make(connection.execute(query).one())
    if not now.answers:
        marker.unlink(missing_ok=True)
    elif now != _read(marker):
        stored = {"format": MARKER_FORMAT, **now._asdict(), "newest": now.newest.isoformat()}
        write_atomically(marker, json.dumps(stored).encode())


def note_erasure(connection: sa.Connection) -> None:
    """Call this in any transaction that deletes answers."""
    event = Event("", "erasure", as_stored(datetime.now(UTC)), number=_erasures(connection) + 1)
    connection.execute(EVENTS.insert().values(assignment="", **event._asdict()))


def _erasures(connection: sa.Connection) -> int:
    has_events = sa.inspect(connection).has_table(EVENTS.name)  # Version 1 has none.
    return (connection.scalar(_ERASURES) or 0) if has_events else 0


def _read(marker: Path) -> _Marker | None:
    """A marker that is missing or damaged proves nothing, and is written again."""
    try:
        stored = json.loads(marker.read_bytes())
        newest = datetime.fromisoformat(stored["newest"])
        return _Marker(int(stored["answers"]), newest, int(stored["erasures"]))
    except (OSError, ValueError, LookupError, TypeError):
        return None
