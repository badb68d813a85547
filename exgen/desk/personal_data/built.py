"""A student's place in one built folder: its keys, PDFs and scans."""

import glob
import re
import shutil
from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from exgen.desk.personal_data.files import (
    LEDGER_NAME,
    files_in,
    keys_in,
    remove_file,
    replace_file,
)
from exgen.desk.personal_data.people import Identity, Mentions
from exgen.results.folder import REPORT_NAME
from exgen.scanning.record.entries import ScanRecord
from exgen.scanning.record.files import (
    change_scans,
    picture_ids,
    picture_path,
    read_scans,
    remove_pictures,
)
from exgen.storage.box_places import BOXES_NAME, layouts_bytes, read_layouts
from exgen.storage.output_folder import writing_to
from grader.files import write_atomically
from grader.keys.key import Key
from grader.keys.key_file import key_bytes

_COPY_NUMBER = re.compile(r" \(\d+\)$")


class StudentFolder:
    def __init__(self, course: Path, folder: Path, student: Identity, mentions: Mentions) -> None:
        self.folder, self._course, self._mentions = folder, course, mentions
        self._ids = student.ids
        *replaced, self.key = keys_in(folder).values()
        sheets = [s for key in (*replaced, self.key) for s in (*key.students, *key.people)]
        taken = {s.file_stem for s in self.key.students if s.id not in self._ids}
        self._stems = {s.file_stem for s in sheets if s.id in self._ids} - taken
        # Someone whom only a Moodle quiz knew has feedback, but is in no key.
        self._stems |= self._ids - {s.file_stem for s in sheets}

    def pdfs(self) -> list[Path]:
        """Also those that the lecturer edited, and that the desk moved out of the way."""
        found = (path for path in files_in(self.folder) if path.suffix == ".pdf")
        return [path for path in found if _COPY_NUMBER.sub("", path.stem) in self._stems]

    def pictures(self) -> list[Path]:
        record = read_scans(self.folder)
        ids = picture_ids(record) - picture_ids(self._without_scans(record))
        return [path for id in sorted(ids) if (path := picture_path(self.folder, id)).exists()]

    def unclaimed_pages(self) -> int:
        """Scanned pages whose student exgen does not know."""
        record = read_scans(self.folder)
        rejected = sum(page.kind != "replaced" for page in record.rejected)
        return rejected + sum(not page.student_id for page in record.pages)

    def erase_files(self) -> None:
        """Call this before `erase_from_keys`, since the scans cannot be changed without a key."""
        self._erase_scans()
        for path in (*self.pdfs(), *self._for_whole_class()):
            remove_file(self._course, path)
        for ledger in self.folder.rglob(LEDGER_NAME):  # It may list a file that was deleted.
            with writing_to(ledger.parents[1]) as output:
                output.retire(*(f"*/{glob.escape(stem)}.pdf" for stem in self._stems))
        for path in self.folder.rglob("moodle-*.zip"):
            self._erase_from_zip(path)

    def erase_from_keys(self) -> None:
        # Under the folder's lock, as the site may be adding a student to the key.
        with writing_to(self.folder) as output:
            for path, key in keys_in(self.folder).items():
                name = path.relative_to(self.folder).as_posix()
                if self._ids.isdisjoint([*(s.id for s in key.people), *key.schedule.extensions]):
                    continue
                data = key_bytes(self._without_student(key))
                if output.is_foreign(name):
                    write_atomically(path, data)
                else:
                    output.write(name, data)
        layouts = read_layouts(self.folder).values()
        kept = [each for each in layouts if each.id_box or each.owner not in self._ids]
        if len(kept) < len(layouts):
            replace_file(self._course, self.folder / BOXES_NAME, layouts_bytes(kept))

    def _without_student(self, key: Key) -> Key:
        later = {id: end for id, end in key.schedule.extensions.items() if id not in self._ids}
        others = tuple(student for student in key.people if student.id not in self._ids)
        key = replace(key, schedule=replace(key.schedule, extensions=later))
        return (
            replace(key, candidates=others) if key.has_versions else replace(key, students=others)
        )

    def _for_whole_class(self) -> Iterator[Path]:
        """Files from which one student cannot be cut. A build or a marking makes them again."""
        is_listed = any(student.id in self._ids for student in self.key.people)
        for path in files_in(self.folder):
            if re.fullmatch(r"print(-\d+)?( \(\d+\))?\.pdf", path.name):
                if is_listed and not self.key.has_versions:
                    yield path
            elif _COPY_NUMBER.sub("", path.stem) + path.suffix == REPORT_NAME and (
                is_listed or self._mentions.are_in(path.read_text("utf-8", "replace"))
            ):
                yield path

    def _erase_scans(self) -> None:
        record = read_scans(self.folder)
        if self._without_scans(record) != record:
            change_scans(self.folder, lambda now, _: self._without_scans(now))
        # A reading that was interrupted leaves pages that are in no record.
        stored = {path.stem for path in picture_path(self.folder, "any").parent.glob("*.jpg")}
        with writing_to(self.folder):
            remove_pictures(self.folder, stored - picture_ids(read_scans(self.folder)))
            shutil.rmtree(self.folder / "scans" / "incoming", ignore_errors=True)

    def _without_scans(self, record: ScanRecord) -> ScanRecord:
        ids = self._ids

        def is_named(message: str) -> bool:
            return any(f"sheet of {id}{end}" in message for id in ids for end in (" (", ". "))

        return replace(
            record,
            pages=tuple(page for page in record.pages if page.student_id not in ids),
            counted_as_blank=tuple(p for p in record.counted_as_blank if p.student_id not in ids),
            rejected=tuple(page for page in record.rejected if not is_named(page.message)),
        )

    def _erase_from_zip(self, path: Path) -> None:
        """Each member's name begins with its student's file name."""
        starts = tuple(f"{stem.replace('_', '-')}_" for stem in self._stems)
        with ZipFile(path) as old, ZipFile(buffer := BytesIO(), "w") as new:
            kept = [member for member in old.infolist() if not member.filename.startswith(starts)]
            if len(kept) == len(old.infolist()):
                return
            for member in kept:
                new.writestr(member, old.read(member))
        replace_file(self._course, path, buffer.getvalue())
