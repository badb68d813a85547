"""Refusing built files that exgen cannot have written, since pages and paths are made from them."""

import json
import re
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from exgen.records.location import read_note
from exgen.records.submission import DATABASE_NAME
from exgen.storage.archive import ARCHIVE_NAME, Archive
from exgen.storage.course_folder import course_assignments, is_built
from exgen.storage.links import SECRET_NAME, Links
from exgen.storage.progress import Progress
from grader.errors import InputError
from grader.keys.key_file import read_key

_LARGEST_QUESTIONS_BYTES = 2_000_000_000
# Pages hold a figure as markup, and their scripts act on data- attributes.
_NOT_A_DRAWING = re.compile(
    r"<(?!/?(?:svg|g|path|rect|text|tspan|image)[\s/>])"
    r'|data-(?!piece=)[\w-]+\s*=|href\s*=(?!"data:image/)',
    re.IGNORECASE,
)
_NOT_A_NAME = re.compile(r"[/\\:\x00]|^\.\.$")


def check_course(course: Path, progress: Progress) -> None:
    assignments = course_assignments(course)
    if is_built(course) or not assignments:
        raise InputError(
            "This zip holds no course. Make it from the course folder, which has your assignment "
            "files and your class list."
        )
    if (course / SECRET_NAME).exists():
        Links(course)
    built = [each.folder for each in assignments if each.is_built]
    for done, folder in enumerate(built):
        progress("Checking", done, len(built))
        note = read_note(folder)
        if note and (note.is_remote or not (course / DATABASE_NAME).exists()):
            raise InputError(
                f"The answers to {folder.name} are not in this zip, because a site keeps them "
                "elsewhere. Press “Download the whole course” on the desk, and drop that file here."
            )
        if not _is_as_built(folder):
            raise InputError(
                f"The folder {folder.name} holds files that exgen did not write in that way. Build "
                "that assignment again on your computer, and make a new zip."
            )


def _is_as_built(folder: Path) -> bool:
    key = read_key(folder)
    people = (*key.students, *key.people)
    if any(_NOT_A_NAME.search(name) for s in people for name in (s.file_stem, s.version)):
        return False
    try:
        with ZipFile(folder / ARCHIVE_NAME) as questions:
            if sum(info.file_size for info in questions.infolist()) > _LARGEST_QUESTIONS_BYTES:
                return False
    except (OSError, BadZipFile):
        return False
    with Archive(folder) as archive:
        codes = filter(archive.__contains__, {variant.code for variant in key.variants})
        return all(holds_only_drawings(archive.stored(code)) for code in codes)


def holds_only_drawings(question: bytes) -> bool:
    """Every picture of a stored question is checked, wherever in the question it is."""
    figures: list[object] = []
    try:
        json.loads(question, object_hook=lambda fields: figures.append(fields.get("svg", "")))
    except (ValueError, RecursionError):
        return False
    return all(isinstance(svg, str) and not _NOT_A_DRAWING.search(svg) for svg in figures)
