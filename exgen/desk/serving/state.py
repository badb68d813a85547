"""What one running desk holds. All that matters is in the course folder."""

import threading
from collections.abc import Callable
from pathlib import Path

from exgen.desk.folder.bounds import Bounds
from exgen.desk.folder.catalogue import Catalogue
from exgen.desk.folder.class_list import ClassFile
from exgen.desk.folder.coursework import Coursework
from exgen.desk.folder.file_cache import FileCache
from exgen.desk.local_site import LocalSite
from exgen.desk.serving.jobs import Jobs
from exgen.records.location import remote_url
from exgen.site.courses.course import Course
from exgen.storage.course_folder import course_assignments
from grader.errors import InputError


class Desk:
    def __init__(
        self, course: Path, close: Callable[[], None] = lambda: None, served: Course | None = None
    ) -> None:
        """`served` is the course as its site holds it, if this is a department's server."""
        self.served, self.is_hosted = served, served is not None
        self.bounds, self.file_cache, self.jobs = Bounds(course), FileCache(), Jobs()
        self.root = self.bounds.root
        self.catalogue = Catalogue(self.bounds, self.file_cache)
        self.class_file = ClassFile(self.bounds, self.file_cache)
        self.close, self.local_site = close, LocalSite(self.root)
        self.editing = threading.RLock()
        """Held from reading a file to writing it back."""
        self.earlier_texts: dict[Path, list[tuple[str, str]]] = {}
        """For undoing: each revision that the composer saved, and the text before it."""

    @property
    def database_url(self) -> str | None:
        """None if the site's answers, if there are any, are in the course's own file."""
        if self.served:
            return self.served.database_url
        urls = (remote_url(each.folder) for each in course_assignments(self.root))
        return next(filter(None, urls), None)

    def courseworks(self) -> list[Coursework]:
        site_url = self.served.site_url() if self.served else ""
        return [
            Coursework(each, self.bounds, self.file_cache, site_url)
            for each in course_assignments(self.root)
        ]

    def coursework(self, name: str) -> Coursework:
        for work in self.courseworks():
            if work.name == name:
                return work.checked()
        raise InputError(f'This course has no assignment "{name[:80]}".')

    def withdrawn(self) -> set[str]:
        """The ids of those who are withdrawn from any assignment."""
        return {s.id for work in self.issued() for s in work.key.people if s.withdrawn}

    def issued(self) -> list[Coursework]:
        """Those whose key can be read. The course's page tells of the others."""
        return [work for work in self.courseworks() if work.has_readable_key]
