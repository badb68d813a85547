"""What a course folder holds: `hw1.toml` is an assignment, and `hw1/` what was built from it."""

import re
from dataclasses import dataclass
from pathlib import Path

from exgen.assignment.layout import COURSE_SETTINGS_NAME
from grader.errors import InputError
from grader.files import in_any_case
from grader.keys.key_file import KEY_PATH

SETTINGS_NAME = COURSE_SETTINGS_NAME
PROBLEMS_NAME = "problems"
RESULTS_NAME = "results"
SCANNED_NAME = "handed-in/scanned.csv"
"""In a built folder: the answers that were read from scans."""
_ROSTER_NAMES = tuple(f"roster.{ending}" for ending in ("csv", "xlsx", "xls", "ods", "tsv", "txt"))


@dataclass(frozen=True)
class CourseAssignment:
    name: str
    """`hw1`"""
    source: Path | None
    """`hw1.toml`, or None for a built folder that has no such file beside it."""
    folder: Path
    """`hw1/`, where it is or will be built."""

    @property
    def is_built(self) -> bool:
        return is_built(self.folder)

    @property
    def results(self) -> Path:
        """Where `exgen grade` writes unless told otherwise."""
        return self.folder / RESULTS_NAME


def is_built(folder: Path) -> bool:
    """Whether this is one assignment's folder, as `exgen build` writes it."""
    return (folder / KEY_PATH).is_file()


def course_assignments(course: Path) -> list[CourseAssignment]:
    """Built or not, with hw2 before hw10. No file is opened, so a faulty one is listed too."""
    try:
        paths = [path for path in course.iterdir() if not path.name.startswith((".", "~"))]
    except OSError as error:
        raise InputError(
            f"{course}: cannot be opened as a folder ({error.strerror}). "
            "Name the folder that holds the course's assignments."
        ) from error
    built = {path.name for path in paths if _is_built_and_readable(path)}
    found = [
        CourseAssignment(path.stem, path, course / _as_built(path.stem, built))
        for path in paths
        if path.suffix.lower() == ".toml" and path.name.lower() != SETTINGS_NAME and path.is_file()
    ]
    alone = built - {assignment.folder.name for assignment in found}
    found += (CourseAssignment(name, None, course / name) for name in alone)
    return sorted(found, key=lambda assignment: (_natural_order(assignment.name), assignment.name))


def course_roster(course: Path) -> Path | None:
    """The class list, if the folder has one."""
    return next(iter(in_any_case(course, *_ROSTER_NAMES)), None)


def course_settings(course: Path) -> Path:
    """Where course.toml is, or would be."""
    return next(iter(in_any_case(course, SETTINGS_NAME)), course / SETTINGS_NAME)


def _is_built_and_readable(path: Path) -> bool:
    try:
        return is_built(path)
    except PermissionError:
        return False


def _as_built(name: str, built: set[str]) -> str:
    """On Windows and macOS, HW1.toml is built into a folder hw1 that was there before."""
    alike = (other for other in sorted(built) if other.casefold() == name.casefold())
    return name if name in built else next(alike, name)


def _natural_order(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name.casefold())
