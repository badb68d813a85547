"""Getting each student their own files: a mail-merge table, and zips for a Moodle Assignment."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import BinaryIO
from zipfile import ZipFile, ZipInfo

from exgen.results.basis import changed_since, staleness
from exgen.storage.archive import ARCHIVE_NAME, Archive
from exgen.storage.course_class import changed_details_warning, class_around
from exgen.storage.links import LINKS_NAME
from exgen.storage.output_folder import writing_to
from exgen.storage.spreadsheets import csv_bytes, xlsx_bytes
from exgen.translation import ENGLISH, Translator, translatable
from grader.errors import Message, SettingError
from grader.files import read_text
from grader.intake.students.grading_worksheet import read_participants
from grader.intake.students.roster import Person, some_of
from grader.keys.key import Key, Student
from grader.keys.key_file import read_key

HANDOUT_NAME = "handout"
_LARGEST_LINKS = 50_000_000
_FILE_TITLES = {
    "sheets": translatable("{title} sheet"),
    "feedback": translatable("{title} feedback"),
}
_Files = Mapping[Student, Path]


def write_handout(
    directory: Path, worksheet: Path | None = None, results: Path | None = None
) -> tuple[list[Path], list[str]]:
    """Returns the files written, and warnings. `results` is where the feedback is."""
    key = read_key(directory)
    students = [student for student in key.people if not student.withdrawn]
    sheets = {} if key.has_versions else _pdfs(students, directory / "students")
    results = results or directory / "results"
    feedback = _pdfs(students, results / "feedback")
    links = _links(directory) if key.schedule.on_site else {}
    course = class_around(directory)
    listed = course.now(students)
    people = {s: listed.get(s.id, Person(s.id, s.name, s.email)) for s in students}
    tr = _translator(directory)
    rows = list(_mail_merge(key, people, sheets, feedback, links, tr))
    warnings = staleness(key.title, changed_since(directory, key, results)) if feedback else []
    if sheets and (without_sheet := [student for student in students if student not in sheets]):
        warnings.append(_no_sheet_warning(without_sheet))
    warnings += changed_details_warning(list(listed), "The mail-merge table")
    if unreachable := [student.id for student, person in people.items() if not person.email]:
        warnings.append(
            Message(
                f"The class list has no email address for {some_of(unreachable)}.",
                "no-email",
                unreachable,
            )
        )
    numbers: Mapping[Student, str] = {}
    if worksheet:
        if not sheets and not feedback:
            raise SettingError(
                f"{directory}: there are no sheets or feedback to hand out. Build or grade first.",
                "--worksheet",
            )
        numbers, notices = read_participants(worksheet, key.people, course.known_as(key.people))
        warnings += notices
    tables = {"mail-merge.csv": csv_bytes(rows), "mail-merge.xlsx": xlsx_bytes({"Students": rows})}
    zips = {
        f"moodle-{kind}.zip": (kind, files)
        for kind, files in (("sheets", sheets), ("feedback", feedback))
        if numbers and files
    }
    with writing_to(directory / HANDOUT_NAME) as out:
        for name, data in tables.items():
            out.write(name, data)
        for name, (kind, files) in zips.items():
            with out.open(name) as file:
                _write_zip(file, files, numbers, tr(_FILE_TITLES[kind], title=key.title))
        out.retire("moodle-*.zip")  # One left from before could hold a sheet that was reissued.
    return [directory / HANDOUT_NAME / name for name in (*tables, *zips)], warnings


def _translator(directory: Path) -> Translator:
    if not (directory / ARCHIVE_NAME).exists():
        return ENGLISH
    with Archive(directory) as archive:
        return archive.tr


def _no_sheet_warning(students: Sequence[Student]) -> Message:
    names = [f"{s.name} ({s.id})" if s.name else s.id for s in students]
    return Message(
        f"These students have no sheet yet, so none is handed out: {some_of(names, most=50)}. A "
        "student who joined through your LMS gets a sheet at the next build. Build the "
        "assignment again, and then hand it out again.",
        "no-sheet-yet",
        [student.id for student in students],
    )


def _pdfs(students: Sequence[Student], folder: Path) -> _Files:
    paths = {student: folder / f"{student.file_stem}.pdf" for student in students}
    return {student: path.resolve() for student, path in paths.items() if path.is_file()}


def _links(directory: Path) -> dict[str, str]:
    """As `build` or `serve` last listed them."""
    path = directory / LINKS_NAME
    rows = csv.DictReader(io.StringIO(read_text(path, _LARGEST_LINKS) if path.exists() else ""))
    return {row.get("student_id") or "": row.get("link") or "" for row in rows}


def _mail_merge(
    key: Key,
    people: Mapping[Student, Person],
    sheets: _Files,
    feedback: _Files,
    links: Mapping[str, str],
    tr: Translator,
) -> Iterator[list[str]]:
    yield ["email", "name", "student_id", "title", "deadline", "sheet", "feedback", "link"]
    for student, person in people.items():
        deadline = key.schedule.extensions.get(student.id, key.schedule.deadline)
        yield [
            *(person.email, person.name, person.id, key.title),
            tr.date(deadline) if deadline else "",
            *(str(files.get(student, "")) for files in (sheets, feedback)),
            # The list may hold the id behind an apostrophe, which keeps it from being a formula.
            links.get(student.id) or links.get(f"'{student.id}", ""),
        ]


def _write_zip(file: BinaryIO, files: _Files, numbers: Mapping[Student, str], title: str) -> None:
    """Moodle splits a name at its underscores, and finds the student by the number alone."""
    shown = re.sub(r"[\W_]+", "-", title).strip("-")[-80:]
    with ZipFile(file, "w") as archive:
        for student, path in files.items():
            if student in numbers:
                owner = student.file_stem.replace("_", "-")
                member = ZipInfo(f"{owner}_{numbers[student]}_assignsubmission_file_{shown}.pdf")
                member.create_system = 3
                archive.writestr(member, path.read_bytes())
