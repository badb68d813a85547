"""All the homework that a site serves: a course folder's, or that of one built folder."""

import logging
from collections.abc import Sequence
from functools import partial
from itertools import count
from pathlib import Path
from threading import RLock
from time import monotonic
from typing import NamedTuple

from exgen.records.handed_in import missing_students
from exgen.records.last_served import (
    OlderDatabaseError,
    check_not_older,
    update_marker,
    usual_marker,
)
from exgen.records.location import (
    NOTE_NAME,
    CourseNote,
    DatabaseLocation,
    database_location,
    earlier_histories,
    read_note,
    write_note,
)
from exgen.records.merging import missing_lines
from exgen.records.store import Change, Store
from exgen.site.courses.assignment import (
    RETRY_SECONDS,
    Homework,
    ReloadingHomework,
    files_of,
    signature_of,
)
from exgen.storage.course_folder import course_assignments, is_built
from exgen.storage.links import SECRET_NAME, Links
from exgen.storage.output_folder import writing_to
from grader.errors import InputError, Message

_STUDENTS_AT_ONCE = 500
_log = logging.getLogger(__name__)


class Hosted(NamedTuple):
    """What a department's server tells each of its courses."""

    id: str
    url: str
    marker: Path
    """See `exgen.records.last_served`. It lies outside the folder, which may be overwritten."""
    store: Store
    """The server's own database, which all its courses share."""


class Course:
    """Safe to use from several threads."""

    def __init__(
        self,
        folder: Path,
        database_url: str | None,
        earlier_urls: Sequence[str] = (),
        hosted: Hosted | None = None,
    ) -> None:
        """`earlier_urls` are databases whose answers are to be copied into the course's."""
        self.folder, self.database_url, self._earlier_urls = folder, database_url, earlier_urls
        self.hosted = hosted
        self._served: dict[Path, ReloadingHomework] = {}
        self._named: dict[str, ReloadingHomework] = {}
        self._tried: dict[Path, tuple[object, float]] = {}
        self._lock, self._listed_at = RLock(), float("-inf")
        self.faults: dict[Path, str] = {}
        """For each built folder that cannot be served, the reason."""
        is_course = bool(hosted) or _is_course(folder)
        if is_course and not database_url:
            _check_not_remote(folder)
        self.links = _links_of(folder) if is_course else None
        """For the whole term. None if the folder is one assignment's."""
        location = (
            DatabaseLocation(folder, "") if self.links else database_location(folder, database_url)
        )
        self.store = Store(location.folder, database_url)
        self._marker = hosted.marker if hosted else usual_marker(self.store, location.folder)
        try:
            check_not_older(self.store, self._marker)
            self.store.prepare_to_write()
        except InputError:
            self.store.close()
            raise
        self._inode = self._database_inode()
        self._database_folder = location.folder
        for url in earlier_urls:
            _check_has_record(folder, url)
        if self.links:
            self._list()
        else:
            self._serve(folder, location.name)

    @property
    def title(self) -> str:
        return self.folder.resolve().name

    def site_url(self, homework: Homework | None = None) -> str:
        """Where links lead. For the term, the last `[site] url` counts. Empty if unknown."""
        if self.hosted:
            return self.hosted.url
        homeworks = [homework] if homework else reversed(self.homeworks())
        return next(filter(None, (each.archive.site_url for each in homeworks)), "")

    def missing_students(self) -> list[str]:
        """A warning for each assignment that has answers from students who are not in its key."""
        # An assignment that is served alone may share a named database with others.
        own = (each for each in self.homeworks() if each.name or not self.database_url)
        return [
            Message.of(warning).with_facts(assignment=homework.folder.name)
            for homework in own
            for warning in missing_students(homework.key, self.store.counts(homework.name))
        ]

    def check_database(self) -> None:
        """Stops all use of the database for as long as it lacks answers that it once held."""
        if self.hosted and not self.folder.exists():  # It has just been deleted.
            return
        if self._database_inode() != self._inode:  # Open connections still have the old file.
            self.store.close()
            self._inode = self._database_inode()
        try:
            if self.store.refusal:
                with Store(self._database_folder, self.database_url) as fresh:
                    check_not_older(fresh, self._marker)
                    fresh.prepare_to_write()
                self.store.refusal = None
            check_not_older(self.store, self._marker)
        except OlderDatabaseError as error:
            if not self.store.refusal:
                _log.error("%s", error)
            self.store.refusal = error
            self.store.close()
        else:
            update_marker(self.store, self._marker)

    def _database_inode(self) -> int | None:
        signature = self.store.file and signature_of([self.store.file])
        return signature[0][2] if signature else None

    def homework(self, name: str) -> Homework | None:
        if name not in self._named:
            self.homeworks()
        live = self._named.get(name)
        return live.current() if live else None

    def homeworks(self, within_seconds: float = 0) -> list[Homework]:
        """In order of name. Looks for new folders, unless it has done so that recently."""
        if self.links and monotonic() >= self._listed_at + within_seconds:
            with self._lock:
                self._list()
        return [live.current() for live in self._served.values()]

    def _list(self) -> None:
        try:
            folders = [each.folder for each in course_assignments(self.folder) if each.is_built]
        except InputError:
            return  # The drive may be unavailable for a moment, so keep serving.
        self._forget_all_but(folders)
        # An original folder must get its name before a copy of it, or a new folder, can.
        for folder in sorted((f for f in folders if f not in self._served), key=_naming_order):
            self._try_serving(folder, folders)
        self._forget_all_but(folders)
        self._listed_at = monotonic()

    def _forget_all_but(self, folders: list[Path]) -> None:
        self._served = {f: self._served[f] for f in folders if f in self._served}
        self._named = {live.current().name: live for live in self._served.values()}
        self.faults = {f: self.faults[f] for f in folders if f in self.faults}

    def _try_serving(self, folder: Path, folders: list[Path]) -> None:
        signature = [signature_of([file]) for file in files_of(folder)]
        tried, tried_at = self._tried.get(folder, (None, 0.0))
        if signature == tried and monotonic() < tried_at + RETRY_SECONDS:
            return
        try:
            self._serve(folder, self._name_for(folder, folders))
            self.faults.pop(folder, None)
        except InputError as error:
            if self.faults.get(folder) != str(error):
                _log.warning("Not served: %s", error)
            self.faults[folder], self._tried[folder] = str(error), (signature, monotonic())

    def _name_for(self, folder: Path, folders: list[Path]) -> str:
        if read_note(folder):
            return database_location(folder, self.database_url).name
        taken = {note.name for note in map(_note_if_readable, folders) if note} | set(self._named)
        names = (folder.name if n == 1 else f"{folder.name}~{n}" for n in count(1))
        return next(name for name in names if name not in taken)

    def _serve(self, folder: Path, name: str) -> None:
        token = _links_of(folder).lecturer_token()
        for other in (live.current() for live in self._served.values()):
            if other.name == name or other.links.lecturer_token() == token:
                raise InputError(
                    f"{folder}: this is a copy of {other.folder.name}. If it is to be an "
                    f"assignment of its own, delete its {NOTE_NAME} and {SECRET_NAME}."
                )
        live = ReloadingHomework(folder, name)
        if name:
            self._copy_earlier_answers(folder, name)
        self._served, self._named = {**self._served, folder: live}, {**self._named, name: live}

    def _copy_earlier_answers(self, folder: Path, name: str) -> None:
        """The databases that are copied from are left as they are."""
        location = DatabaseLocation(self._database_folder, name)
        for earlier in earlier_histories(folder, location, self.database_url, *self._earlier_urls):
            changes = [Change(id, partial(missing_lines, own), name) for id, own in earlier.items()]
            for start in range(0, len(changes), _STUDENTS_AT_ONCE):
                self.store.apply(changes[start : start + _STUDENTS_AT_ONCE])
        write_note(folder, CourseNote(name, folder.absolute().name, bool(self.database_url)))


def _is_course(folder: Path) -> bool:
    """False for a built folder. Raises for any other folder."""
    if is_built(folder):
        return False
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Name a course, or what `exgen build` wrote.")
    assignments = course_assignments(folder)
    if not assignments and not (folder / SECRET_NAME).exists():
        raise InputError(
            f"{folder}: there is no assignment here. Name a course folder, or the folder that "
            "`exgen build` wrote. If this folder is to hold several courses, add --courses."
        )
    return True


def _check_not_remote(folder: Path) -> None:
    notes = [_note_if_readable(each.folder) for each in course_assignments(folder)]
    if any(note and note.is_remote for note in notes):
        raise InputError(f"{folder}: this course keeps its answers elsewhere. Give --database.")


def _check_has_record(folder: Path, database_url: str) -> None:
    with Store(folder, database_url) as store:
        if not store.exists():
            raise InputError(
                f"--merge: exgen has stored nothing in {store.name}. Check the address."
            )


def _links_of(folder: Path) -> Links:
    """Under the folder's lock if the secret must be made, so that two workers make only one."""
    if (folder / SECRET_NAME).exists():
        return Links(folder)
    with writing_to(folder):
        (folder / SECRET_NAME).parent.mkdir(exist_ok=True)
        return Links(folder)


def _note_if_readable(folder: Path) -> CourseNote | None:
    try:
        return read_note(folder)
    except InputError:
        return None


def _naming_order(folder: Path) -> int:
    note = _note_if_readable(folder)
    return 2 if note is None else int(note.folder != folder.name)
