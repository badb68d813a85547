"""A student's rows in the site's databases."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import sqlalchemy as sa

from exgen.desk.personal_data.files import built_folders
from exgen.desk.personal_data.people import Identity, Mentions
from exgen.lti.tables import COURSES, MEMBERS, SCORES
from exgen.records.erasing import erasing, remove_deleted_rows
from exgen.records.last_served import note_erasure
from exgen.records.location import database_location
from exgen.records.schema import CHANGES, EVENTS, SUBMISSIONS
from exgen.records.store import Store
from exgen.records.submission import DATABASE_NAME

_BY_STUDENT = (SUBMISSIONS, EVENTS, CHANGES)


class ServerDatabase(NamedTuple):
    """On a department's server, the one that all courses share, and this course's id in it."""

    store: Store
    course_id: str


class Databases:
    """The course's own, and any that an assignment had while it was served by itself."""

    def __init__(self, course: Path, url: str | None, server: ServerDatabase | None) -> None:
        folders = built_folders(course)
        for folder in folders:
            database_location(folder, url)  # It refuses if the answers are out of reach.
        self._own = [Store(f) for f in (course, *folders) if (f / DATABASE_NAME).exists()]
        self._own += [Store(course, url)] if url else []
        self._server = server

    def student_ids(self) -> set[str]:
        ids: set[str] = set()
        for store, owner in self._stores():
            with store.connected() as connection:
                answered = sa.select(SUBMISSIONS.c.student).distinct()
                linked = sa.select(MEMBERS.c.student).where(_is_of(MEMBERS, owner))
                ids.update(
                    connection.scalars(linked), [] if owner else connection.scalars(answered)
                )
        return ids

    def rows_of(self, student: Identity) -> dict[str, list[Mapping[Any, Any]]]:
        """By the table's name."""
        found: dict[str, list[Mapping[Any, Any]]] = {}
        for store, owner in self._stores():
            with store.connected() as connection:
                for table, is_theirs in _selections(student, owner):
                    rows = connection.execute(table.select().where(is_theirs)).mappings()
                    own = found.setdefault(table.name, [])
                    own += [row for row in rows if row not in own]
        return found

    def erase(self, student: Identity, mentions: Mentions) -> None:
        for store, owner in self._stores():
            with store.transaction() if owner else erasing(store) as connection:
                deleted = {
                    table: connection.execute(table.delete().where(is_theirs)).rowcount
                    for table, is_theirs in _selections(student, owner)
                }
                if deleted.get(SUBMISSIONS):
                    note_erasure(connection)
                if not owner:
                    _erase_from_changes(connection, mentions)

    def compact(self) -> None:
        for store, _ in self._stores():
            remove_deleted_rows(store)

    def _stores(self) -> Iterator[tuple[Store, str]]:
        """Each with the course's id if other courses share it."""
        for store in self._own:
            with store:
                if store.exists():
                    store.prepare()
                    yield store, ""
        if self._server:
            yield self._server


def _is_of(table: sa.Table, owner: str) -> sa.ColumnElement[bool]:
    return table.c.course.in_(sa.select(COURSES.c.id).filter_by(owner=owner))


def _selections(student: Identity, owner: str) -> list[tuple[sa.Table, sa.ColumnElement[bool]]]:
    """In the order in which to delete, since a score is found through its member."""
    is_member = _is_of(MEMBERS, owner) & MEMBERS.c.student.in_(student.ids)
    accounts = sa.select(MEMBERS.c.course, MEMBERS.c.account).where(is_member)
    return [
        (SCORES, sa.tuple_(SCORES.c.course, SCORES.c.account).in_(accounts)),
        (MEMBERS, is_member),
        *((table, table.c.student.in_(student.ids)) for table in _BY_STUDENT if not owner),
    ]


def _erase_from_changes(connection: sa.Connection, mentions: Mentions) -> None:
    for number, text in connection.execute(sa.select(CHANGES.c.number, CHANGES.c.text)).all():
        if (erased := mentions.erased_from(text)) != text:
            connection.execute(CHANGES.update().filter_by(number=number).values(text=erased))
