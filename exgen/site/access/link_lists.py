"""The files of private links, written again as students join and links are replaced."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from threading import Event, Thread

from exgen.site.courses.assignment import Homework
from exgen.site.courses.course import Course
from exgen.site.courses.event_cache import TERM, replaced_links
from exgen.storage.links import LINKS_NAME, SECRET_NAME
from exgen.storage.output_folder import writing_to
from exgen.storage.spreadsheets import csv_bytes
from grader.errors import InputError
from grader.keys.key import Student

LECTURER_LINK_NAME = "instructor/lecturer-link.txt"
_CHECK_SECONDS = 2
_STALE = "The lists of links were not brought up to date."
_log = logging.getLogger(__name__)


def site_url_of(homeworks: Sequence[Homework]) -> str:
    """The `[site] url` of the last assignment that has one."""
    return next(filter(None, (each.archive.site_url for each in reversed(homeworks))), "")


class LinkLists:
    """Links start with `[site] url`, or else with `own_url`, which a build cannot know."""

    def __init__(self, course: Course, own_url: str) -> None:
        self._course, self._own_url = course, own_url
        self._written: dict[Path, object] = {}

    @property
    def lecturer_url(self) -> str:
        homeworks, links = self._course.homeworks(), self._course.links
        path = (
            f"c/{links.lecturer_token()}" if links else f"l/{homeworks[0].links.lecturer_token()}"
        )
        return f"{site_url_of(homeworks) or self._own_url}/{path}/"

    def write(self) -> list[str]:
        """Writes the lists that are out of date. Returns warnings."""
        course, homeworks, warnings = self._course, self._course.homeworks(), []
        replaced = replaced_links(course.store.events("link"))
        for homework in homeworks:
            url, links = homework.archive.site_url or self._own_url, homework.links
            rows = (
                (s, f"{url}/h/{links.student_token(id, replaced.get((homework.name, id), 0))}")
                for id, s in homework.students.items()
            )
            lecturers = f"{url}/l/{links.lecturer_token()}/"
            warnings += self._write(
                homework.folder,
                (homework, replaced),
                rows if homework.is_on_site else None,
                lecturers,
            )
        if term := course.links:
            url = site_url_of(homeworks) or self._own_url
            students = {id: s for homework in homeworks for id, s in homework.students.items()}
            rows = (
                (s, f"{url}/s/{term.student_token(id, replaced.get((TERM, id), 0))}/")
                for id, s in students.items()
            )
            warnings += self._write(course.folder, (homeworks, replaced), rows, self.lecturer_url)
        return warnings

    @contextmanager
    def keep_updated(self) -> Iterator[None]:
        stop = Event()

        def watch() -> None:
            logged: list[str] = []
            while not stop.wait(_CHECK_SECONDS):
                try:
                    warnings = self.write()
                except InputError as error:
                    warnings = [f"{_STALE} {error}"]
                if warnings and warnings != logged:
                    _log.warning("%s", " ".join(warnings))
                logged = warnings

        Thread(target=watch, daemon=True).start()
        try:
            yield
        finally:
            stop.set()

    def _write(
        self,
        folder: Path,
        inputs: object,
        rows: Iterable[tuple[Student, str]] | None,
        lecturers: str,
    ) -> list[str]:
        """With `rows` as None, only the lecturer's link is written."""
        if self._written.get(folder) == inputs or not (folder / SECRET_NAME).exists():
            return []
        files = {LECTURER_LINK_NAME: f"{lecturers}\n".encode()}
        if rows is not None:
            table = [[student.id, student.name, student.email, link] for student, link in rows]
            files[LINKS_NAME] = csv_bytes([["student_id", "name", "email", "link"], *table])
        try:
            with writing_to(folder) as output:
                edited = list(filter(output.is_foreign, files))
                for name in files.keys() - edited:
                    output.write(name, files[name])
        except InputError as error:  # Excel may hold the list open, or a build the folder.
            return [f"{_STALE} {error}"]
        self._written[folder] = inputs
        return [f"{folder / name} has been edited, so it is left as it is." for name in edited]
