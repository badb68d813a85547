"""The platforms' courses, and who is who in those that the lecturer has connected.

Every teacher on a platform can use a registered tool. So exgen accepts a launch only from a course
that the lecturer has connected.
"""

import time
from collections.abc import Collection
from typing import NamedTuple

import sqlalchemy as sa

from exgen.lti.registry import Registry
from exgen.lti.tables import ACTIVITIES, COURSES, MEMBERS, PLATFORMS, SCORES
from exgen.records.schema import add_if_new


class LmsCourse(NamedTuple):
    id: str
    platform: str
    title: str
    teacher: str
    """Who first opened exgen from it."""
    is_connected: bool
    owner: str = ""
    """On a department's server, the id of exgen's course that it is or was connected to."""
    marks_from: int = 0
    """Marks for work from before this time are held back. With 0, none is."""


class Member(NamedTuple):
    course: str
    account: str
    """The platform's id for the person."""
    student: str
    name: str


class Courses:
    """Those of one `owner`. A site that serves a single course has the empty one."""

    def __init__(self, registry: Registry, owner: str = "") -> None:
        self._transaction, self._owner = registry.transaction, owner
        self._own = registry.is_course_of(owner)

    def find(self, course: str) -> LmsCourse | None:
        """Whoever owns it."""
        with self._transaction() as connection:
            row = connection.execute(sa.select(COURSES).filter_by(id=course)).first()
        return LmsCourse._make(row) if row else None

    def take_over(self, course: str, owners: Collection[str], was_in_use: bool) -> bool:
        """Connects it, unless another of the `owners` has. Nothing of an earlier owner's stays.

        `was_in_use` says that exgen's course has served an LMS under another registration.
        """
        is_free = ~COURSES.c.is_connected | COURSES.c.owner.not_in(owners)
        free = COURSES.update().where(COURSES.c.id == course, is_free)
        with self._transaction() as connection:
            moved = free.where(COURSES.c.owner != self._owner).values(
                owner=self._owner, marks_from=0
            )
            if connection.execute(moved).rowcount:
                for table in (SCORES, ACTIVITIES, MEMBERS):
                    connection.execute(table.delete().filter_by(course=course))
            self._hold_back_earlier_marks(connection, course, was_in_use)
            connection.execute(free.where(self._own).values(is_connected=True))
        return self.is_connected(course)

    def all(self) -> list[LmsCourse]:
        query = sa.select(COURSES).where(self._own).order_by(COURSES.c.title, COURSES.c.id)
        with self._transaction() as connection:
            return list(map(LmsCourse._make, connection.execute(query)))

    def is_connected(self, course: str) -> bool:
        query = sa.select(COURSES.c.is_connected).where(self._own, COURSES.c.id == course)
        with self._transaction() as connection:
            return bool(connection.scalar(query))

    def add_course(self, course: LmsCourse) -> None:
        with self._transaction() as connection:
            add_if_new(connection, COURSES, **course._asdict())

    def connect(self, course: str, is_connected: bool) -> None:
        update = COURSES.update().where(self._own, COURSES.c.id == course)
        with self._transaction() as connection:
            self._hold_back_earlier_marks(connection, course)
            connection.execute(update.values(is_connected=is_connected))

    def send_earlier_marks(self, course: str) -> None:
        """For a course that has turned out to be the same class, and not next term's."""
        update = COURSES.update().where(self._own, COURSES.c.id == course)
        with self._transaction() as connection:
            connection.execute(update.values(marks_from=0))

    def has_been_used(self) -> bool:
        with self._transaction() as connection:
            return bool(self._used(connection))

    def _used(self, connection: sa.Connection) -> set[str]:
        """With those of a platform that has been removed, since it may be registered again."""
        is_removed = COURSES.c.platform.not_in(sa.select(PLATFORMS.c.id))
        is_own = self._own | (is_removed & (COURSES.c.owner == self._owner))
        has_rows = (COURSES.c.id.in_(sa.select(t.c.course)) for t in (ACTIVITIES, MEMBERS))
        return set(connection.scalars(sa.select(COURSES.c.id).where(is_own, sa.or_(*has_rows))))

    def _hold_back_earlier_marks(
        self, connection: sa.Connection, course: str, was_in_use: bool = False
    ) -> None:
        """A course that comes after another has been in use may be its copy for next term."""
        used = self._used(connection)
        if (used or was_in_use) and course not in used:
            new = COURSES.update().where(self._own).filter_by(id=course, is_connected=False)
            connection.execute(new.values(marks_from=int(time.time())))

    def members(self) -> list[Member]:
        query = sa.select(MEMBERS).join(COURSES, COURSES.c.id == MEMBERS.c.course)
        query = query.where(self._own, COURSES.c.is_connected).order_by(MEMBERS.c.student)
        with self._transaction() as connection:
            return list(map(Member._make, connection.execute(query)))

    def student_of(self, course: str, account: str) -> str | None:
        query = sa.select(MEMBERS.c.student).filter_by(course=course, account=account)
        with self._transaction() as connection:
            return connection.scalar(query) or None

    def link_account(self, member: Member) -> bool:
        """False if this student is linked to another account, in any course of the platform."""
        own = COURSES.alias()
        platform = sa.select(own.c.platform).filter_by(id=member.course).scalar_subquery()
        same_platform = sa.select(COURSES.c.id).where(self._own, COURSES.c.platform == platform)
        other_accounts = sa.select(MEMBERS.c.account).where(
            MEMBERS.c.course.in_(same_platform),
            MEMBERS.c.student == member.student,
            MEMBERS.c.account != member.account,
        )
        with self._transaction() as connection:
            if connection.scalar(other_accounts) is not None:
                return False
            add_if_new(connection, MEMBERS, **member._asdict())  # A unique index settles a race.
        return self.student_of(member.course, member.account) == member.student

    def release(self, student: str) -> None:
        """The next account that launches with this student's id or email becomes them."""
        own = MEMBERS.c.course.in_(sa.select(COURSES.c.id).where(self._own))
        accounts = sa.select(MEMBERS.c.course, MEMBERS.c.account).filter_by(student=student)
        theirs = sa.tuple_(SCORES.c.course, SCORES.c.account).in_(accounts.where(own))
        with self._transaction() as connection:
            connection.execute(SCORES.delete().where(theirs))
            connection.execute(MEMBERS.delete().where(own, MEMBERS.c.student == student))

    def set_activity(self, course: str, line_item: str, assignment: str | None) -> None:
        """Records which assignment's marks go to this column of the gradebook. None stops them."""
        column = {"line_item": line_item, "course": course}
        with self._transaction() as connection:
            noted = connection.scalar(sa.select(ACTIVITIES.c.assignment).filter_by(**column))
            if noted != assignment:
                connection.execute(ACTIVITIES.delete().filter_by(**column))
                connection.execute(SCORES.delete().filter_by(**column))
                if assignment is not None:
                    add_if_new(connection, ACTIVITIES, **column, assignment=assignment)
