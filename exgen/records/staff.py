"""The staff of each course on a department's server, and how they are signed in.

A member belongs to one course, so whoever can invite people to one course gains nothing in another.
Only the digests of tokens are stored, so a copy of the database signs nobody in.
"""

import hashlib
import secrets
import time
from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

import sqlalchemy as sa

from exgen.records.schema import SESSIONS, STAFF, add_if_new
from exgen.records.store import Store

Role: TypeAlias = Literal["administrator", "lecturer", "assistant", "removed"]
WHOLE_SERVER = ""
"""Stands for the course of an administrator."""
_DAY = 86400


class Member(NamedTuple):
    id: str
    course: str
    name: str
    role: Role
    account: str = ""
    """Identifies their account in an LMS, in the same way for every course."""


class Lifetimes(NamedTuple):
    """How long a one-time link works, and how long the session lasts that it begins."""

    link_seconds: int
    session_seconds: int


BY_INVITATION = Lifetimes(7 * _DAY, 30 * _DAY)
BY_LAUNCH = Lifetimes(600, _DAY // 2)


class Session(NamedTuple):
    member: Member
    token: str
    seconds: int


class StaffList:
    def __init__(self, store: Store, clock: Callable[[], float] = time.time) -> None:
        self._transaction, self._clock = store.transaction, clock

    def add(self, course: str, name: str, role: Role, account: str = "") -> Member:
        """If the course already has this LMS account, that member is returned unchanged."""
        id = _digest(f"{course} {account}")[:16] if account else secrets.token_hex(8)
        if known := account and self._first(STAFF.c.course == course, STAFF.c.account == account):
            return known
        if self.member(course, id):  # It has been given another account since.
            id = secrets.token_hex(8)
        member = Member(id, course, name, role, account)
        with self._transaction() as connection:
            add_if_new(connection, STAFF, **member._asdict())
        return member

    def members(self, course: str) -> list[Member]:
        return self._where(STAFF.c.course == course)

    def member(self, course: str, id: str) -> Member | None:
        return self._first(STAFF.c.course == course, STAFF.c.id == id)

    def with_account(self, account: str) -> list[Member]:
        """In every course."""
        return self._where(STAFF.c.account == account) if account else []

    def set_role(self, member: Member, role: Role) -> None:
        with self._transaction() as connection:
            connection.execute(STAFF.update().filter_by(id=member.id).values(role=role))
            if role == "removed":
                connection.execute(SESSIONS.delete().filter_by(member=member.id))

    def set_account(self, member: Member, account: str) -> None:
        """Any other member of the course who had this account loses it."""
        holder = STAFF.update().filter_by(course=member.course, account=account)
        with self._transaction() as connection:
            connection.execute(holder.values(account=""))
            connection.execute(STAFF.update().filter_by(id=member.id).values(account=account))

    def forget_course(self, course: str) -> None:
        members = sa.select(STAFF.c.id).filter_by(course=course)
        with self._transaction() as connection:
            connection.execute(SESSIONS.delete().where(SESSIONS.c.member.in_(members)))
            connection.execute(STAFF.delete().filter_by(course=course))

    def new_link(self, member: Member, lifetimes: Lifetimes) -> str:
        """The token of a one-time link. It replaces an unused link of the same kind."""
        unused = {"member": member.id, "kind": "link", "lasts": lifetimes.session_seconds}
        with self._transaction() as connection:
            connection.execute(SESSIONS.delete().where(SESSIONS.c.expires <= int(self._clock())))
            connection.execute(SESSIONS.delete().filter_by(**unused))
            return self._new_token(connection, lifetimes.link_seconds, **unused)

    def invited(self, link_token: str) -> Member | None:
        """Does not use up the link."""
        return self._holder("link", link_token)

    def sign_in(self, link_token: str) -> Session | None:
        """Uses up the link. Of several callers at once, only one gets a session."""
        member, link = self.invited(link_token), SESSIONS.c.digest == _digest(link_token)
        if member is None:
            return None
        with self._transaction() as connection:
            lasts = connection.scalar(sa.select(SESSIONS.c.lasts).where(link))
            if not (lasts and connection.execute(SESSIONS.delete().where(link)).rowcount):
                return None
            values = {"member": member.id, "kind": "session", "lasts": lasts}
            return Session(member, self._new_token(connection, lasts, **values), lasts)

    def signed_in(self, course: str, session_token: str) -> Member | None:
        member = self._holder("session", session_token)
        return member if member and member.course == course else None

    def session_counts(self, course: str) -> dict[str, int]:
        """By member's id."""
        query = (
            sa.select(STAFF.c.id, sa.func.count())
            .join(SESSIONS, SESSIONS.c.member == STAFF.c.id)
            .where(STAFF.c.course == course, SESSIONS.c.kind == "session")
            .where(SESSIONS.c.expires > int(self._clock()))
        )
        with self._transaction() as connection:
            return {row[0]: row[1] for row in connection.execute(query.group_by(STAFF.c.id))}

    def sign_out(self, session_token: str) -> None:
        with self._transaction() as connection:
            connection.execute(SESSIONS.delete().filter_by(digest=_digest(session_token)))

    def sign_out_everywhere(self, member: Member) -> None:
        """Unused links stop working too."""
        with self._transaction() as connection:
            connection.execute(SESSIONS.delete().filter_by(member=member.id))

    def _new_token(self, connection: sa.Connection, seconds: int, **values: object) -> str:
        token, expires = secrets.token_urlsafe(32), int(self._clock()) + seconds
        connection.execute(
            SESSIONS.insert().values(digest=_digest(token), expires=expires, **values)
        )
        return token

    def _holder(self, kind: str, token: str) -> Member | None:
        live = sa.select(SESSIONS.c.member).filter_by(kind=kind, digest=_digest(token))
        live = live.where(SESSIONS.c.expires > int(self._clock()))
        return self._first(STAFF.c.id.in_(live), STAFF.c.role != "removed")

    def _first(self, *conditions: sa.ColumnElement[bool]) -> Member | None:
        return next(iter(self._where(*conditions)), None)

    def _where(self, *conditions: sa.ColumnElement[bool]) -> list[Member]:
        query = sa.select(STAFF).where(*conditions).order_by(STAFF.c.name, STAFF.c.id)
        with self._transaction() as connection:
            return list(map(Member._make, connection.execute(query)))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()
