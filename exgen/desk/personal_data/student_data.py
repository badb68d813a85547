"""All that one course holds about one student."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from exgen.building.tables import ANSWER_KEY_NAME
from exgen.desk.folder.toml_file import TomlFile
from exgen.desk.personal_data.built import StudentFolder
from exgen.desk.personal_data.databases import Databases, ServerDatabase
from exgen.desk.personal_data.files import built_folders, files_in, remove_file, replace_file
from exgen.desk.personal_data.leftovers import leftovers
from exgen.desk.personal_data.people import KnownPeople
from exgen.desk.personal_data.settings import without_students
from exgen.desk.personal_data.tables import StudentTable
from exgen.results.dropped import DROPPED_NAME, TABLE_SUFFIXES
from exgen.results.folder import REPORT_NAME
from exgen.storage.course_folder import course_roster, is_built
from exgen.storage.links import LINKS_NAME
from exgen.storage.origin import built_formats, unbuilt_edits, write_origin
from exgen.storage.output_folder import writing_to
from exgen.storage.spreadsheets import csv_bytes
from grader.errors import InputError
from grader.files import write_atomically
from grader.intake.students.people import some_of

_NOT_EXPORTED = (ANSWER_KEY_NAME, LINKS_NAME, "handout/mail-merge.*")
"""They hold right answers or a private link, and nothing else that the export lacks."""


class StudentData:
    def __init__(
        self,
        course: Path,
        student: str,
        database_url: str | None = None,
        server: ServerDatabase | None = None,
    ) -> None:
        """`student` is an id or an email address."""
        self._course, self._databases = course, Databases(course, database_url, server)
        self._people = KnownPeople(course, self._databases.student_ids())
        self.student = self._people.find(student)
        self._mentions = self._people.mentions_of(self.student)

    def export(self, file: IO[bytes]) -> None:
        """A zip, with no other student's rows, no solutions and no private link."""
        folders = self._folders()
        with ZipFile(file, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
            archive.writestr("student.json", self._details(folders))
            for folder in folders:
                for path in (*folder.pdfs(), *folder.pictures()):
                    if "solutions" not in path.relative_to(folder.folder).parts:
                        archive.write(path, self._name(path))
            for path, table in self._tables(files_in(self._course)):
                rows = list(table.own_rows())
                if rows and not any(map(path.match, _NOT_EXPORTED)):
                    name = self._name(path) + ("" if path.suffix == ".csv" else ".csv")
                    archive.writestr(name, csv_bytes(rows))
            for name, stored in self._databases.rows_of(self.student).items():
                if stored:
                    cells = ([str(value) for value in row.values()] for row in stored)
                    archive.writestr(f"database/{name}.csv", csv_bytes([list(stored[0]), *cells]))

    def erase(self) -> list[str]:
        """Returns what a person must still check.

        The keys and the class list go last, since they tell who the student is. So an erasure
        that was interrupted is finished by asking for it again.
        """
        course, folders = self._course, self._folders()
        for folder in folders:
            folder.erase_files()
        last = [path for path in files_in(course) if path.match(LINKS_NAME)]
        last += filter(None, [course_roster(course)])
        unclear = self._erase_rows(path for path in files_in(course) if path not in last)
        self._databases.erase(self.student, self._mentions)
        self._erase_settings()
        for folder in folders:
            folder.erase_from_keys()
        unclear += self._erase_rows(last)
        self._databases.erase(self.student, self._mentions)  # They may have handed in meanwhile.
        self._databases.compact()
        return list(self._things_to_check(folders, unclear))

    def _folders(self) -> list[StudentFolder]:
        course = self._course
        return [
            StudentFolder(course, f, self.student, self._mentions) for f in built_folders(course)
        ]

    def _name(self, path: Path) -> str:
        return path.relative_to(self._course).as_posix()

    def _details(self, folders: Sequence[StudentFolder]) -> str:
        student = self.student
        assignments = [
            {
                "assignment": self._name(folder.folder),
                "title": folder.key.title,
                "id": listed.id,
                "withdrawn": listed.withdrawn,
                "extension": folder.key.schedule.extensions.get(listed.id),
                "given_values": {v.code: v.inputs for v in (*listed.variants, *listed.superseded)},
            }
            for folder in folders
            for listed in folder.key.people
            if listed.id in student.ids
        ]
        known = {n: sorted(getattr(student, n)) for n in ("ids", "names", "emails", "usernames")}
        details = {"format": 1, **known, "assignments": assignments}
        return json.dumps(details, ensure_ascii=False, indent=2, default=str)

    def _tables(self, paths: Iterable[Path]) -> Iterator[tuple[Path, StudentTable]]:
        for path in paths:
            if path.suffix.lower() in TABLE_SUFFIXES and path.name != REPORT_NAME:
                try:
                    table = StudentTable(path, self._people, self.student)
                except InputError:  # It is searched as plain text afterwards.
                    continue
                yield path, table

    def _erase_rows(self, paths: Iterable[Path]) -> list[str]:
        """Returns the files that have rows which may be somebody else's."""
        course, unclear = self._course, []
        for path, table in self._tables(paths):
            if any(sheet.unclear for sheet in table.sheets):
                unclear.append(self._name(path))
            # exgen refuses a class list or a file of answers that has only headings.
            needs_rows = path == course_roster(course) or path.parent.name == DROPPED_NAME
            if needs_rows and table.has_only_student:
                remove_file(course, path)
                continue
            data = table.without_student(self._mentions)
            stem = self._mentions.erased_from(path.stem)
            suffix = path.suffix if table.is_text or data is None else ".xlsx"
            if data is not None:
                replace_file(course, path, data)
            if (stem, suffix) != (path.stem, path.suffix):
                path.rename(_unused(path.with_name(stem + suffix)))
        return unclear

    def _erase_settings(self) -> None:
        for path in (path for path in files_in(self._course) if path.suffix.lower() == ".toml"):
            try:
                before = TomlFile(path).text
                text = without_students(path, self.student.ids.__contains__, self._mentions)
            except InputError:  # It is searched as plain text afterwards.
                continue
            if text != before:
                folder = path.with_suffix("")
                was_as_built = is_built(folder) and not unbuilt_edits(folder, path)
                write_atomically(path, text.encode())
                if was_as_built:  # The key is about to get the same change.
                    with writing_to(folder) as output:
                        write_origin(output, path, built_formats(folder))

    def _things_to_check(
        self, folders: Sequence[StudentFolder], unclear: Sequence[str]
    ) -> Iterator[str]:
        naming, unsearched = leftovers(self._course, self._mentions)
        if unclear:
            yield (
                "Some rows may be this student's or another's, so they were left as they are. "
                f"Check these files: {some_of(unclear, 50)}."
            )
        if naming := [name for name in naming if name not in unclear]:
            yield f"These files still name the student. Edit or delete them: {some_of(naming, 50)}."
        if unsearched:
            yield (
                "exgen did not write these files, and cannot search them. Delete any that hold "
                f"this student's work: {some_of(unsearched, 50)}."
            )
        if names := [self._name(each.folder) for each in folders if each.unclaimed_pages()]:
            yield (
                "Some scanned pages belong to no known student. Look at them, and discard any "
                f"that are this student's, in: {some_of(names, 50)}."
            )


def _unused(path: Path) -> Path:
    while path.exists():
        path = path.with_stem(f"{path.stem}+")
    return path
