"""The record of what the staff of a course have changed, and who changed it."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import NamedTuple

import sqlalchemy as sa

from exgen.records.schema import CHANGES
from exgen.records.staff import Member
from exgen.records.store import Store
from exgen.records.submission import as_stored

_LONGEST_TEXT = 2000


class RecordedChange(NamedTuple):
    at: datetime
    """In UTC, without a zone."""
    person: str
    role: str
    assignment: str
    """Its name. Empty if the change is to the whole course."""
    student: str
    text: str


def record_change(
    store: Store, by: Member, text: str, assignment: str = "", student: str = ""
) -> None:
    # PostgreSQL cannot store a NUL.
    texts = (each[:_LONGEST_TEXT].replace("\0", " ") for each in (assignment, student, text))
    change = RecordedChange(as_stored(datetime.now(UTC)), by.name, by.role, *texts)
    with store.transaction() as connection:
        connection.execute(CHANGES.insert().values(change._asdict()))


def recorded_changes(
    store: Store, search: Sequence[str] = (), skip: int = 0, limit: int | None = None
) -> list[RecordedChange]:
    """The newest first. Each word of `search` must be somewhere in the change."""
    query = sa.select(*CHANGES.c[RecordedChange._fields]).order_by(CHANGES.c.number.desc())
    columns = CHANGES.c["person", "assignment", "student", "text"]
    for word in search:
        query = query.where(sa.or_(*(c.icontains(word, autoescape=True) for c in columns)))
    with store.connected() as connection:
        return list(map(RecordedChange._make, connection.execute(query.offset(skip).limit(limit))))
