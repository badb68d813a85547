"""One assignment of the course: its file, what was built from it, and how far it has come."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any
from urllib.parse import quote

from exgen.assignment.reader import read_assignment
from exgen.assignment.settings import Assignment
from exgen.assignment.toml_table import read_toml
from exgen.desk.folder.bounds import Bounds
from exgen.desk.folder.file_cache import FileCache
from exgen.records.location import read_note, remote_answer_count
from exgen.records.submission import DATABASE_NAME
from exgen.results.basis import changed_since
from exgen.results.dropped import DROPPED_NAME
from exgen.results.sources import found_submissions, own_tables
from exgen.results.term.sittings import Sitting, read_sitting
from exgen.scanning import ScanRecord, read_scans
from exgen.scanning.record.files import RECORD_NAME
from exgen.storage.course_class import course_joins
from exgen.storage.course_folder import CourseAssignment, course_roster, course_settings
from exgen.storage.origin import unbuilt_edits
from grader.errors import InputError
from grader.files import read_text
from grader.intake.answers.handed_in import Submissions
from grader.intake.students.changed_ids import with_issued_ids
from grader.intake.students.roster import Person
from grader.keys.deadlines import closing_time, deadline_for
from grader.keys.key import Key
from grader.keys.key_file import KEY_PATH, read_key
from grader.results.class_marks import ClassResults, StudentResult, grade_class
from grader.results.overrides import override_files, read_overrides


class Coursework:
    """Made afresh for each request. Call `checked` before anything that opens a file."""

    def __init__(
        self, listed: CourseAssignment, bounds: Bounds, file_cache: FileCache, site_url: str = ""
    ) -> None:
        """A `site_url` takes the place of the one in the assignment's file."""
        self._site_url = site_url
        self._listed, self._bounds, self._file_cache = listed, bounds, file_cache
        self.name, self.folder, self.results = listed.name, listed.folder, listed.results
        self.url = f"a/{quote(listed.name, safe='')}/"

    def checked(self) -> "Coursework":
        self._bounds.all_inside(self.folder)
        self._bounds.inside(self._listed.source or self.folder)
        return self

    @property
    def has_source(self) -> bool:
        return self._listed.source is not None

    @property
    def source(self) -> Path:
        if self._listed.source is None:
            raise InputError(f"{self.folder}.toml is missing. Put the assignment's file there.")
        return self._listed.source

    @cached_property
    def settings(self) -> dict[str, Any]:
        """As written, so that no problem is run."""
        return read_toml(self.source).data

    @property
    def title(self) -> str:
        try:
            title = self.settings.get("title") if self.has_source else self.key.title
        except InputError:
            title = None
        return str(title or self.name)

    def read(self, draft: str | None = None) -> Assignment:
        text = read_text(self.source) if draft is None else draft
        self._bounds.check_assignment(self.source, read_toml(self.source, text).data)
        assignment = read_assignment(self.source, text)
        return replace(assignment, site_url=self._site_url or assignment.site_url)

    @property
    def is_built(self) -> bool:
        return self._listed.is_built

    @property
    def site_name(self) -> str:
        """Its name in the site's addresses. Empty if a course's site does not offer it."""
        note = (
            read_note(self.folder) if self.has_readable_key and self.key.schedule.on_site else None
        )
        return note.name if note else ""

    @property
    def is_edited(self) -> bool:
        """Since it was built."""
        return self.is_built and self.has_source and bool(unbuilt_edits(self.folder, self.source))

    @property
    def key(self) -> Key:
        if not self.is_built:
            raise InputError(f"{self.title} has not been built yet.")
        key = self._file_cache.of(
            ("key", self.name), [self._key_file], lambda: read_key(self.folder)
        )
        self._bounds.inside(self._bounds.root / key.resit_of / KEY_PATH)
        return key

    @property
    def has_readable_key(self) -> bool:
        try:
            return self.is_built and bool(self.checked().key)
        except InputError:
            return False

    @property
    def is_open(self) -> bool:
        """Whether anybody's deadline is still to come."""
        schedule, now = self.key.schedule, datetime.now(UTC)
        ids = ("", *schedule.extensions)
        ends = (closing_time(schedule, id) or deadline_for(schedule, id) for id in ids)
        return any(end and end > now for end in ends)

    @property
    def has_own_class(self) -> bool:
        """A resit, or numbered sheets: the class list is not for it."""
        people = self.key.people
        return bool(self.key.resit_of) or (bool(people) and not any(s.name for s in people))

    def newcomers(self, listed: Sequence[Person]) -> list[Person]:
        if not self.is_built or self.has_own_class:
            return []
        known = {student.id for student in self.key.people}
        people = with_issued_ids(listed, self.key.people, course_joins(self._bounds.root))
        return [person for person in people if person.id not in known]

    def submissions(self) -> Submissions:
        return self._file_cache.of(
            ("answers", self.name),
            self._answer_files(),
            lambda: found_submissions(self.folder, self.key, None),
            self._remote_answers,
        )

    def marks(self) -> ClassResults:
        """Of the answers and overrides as they stand, which results/ may not yet show."""
        return self._file_cache.of(
            ("marks", self.name),
            self._mark_files(),
            lambda: grade_class(self.key, self.submissions(), read_overrides(self.folder)),
            self._remote_answers,
        )

    def keep_marks(self, marks: ClassResults, *settled: StudentResult) -> None:
        """Saves marking the class again after a change that is known."""
        fresh = {result.student.id: result for result in settled}
        students, withdrawn = (
            tuple(fresh.get(result.student.id, result) for result in listed)
            for listed in (marks.students, marks.withdrawn)
        )
        marks = replace(marks, students=students, withdrawn=withdrawn)
        self._file_cache.put(("marks", self.name), self._mark_files(), marks, self._remote_answers)

    @property
    def scans(self) -> ScanRecord:
        files = [self.folder / RECORD_NAME]
        return self._file_cache.of(("scans", self.name), files, lambda: read_scans(self.folder))

    @property
    def is_marked(self) -> bool:
        return self._grades_file.is_file()

    @property
    def has_old_results(self) -> bool:
        return self.is_marked and self._file_cache.of(
            ("is old", self.name),
            self._result_files(),
            lambda: bool(changed_since(self.folder, self.key, self.results)),
            self._remote_answers,
        )

    def sitting(self) -> Sitting:
        files = self._result_files()
        return self._file_cache.of(
            ("sitting", self.name), files, lambda: read_sitting(self._listed), self._remote_answers
        )

    @cached_property
    def _remote_answers(self) -> int | None:
        return remote_answer_count(self.folder)

    @property
    def _key_file(self) -> Path:
        return self.folder / KEY_PATH

    @property
    def _grades_file(self) -> Path:
        return self.results / "grades.csv"

    def _filed_answers(self) -> list[Path]:
        dropped = self.folder / DROPPED_NAME
        return [*own_tables(self.folder), dropped, *sorted(dropped.glob("[!.~]*"))]

    def _answer_files(self) -> list[Path]:
        homes = (self._bounds.root, self.folder)
        databases = (home / f"{DATABASE_NAME}{end}" for home in homes for end in ("", "-wal"))
        of_class = filter(None, (course_roster(homes[0]), course_settings(homes[0])))
        shared = map(self._bounds.inside, (*databases, *of_class))
        return [self._key_file, *self._filed_answers(), *shared]

    def _override_files(self) -> list[Path]:
        return override_files(self.folder)

    def _mark_files(self) -> list[Path]:
        return [*self._answer_files(), *self._override_files()]

    def _result_files(self) -> list[Path]:
        return [*self._mark_files(), self._grades_file, self.results / ".exgen" / "ledger.json"]
