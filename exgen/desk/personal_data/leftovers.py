"""After an erasure: the files that still name the student, and those that cannot be searched."""

from functools import cache
from html import unescape
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile, ZipFile

from exgen.desk.personal_data.files import files_in, ledger_folder
from exgen.desk.personal_data.people import Mentions
from exgen.records.submission import DATABASE_NAME
from exgen.storage.output_folder import OutputFolder
from grader.errors import InputError
from grader.intake.tables.encodings import decode
from grader.intake.tables.reading import MAX_FILE_BYTES
from grader.intake.tables.workbooks import MAX_UNPACKED_BYTES

_UNSEARCHABLE = (".pdf", ".jpg", ".jpeg", ".tif", ".tiff", ".heic", ".zip", ".mbz", ".7z", ".rar")
_PACKED_XML = (".xlsx", ".ods", ".docx", ".odt")


class Leftovers(NamedTuple):
    naming: list[str]
    unsearched: list[str]
    """Documents and pictures that exgen did not write, such as the scanner's own file."""


def leftovers(course: Path, mentions: Mentions) -> Leftovers:
    found, output_folder = Leftovers([], []), cache(OutputFolder)
    for path in files_in(course):
        name, root = path.relative_to(course).as_posix(), ledger_folder(course, path)
        if DATABASE_NAME in name or path.parent.match("scans/pages"):
            continue
        try:
            if mentions.are_in(name):
                found.naming.append(name)
            elif path.suffix.lower() in _UNSEARCHABLE:
                if output_folder(root).is_foreign(path.relative_to(root).as_posix()):
                    found.unsearched.append(name)
            elif mentions.are_in(_text_of(path)):
                found.naming.append(name)
        except FileNotFoundError:  # A running site has just replaced it.
            continue
        except (InputError, BadZipFile):
            found.unsearched.append(name)
    return found


def _text_of(path: Path) -> str:
    if path.stat().st_size > MAX_FILE_BYTES:
        raise InputError(f"{path} is too large to search.")
    if path.suffix.lower() in _PACKED_XML:
        with ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(f"{path} is too large to search.")
            data = b"\n".join(map(archive.read, archive.infolist()))
        return unescape(data.decode(errors="replace"))
    data = path.read_bytes()
    try:
        return unescape(decode(data, path.name)[0])
    except InputError:
        return data.replace(b"\0", b"").decode(errors="replace")
