"""Unpacking a course folder's zip, without its programs and without leaving the target folder."""

import re
import shutil
import zlib
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from zipfile import BadZipFile, ZipFile, ZipInfo

from exgen.desk.folder.course_zip import stays_behind
from exgen.storage.course_folder import PROBLEMS_NAME
from exgen.storage.progress import Progress
from grader.errors import InputError

LARGEST_COURSE_BYTES = 4_000_000_000
TOO_LARGE = (
    f"This course is larger than {LARGEST_COURSE_BYTES / 1e9:g} GB. Ask the server's administrator "
    "to copy its folder to the server."
)
_MOST_FILES = 200_000
_PROGRAMS = (".py", ".pyc", ".pyw", ".pyd", ".pth", ".so", ".dll", ".exe", ".bat", ".cmd", ".sh")
_LAUNCHERS = (".desktop", ".command", ".lnk")
_CLUTTER = ("__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini", "__pycache__", ".git")
# Windows drops a final dot or space, so that "problem.py." would become a program.
_UNSAFE_PART = re.compile(r"[:\x00-\x1f]|[. ]$")
_UTF8_FLAG = 0x800


class Unpacked(NamedTuple):
    folder: Path
    has_programs: bool
    """Whether any were left out."""


def unpack(zip_path: Path, folder: Path, progress: Progress) -> Unpacked:
    """The zip may hold the course folder itself, or only what is in it."""
    try:
        with ZipFile(zip_path) as archive:
            members = _members(archive)
            wanted = {path: info for path, info in members.items() if _is_wanted(path)}
            # No member can be read beyond its stated size.
            size = sum(info.file_size for info in wanted.values())
            if size > LARGEST_COURSE_BYTES or len(wanted) > _MOST_FILES:
                raise InputError(TOO_LARGE)
            if 2 * size > shutil.disk_usage(folder.parent).free:
                raise InputError("The server's disk has too little room. Tell its administrator.")
            folder.mkdir()
            for done, (path, info) in enumerate(wanted.items()):
                progress("Unpacking", done, len(wanted))
                (folder / path).parent.mkdir(parents=True, exist_ok=True)
                with archive.open(info) as source, (folder / path).open("wb") as target:
                    shutil.copyfileobj(source, target)
    except (BadZipFile, zlib.error, EOFError, RuntimeError, UnicodeError) as error:
        raise InputError(
            "This is not a zip file that exgen can open. It may be damaged, or have a password. On "
            "your own computer's desk, press “Download the whole course”, and drop that file here."
        ) from error
    return Unpacked(folder, any(path.suffix.casefold() == ".py" for path in members))


def _members(archive: ZipFile) -> dict[PurePosixPath, ZipInfo]:
    """The files, by their path from the course folder."""
    members = {}
    for info in archive.infolist():
        name = _name_of(info).replace("\\", "/")
        path = PurePosixPath(name)
        if name.endswith("/") or not set(path.parts).isdisjoint(_CLUTTER):
            continue
        if not path.parts or path.is_absolute() or any(map(_UNSAFE_PART.search, path.parts)):
            raise InputError(
                f"The zip has a file called “{name[:200]}”, which is not a safe name. Rename or "
                "remove that file, and make the zip again."
            )
        members[path] = info
    while len({p.parts[0] for p in members}) == 1 and all(len(p.parts) > 1 for p in members):
        members = {PurePosixPath(*path.parts[1:]): info for path, info in members.items()}
    return members


def _name_of(info: ZipInfo) -> str:
    """macOS writes names in UTF-8 without saying so."""
    if info.flag_bits & _UTF8_FLAG:
        return info.filename
    try:
        return info.filename.encode("cp437").decode()
    except UnicodeError:
        return info.filename


def _is_wanted(path: PurePosixPath) -> bool:
    is_program = path.suffix.casefold() in (*_PROGRAMS, *_LAUNCHERS)
    is_own_problem = path.parts[0].casefold() == PROBLEMS_NAME
    return not (is_program or is_own_problem or stays_behind(str(path)))
