"""Which student an account on a platform is, and giving a newcomer their data."""

import asyncio
import logging
import time
from collections.abc import Callable, Collection, Sequence
from functools import partial
from pathlib import Path

from starlette.exceptions import HTTPException

from exgen.building.newcomers import add_students
from exgen.lti.courses import Member
from exgen.lti.launch import Launch
from exgen.site.courses.assignment import Homework
from exgen.site.lms.context import LmsContext
from exgen.storage.output_folder import FolderBusyError
from exgen.translation import translatable
from grader.errors import InputError
from grader.intake.students.people import MAX_TEXT_LENGTH, Person
from grader.keys.key import Student

_UNCLEAR = translatable(
    "Your ID number and your email address do not lead to one student in the class list. Ask your "
    "lecturer to check them."
)
_TAKEN = translatable(
    "Another account has already opened this course with your ID number or email address. Ask "
    "your lecturer to release it."
)
_NOT_LISTED = translatable("You are not on your lecturer's list for this homework.")
_NOT_ISSUED = translatable(
    "Your questions cannot be made just now. Try again soon, or tell your lecturer."
)
_TIMEOUT_SECONDS = 30
_log = logging.getLogger(__name__)


class Enrolment:
    """Each method refuses by raising HTTPException."""

    def __init__(
        self, context: LmsContext, add: Callable[[Path, Sequence[Person]], None] = add_students
    ) -> None:
        self._add = add
        self._course, self._courses = context.course, context.courses
        self._issuing = asyncio.Lock()
        self._waiting: dict[str, dict[str, Person]] = {}

    async def person(self, launch: Launch, course: str) -> Person:
        """An account stays linked to its first student, even if its owner edits their profile."""
        students = {s.id: s for each in self._course.homeworks() for s in each.key.students}
        known = await asyncio.to_thread(self._courses.student_of, course, launch.account)
        listed = students.get(known or "") or _match(launch, students.values())
        person = Person(listed.id, listed.name, listed.email) if listed else _new(launch, known)
        if person.id != known:
            if known:  # The class list has since given them another id.
                await asyncio.to_thread(self._courses.release, known)
            member = Member(course, launch.account, person.id, launch.name)
            if not await asyncio.to_thread(self._courses.link_account, member):
                _log.warning("Refused %r, as another account is %s.", launch.name, person.id)
                raise HTTPException(403, _TAKEN)
        return person

    async def issue(self, homework: Homework, person: Person) -> None:
        """Gives a new student their variants. Those who arrive together are added together."""
        if person.id in homework.students:
            return
        is_withdrawn = any(student.id == person.id for student in homework.key.students)
        if is_withdrawn or homework.key.resit_of:
            raise HTTPException(403, _NOT_LISTED)
        waiting = self._waiting.setdefault(homework.name, {})
        waiting[person.id] = person
        async with self._issuing:
            if person.id in waiting:
                people = list(waiting.values())
                waiting.clear()
                try:
                    await asyncio.to_thread(_when_free, partial(self._add, homework.folder, people))
                except InputError as error:
                    _log.error("A newcomer got no data. %s", error)
        current = self._course.homework(homework.name)
        if current is None or person.id not in current.students:
            raise HTTPException(503, _NOT_ISSUED)


def _match(launch: Launch, students: Collection[Student]) -> Student | None:
    """By id or email, never by name. An exact id beats one that differs in case or zeros."""
    email = launch.email.casefold()
    by_email = {s for s in students if email and email in (s.email.casefold(), s.id.casefold())}
    matches = (
        {s for s in students if spelling(s.id) == spelling(id)}
        for id in launch.ids
        for spelling in (str, str.casefold, lambda text: text.lstrip("0"))
    )
    by_id = next(filter(None, matches), set())
    found = by_id & by_email if by_id and by_email else by_id or by_email
    if len(found) != 1 and (by_id or by_email):
        ids = ", ".join(sorted(s.id for s in by_id | by_email))
        _log.warning("Refused %r, whose id and email fit %s.", launch.name, ids)
        raise HTTPException(403, _UNCLEAR)
    return next(iter(found), None)


def _new(launch: Launch, known: str | None) -> Person:
    nameless = f"lms-{launch.platform.id[:4]}-{launch.account}"
    id = known or next(filter(None, (*launch.ids, launch.email)), nameless)
    return Person(*(text[:MAX_TEXT_LENGTH] for text in (id, launch.name, launch.email)))


def _when_free(write: Callable[[], None]) -> None:
    deadline = time.monotonic() + _TIMEOUT_SECONDS
    while True:
        try:
            write()
            return
        except FolderBusyError:
            if time.monotonic() > deadline:
                raise
