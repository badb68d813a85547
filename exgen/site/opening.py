"""Making a built folder ready to serve: its database, its secret and its lists of links."""

from dataclasses import dataclass
from pathlib import Path

from exgen.building.tables import links_csv
from exgen.records.store import Store
from exgen.storage.archive import Archive
from exgen.storage.links import LINKS_NAME, SECRET_NAME, Links
from exgen.storage.output_folder import writing_to
from grader.errors import InputError
from grader.key import Key
from grader.key_file import read_key

LECTURER_LINK_NAME = "instructor/lecturer-link.txt"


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
    key = read_key(folder)
    with Archive(folder) as archive:
        site_url = archive.site_url or own_url
    with Store(folder, database_url) as store:
        store.prepare()
    try:
        warnings = _write_links(folder, key, site_url)
    except InputError as error:
        if not (folder / SECRET_NAME).exists():
            raise
        warnings = [f"The lists of links were not brought up to date. {error}"]
    return Opened(key, store.name, _lecturer_url(Links(folder), site_url), warnings)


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
