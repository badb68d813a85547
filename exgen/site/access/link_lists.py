"""The files of private links, written again as students join and links are replaced."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Event, Thread

from exgen.site.courses.course import Course
from exgen.site.courses.event_cache import LECTURER, TERM, replaced_links
from exgen.storage.links import LINKS_NAME, SECRET_NAME
from exgen.storage.output_folder import writing_to
from exgen.storage.spreadsheets import csv_bytes
from grader.errors import InputError
from grader.keys.key import Student

LECTURER_LINK_NAME = "instructor/lecturer-link.txt"
_CHECK_SECONDS = 2
_STALE = "The lists of links were not brought up to date."
_log = logging.getLogger(__name__)


class LinkLists:
    """Links start with `[site] url`, or else with `own_url`, which a build cannot know."""

    def __init__(self, course: Course, own_url: str) -> None:
        self._course, self._own_url = course, own_url
        self._written: dict[Path, object] = {}
        self._checked: object = None
        self._logged: list[str] = []

    @property
    def lecturer_url(self) -> str:
        course = self._course
        count = replaced_links(course.store.events("link")).get(LECTURER, 0)
        letter, links = ("c", course.links) if course.links else ("l", course.homeworks()[0].links)
        return f"{course.site_url() or self._own_url}/{letter}/{links.lecturer_token(count)}/"

    def write(self) -> list[str]:
        """Writes the lists that are out of date. Returns warnings."""
        course, homeworks, warnings = self._course, self._course.homeworks(), []
        replaced = replaced_links(course.store.events("link"))
        inputs = (homeworks, replaced)
        if inputs != self._checked:
            # The old lists may be all that still holds those students' names and addresses.
            if missing := course.missing_students():
                return missing
            self._checked = inputs
        for homework in homeworks:
            url, links = course.site_url(homework) or self._own_url, homework.links
            rows = (
                (s, f"{url}/h/{links.student_token(id, replaced.get((homework.name, id), 0))}")
                for id, s in homework.students.items()
            )
            lecturers = f"{url}/l/{links.lecturer_token(replaced.get(LECTURER, 0))}/"
            warnings += self._write(
                homework.folder,
                (homework, replaced),
                rows if homework.is_on_site else None,
                lecturers,
            )
        if term := course.links:
            url = course.site_url() or self._own_url
            students = {id: s for homework in homeworks for id, s in homework.students.items()}
            rows = (
                (s, f"{url}/s/{term.student_token(id, replaced.get((TERM, id), 0))}/")
                for id, s in students.items()
            )
            warnings += self._write(course.folder, inputs, rows, self.lecturer_url)
        return warnings

    def write_and_log(self) -> None:
        try:
            warnings = self.write()
        except InputError as error:
            warnings = [f"{_STALE} {error}"]
        if warnings and warnings != self._logged:
            _log.warning("%s", " ".join(warnings))
        self._logged = warnings

    @contextmanager
    def keep_updated(self) -> Iterator[None]:
        stop = Event()

        def watch() -> None:
            while not stop.wait(_CHECK_SECONDS):
                self.write_and_log()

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
        # On a department's server staff sign in, so no permanent link is handed out.
        files = {} if self._course.hosted else {LECTURER_LINK_NAME: f"{lecturers}\n".encode()}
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
