"""A folder of courses: its settings, its own database, and which courses it holds."""

import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

import tomlkit
from filelock import FileLock

from exgen.assignment.toml_table import read_toml
from exgen.records.hosting import HOSTING_NAME, Hosting, read_hosting, write_hosting
from exgen.records.location import read_note
from exgen.records.staff import BY_INVITATION, Lifetimes, Member, StaffList
from exgen.records.store import Change, Store
from exgen.records.submission import Event, as_stored
from exgen.site.courses.course import Course, Hosted
from exgen.site.courses.event_cache import TERM
from exgen.storage.course_folder import course_assignments, course_roster, is_built
from exgen.storage.links import SECRET_NAME, Links
from grader.errors import InputError, SettingError
from grader.files import patiently, read_text, write_atomically

SETTINGS_FORMAT = 1
SETTINGS_NAME = "exgen-server.toml"
PRIVATE_NAME = ".server"
RESERVED_NAMES = ("admin", "health", "lti", "sign-in", "static")
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}")
_NAME_RULE = (
    "A course's name is part of its address. Use at most 60 of the letters a to z, digits, - and "
    f"_, as in mechanics-2027. These names are taken: {', '.join(RESERVED_NAMES)}."
)
_URL = re.compile(r"https?://[A-Za-z0-9.:\[\]-]+(/[A-Za-z0-9._~-]+)*")


class CourseFolder(NamedTuple):
    name: str
    id: str
    path: Path


def is_department(folder: Path) -> bool:
    return (folder / SETTINGS_NAME).is_file()


def set_up(folder: Path, url: str | None) -> None:
    """Makes this a folder of courses, if it is not one yet. A `url` replaces the stored one."""
    path = folder / SETTINGS_NAME
    if not is_department(folder) and folder.is_dir() and (is_built(folder) or _is_course(folder)):
        raise InputError(
            f"{folder} is one course. With --courses, name the folder that holds the courses."
        )
    if url is None and is_department(folder):
        return
    if is_department(folder):
        _stored_settings(path)
    settings = tomlkit.parse(read_text(path) if path.exists() else f"format = {SETTINGS_FORMAT}\n")
    if url is not None:
        settings["url"] = _checked_url(url, "--url")
    try:
        write_atomically(path, settings.as_string().encode())
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from error


class Department:
    """Safe to use from several threads, processes and machines."""

    def __init__(self, root: Path, database_url: str | None = None, own_url: str = "") -> None:
        """`own_url` is the server's address for as long as the settings give none."""
        self.root, self.database_url = root.resolve(), database_url
        self.private = self.root / PRIVATE_NAME
        self._closed = self.private / "closed"
        settings = self.root / SETTINGS_NAME
        stored = _stored_settings(settings).get("url")
        self.url = _checked_url(str(stored), f"{settings}: url") if stored else own_url
        self.path = urlsplit(self.url).path
        """The prefix that a proxy takes off every address."""
        if database_url and not database_url.strip().startswith("postgres"):
            raise InputError(
                "--database: several courses need PostgreSQL. Without --database, each course "
                "gets an SQLite file."
            )
        self.private.mkdir(mode=0o700, exist_ok=True)
        self.store = Store(self.private, database_url, "server.sqlite")
        self.store.prepare_to_write()
        self.staff = StaffList(self.store)
        self.faults: dict[str, str] = {}
        """By name, why a folder is not served, as of the last call of `courses`."""

    def courses(self) -> list[CourseFolder]:
        """In order of name. A course folder that is new here gets its id."""
        found: dict[str, CourseFolder] = {}
        faults: dict[str, str] = {}
        folders = [p for p in sorted(self.root.iterdir()) if not p.name.startswith(".")]
        # An original keeps its id, so it must come before any copy of it.
        for folder in sorted(filter(_is_course, folders), key=_has_another_name):
            try:
                course = self._identified(folder, found)
                found[course.id] = course
            except InputError as error:
                faults[folder.name] = str(error)
        self.faults = faults
        return sorted(each for each in found.values() if not (self._closed / each.id).exists())

    def course(self, name: str) -> CourseFolder | None:
        return next((course for course in self.courses() if course.name == name), None)

    @contextmanager
    def while_closed(self, course: CourseFolder) -> Iterator[None]:
        """No process lists the course until the block ends."""
        self._closed.mkdir(exist_ok=True)
        (self._closed / course.id).touch()
        try:
            yield
        finally:
            (self._closed / course.id).unlink(missing_ok=True)

    def reopen_all(self) -> None:
        """For courses that a killed server has left closed."""
        shutil.rmtree(self._closed, ignore_errors=True)

    def open(self, course: CourseFolder) -> Course:
        hosted = Hosted(
            course.id, f"{self.url}/{course.name}", self.last_served(course.name), self.store
        )
        return Course(course.path, self.database_url, hosted=hosted)

    def last_served(self, name: str) -> Path:
        return self.private / "last-served" / f"{name}.json"

    def invitation(self, member: Member, lifetimes: Lifetimes = BY_INVITATION) -> str:
        """A link that signs this member in, once."""
        return f"{self.url}/sign-in/{self.staff.new_link(member, lifetimes)}"

    @contextmanager
    def scratch_folder(self) -> Iterator[Path]:
        """On the same disk as the courses, so that its files can be moved into one at once."""
        folder = self.private / "scratch" / secrets.token_hex(8)
        folder.mkdir(parents=True)
        try:
            yield folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)

    @contextmanager
    def new_course(self, name: str) -> Iterator[CourseFolder]:
        """The block may fill the hidden folder. It becomes the course when the block ends."""
        self.check_new_name(name)
        with self.scratch_folder() as scratch:
            draft = CourseFolder(name, secrets.token_hex(8), scratch / name)
            write_hosting(draft.path, Hosting(draft.id, name))
            Links(draft.path)
            yield draft
            with Store(draft.path, self.database_url) as store:
                store.prepare()
                # Its staff sign in, so the permanent link is off from the start.
                off = Event("", "link", as_stored(datetime.now(UTC)))
                store.apply([Change("", lambda history: [] if history else [off], TERM)])
            with self._lock():
                self.check_new_name(name)
                self.last_served(name).unlink(missing_ok=True)
                patiently(lambda: draft.path.rename(self.root / name))

    def check_new_name(self, name: str) -> None:
        if not _is_usable_name(name):
            raise SettingError(_NAME_RULE, "name")
        if any(path.name.casefold() == name.casefold() for path in self.root.iterdir()):
            raise SettingError(f"The name {name} is taken. Choose another.", "name")

    def _identified(self, folder: Path, others: dict[str, CourseFolder]) -> CourseFolder:
        if not _is_usable_name(folder.name):
            raise InputError(f"Rename the folder {folder}. {_NAME_RULE}")
        hosting = read_hosting(folder)
        if hosting and hosting.id in others:
            raise InputError(
                f"{folder} is a copy of {others[hosting.id].name}, with its students and their "
                "answers. For a new term, use Start next term on that course's desk. To serve "
                f"this copy as a course of its own, delete {HOSTING_NAME} in it."
            )
        notes = (read_note(each.folder) for each in course_assignments(folder))
        if hosting is None and any(note and note.is_remote for note in notes):
            raise InputError(
                f"{folder} keeps its answers in PostgreSQL, and this server cannot tell where. If "
                f"it was served here before, restore its {HOSTING_NAME} from a backup. Otherwise "
                "download the whole course from its desk, and move that zip into a new course."
            )
        if hosting is None or hosting.folder != folder.name:
            try:
                with self._lock():  # So that two workers do not give it two ids.
                    hosting = read_hosting(folder)
                    hosting = Hosting(hosting.id if hosting else secrets.token_hex(8), folder.name)
                    write_hosting(folder, hosting)
            except OSError as error:
                raise InputError(f"{folder}: cannot be written ({error.strerror}).") from error
        return CourseFolder(folder.name, hosting.id, folder)

    def _lock(self) -> FileLock:
        return FileLock(self.private / "lock")


def _stored_settings(path: Path) -> dict[str, object]:
    settings = read_toml(path).data
    if settings.get("format", SETTINGS_FORMAT) != SETTINGS_FORMAT:
        raise InputError(f"{path}: a newer exgen wrote this. Upgrade exgen.")
    return settings


def _checked_url(url: str, place: str) -> str:
    url = url.strip().rstrip("/")
    if not _URL.fullmatch(url):
        raise InputError(f"{place}: write a whole address, such as https://example.edu.")
    return url


def _is_usable_name(name: str) -> bool:
    return bool(_NAME.fullmatch(name)) and name.casefold() not in RESERVED_NAMES


def _is_course(folder: Path) -> bool:
    try:
        if not folder.is_dir() or is_built(folder):
            return False
        is_served = any((folder / name).exists() for name in (HOSTING_NAME, SECRET_NAME))
        return is_served or bool(course_assignments(folder) or course_roster(folder))
    except (InputError, OSError):  # Such as lost+found.
        return False


def _has_another_name(folder: Path) -> bool:
    try:
        hosting = read_hosting(folder)
    except InputError:
        return True
    return hosting is None or hosting.folder != folder.name
