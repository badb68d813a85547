"""Copying a course for its next term: new numbers, later dates, and no students or answers."""

import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any

import tomlkit

from exgen.desk.folder.bounds import named_paths
from exgen.desk.folder.coursework import Coursework
from exgen.desk.personal_data.people import KnownPeople, Mentions
from exgen.desk.personal_data.settings import without_students
from exgen.desk.serving.state import Desk
from exgen.desk.tasks import build_sheets, formats_of
from exgen.model.banks.loading import DEFINITION
from exgen.storage.course_folder import (
    PROBLEMS_NAME,
    SETTINGS_NAME,
    course_assignments,
    course_settings,
    is_built,
)
from exgen.storage.progress import Progress, reported, unwatched
from grader.errors import InputError, SettingError
from grader.files import patiently, write_atomically
from grader.intake.students.people import some_of

USUAL_SHIFT = timedelta(weeks=52)
"""A year, and to the same day of the week."""
_DATES = ("opens", "deadline", "solutions")
_LONGEST_SHIFT = timedelta(days=3660)


class NextTerm:
    def __init__(self, desk: Desk) -> None:
        self._desk, works = desk, desk.courseworks()
        self.copied = [work for work in works if work.has_source and not _is_resit(work)]
        self.left_out = [work for work in works if work not in self.copied]
        schedules = (work.checked().settings.get("schedule") for work in self.copied)
        deadlines = (_day(each.get("deadline")) for each in schedules if isinstance(each, dict))
        self.first_deadline = min(filter(None, deadlines), default=None)

    @property
    def for_site(self) -> list[Coursework]:
        """Those that students could answer on the site, and that can be built for nobody yet."""
        built = (work for work in self.copied if work.has_readable_key)
        return [w for w in built if w.key.schedule.on_site and not w.key.has_versions]

    def shift_to(self, typed: str) -> timedelta:
        """How far the dates move if the first deadline is to be on this day."""
        if not typed or self.first_deadline is None:
            return USUAL_SHIFT
        day = _day(typed)
        if day is None or not timedelta() < day - self.first_deadline <= _LONGEST_SHIFT:
            raise SettingError(
                f"Give a day in the ten years after {self.first_deadline}, which was this term's "
                f"first deadline. Write it like {self.first_deadline + USUAL_SHIFT}.",
                "first_deadline",
            )
        return day - self.first_deadline

    def write(self, target: Path, shift: timedelta, site_url: str = "") -> list[str]:
        """Returns what the lecturer should know. A `site_url` replaces any `[site] url`."""
        if not self.copied:
            raise InputError("This course has no assignment to copy.")
        course, had_void = self._desk.root, []
        mentions = Mentions(KnownPeople(course).by_id.values())
        self._copy(course / PROBLEMS_NAME, target)
        for work in self.copied:
            document = tomlkit.parse(without_students(work.source, lambda _: True, mentions))
            document["seed"] = secrets.token_hex(8)
            _shift_dates(document.get("schedule"), shift, work.source)
            if _remove_void(document.get("problem")):
                had_void.append(work.name)
            if site_url and isinstance(site := document.get("site"), dict) and "url" in site:
                site["url"] = site_url
            # The built folder may differ from its file in case, and the LMS knows the folder.
            write_atomically(target / f"{work.folder.name}.toml", document.as_string().encode())
            for name in (name for _, name, _ in named_paths(work.settings)):
                self._copy(course / name.replace("\\", "/"), target)
        if (settings := self._desk.bounds.inside(course_settings(course))).is_file():
            text = without_students(settings, lambda _: True, mentions)
            write_atomically(target / SETTINGS_NAME, text.encode())
        return list(self._notes(had_void))

    def build_for_site(self, target: Path, site_url: str, progress: Progress) -> list[str]:
        """For an empty class, which students then join through the LMS. Returns warnings."""
        desk, warnings = Desk(target), []
        for old in reported(self.for_site, "Assignments", len(self.for_site), progress):
            (listed,) = (a for a in course_assignments(target) if a.name == old.folder.name)
            work = Coursework(listed, desk.bounds, desk.file_cache, site_url)
            try:
                build_sheets(work, unwatched, [], formats=formats_of(old))
            except InputError as error:
                cause = str(error).replace(f"{target}/", "")
                warnings.append(f"{old.title} was copied, but could not be built. {cause}")
        return warnings

    def _copy(self, path: Path, target: Path) -> None:
        """A problem, a bank or a logo. One outside the course is not the course's to copy."""
        course = self._desk.root
        with suppress(InputError):
            place = self._desk.bounds.all_inside(path).resolve()
            copy = target / place.relative_to(course)
            if place.is_file():
                write_atomically(copy, place.read_bytes())
            elif place == course:  # As a bank, it stands for the problems directly in it.
                for definition in course.glob(f"*/{DEFINITION}"):
                    self._copy(definition.parent, target)
            elif place.is_dir() and not is_built(place):
                ignored = shutil.ignore_patterns("__pycache__")
                shutil.copytree(place, copy, ignore=ignored, dirs_exist_ok=True)

    def _notes(self, had_void: list[str]) -> Iterator[str]:
        if had_void:
            yield (
                f"These assignments had a void part, which counts again: {some_of(had_void)}. "
                "Check that its fault has been corrected."
            )
        if names := [work.name for work in self.left_out if not _is_resit(work)]:
            yield f"These have no assignment file, so they were not copied: {some_of(names)}."


@contextmanager
def new_folder(path: Path) -> Iterator[Path]:
    """The block fills a hidden folder, which gets this name only if the block succeeds."""
    if path.exists():
        raise SettingError(f"{path} already exists. Choose another name.", "name")
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")
    try:
        draft.mkdir(parents=True)
        yield draft
        patiently(lambda: draft.rename(path))
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _is_resit(work: Coursework) -> bool:
    is_built_as_resit = work.has_readable_key and work.key.resit_of
    return bool(is_built_as_resit or (work.has_source and work.checked().settings.get("resit_of")))


def _day(written: object) -> date | None:
    try:
        return datetime.fromisoformat(str(written).strip()).date()
    except ValueError:
        return None


def _shift_dates(schedule: Any, shift: timedelta, source: Path) -> None:
    """The time of day stays as it was written, so summer time moves no deadline by an hour."""
    for name in (name for name in _DATES if isinstance(schedule, dict) and name in schedule):
        written = schedule[name].unwrap()
        if (day := _day(written)) is None:
            raise InputError(f'{source}: write {name} as a date and time: "2030-03-15 17:00".')
        if isinstance(written, date):
            schedule[name] = written + shift
        elif written.strip().startswith(day.isoformat()):
            schedule[name] = written.replace(day.isoformat(), (day + shift).isoformat(), 1)
        else:
            moment = datetime.fromisoformat(written.strip()) + shift
            schedule[name] = str(moment if ":" in written else moment.date())


def _remove_void(problems: Any) -> bool:
    """Whether there was one. Left in, it would give next term's class points for nothing."""
    listed = problems if isinstance(problems, list) else [problems]
    tables = [table for table in listed if isinstance(table, dict)]
    found = [bool(table.pop("void", None)) | _remove_void(table.get("from")) for table in tables]
    return any(found)
