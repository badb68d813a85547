"""Making a built folder ready to serve: its database, its secret and its lists of links."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from threading import Event, Thread

from exgen.building.tables import links_csv
from exgen.records.store import Store
from exgen.site.course import stamp_of
from exgen.storage.archive import ARCHIVE_NAME, Archive
from exgen.storage.links import LINKS_NAME, SECRET_NAME, Links
from exgen.storage.output_folder import writing_to
from grader.errors import InputError
from grader.keys.key import Key
from grader.keys.key_file import KEY_PATH, read_key

LECTURER_LINK_NAME = "instructor/lecturer-link.txt"
_LOOK_SECONDS = 2
_STALE = "The lists of links were not brought up to date."
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Opened:
    key: Key
    database: str
    lecturer_url: str
    warnings: list[str]


def open_homework(folder: Path, database_url: str | None, own_url: str) -> Opened:
    """Links start with the assignment's `[site] url`, or else with `own_url`."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Name the one that `exgen build` wrote.")
    key, site_url = read_key(folder), _site_url(folder, own_url)
    with Store(folder, database_url) as store:
        store.prepare_to_write()
    try:
        warnings = _write_links(folder, key, site_url)
    except InputError as error:
        if not (folder / SECRET_NAME).exists():
            raise
        warnings = [f"{_STALE} {error}"]
    return Opened(key, store.name, _lecturer_url(Links(folder), site_url), warnings)


@contextmanager
def listing_late_students(folder: Path, own_url: str) -> Iterator[None]:
    """Writes the lists of links again after each build, which cannot know `own_url`."""
    files, stop = [folder / KEY_PATH, folder / ARCHIVE_NAME], Event()

    def watch(listed: object) -> None:
        said: list[str] = []
        while not stop.wait(_LOOK_SECONDS):
            # A deleted secret is not made again here, as it would cut off every link at once.
            if (stamp := stamp_of(files)) == listed or not (folder / SECRET_NAME).exists():
                continue
            try:
                warnings = _write_links(folder, read_key(folder), _site_url(folder, own_url))
                listed = stamp
            except InputError as error:  # Excel may hold the list open, or a build the folder.
                warnings = [f"{_STALE} {error}"]
            if warnings and warnings != said:
                _log.warning("%s", " ".join(warnings))
            said = warnings

    Thread(target=watch, args=[stamp_of(files)], daemon=True).start()
    try:
        yield
    finally:
        stop.set()


def _site_url(folder: Path, own_url: str) -> str:
    with Archive(folder) as archive:
        return archive.site_url or own_url


def _write_links(folder: Path, key: Key, site_url: str) -> list[str]:
    warnings = []
    with writing_to(folder) as output:
        links = Links(folder)
        urls = {student.id: links.student_url(site_url, student.id) for student in key.students}
        lecturers = f"{_lecturer_url(links, site_url)}\n".encode()
        for name, data in ((LINKS_NAME, links_csv(key, urls)), (LECTURER_LINK_NAME, lecturers)):
            if output.is_foreign(name):
                warnings.append(f"{folder / name} has been edited, so it is left as it is.")
            else:
                output.write(name, data)
    return warnings


def _lecturer_url(links: Links, site_url: str) -> str:
    return f"{site_url}/l/{links.lecturer_token()}/"
