"""Putting a backup back, into a folder that may be being served, damaged or empty."""

import filecmp
import json
import secrets
import shutil
import zlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from exgen.department.backups.databases import restore_course, restore_server
from exgen.department.backups.layout import (
    ABOUT_NAME,
    BACKUP_FORMAT,
    FILES,
    SERVER_DATABASE_NAME,
    check_user,
    is_plain_file,
    walk,
    while_unchanged,
)
from exgen.department.backups.writing import working_folder, write_backup
from exgen.department.folder import PRIVATE_NAME, SETTINGS_NAME, Department, is_department
from exgen.records.hosting import HOSTING_NAME, read_hosting
from exgen.records.last_served import usual_marker
from exgen.records.location import read_note, write_note
from exgen.records.staff import WHOLE_SERVER
from exgen.records.store import DatabaseError, Store
from exgen.records.submission import DATABASE_NAME
from exgen.storage.course_folder import course_assignments, is_built
from exgen.storage.links import SECRET_NAME
from grader.errors import InputError, suggestion
from grader.files import patiently, write_atomically
from grader.keys.key_file import KEY_PATH

_DAMAGE = ("damaged", "malformed", "not a database")


def restore(
    backup: Path, folder: Path, database_url: str | None, courses: Sequence[str] = ()
) -> Iterator[str]:
    """Yields a line for each thing that it has done. If it is interrupted, run it again."""
    folder, backups = folder.resolve(), backup.parent
    check_user(folder)
    if not backup.is_file():
        raise InputError(f"{backup}: there is no such file. Check its name and folder.")
    with working_folder(folder, backups) as scratch:
        saved = _unpacked(backup, scratch / "unpacked", courses)
        chosen = _chosen_courses(saved, folder, courses)
        yield from _set_aside_damaged(
            [folder, *(folder / name for name in chosen)], folder, backups
        )
        if folder.is_dir() and any(folder.iterdir()):
            if is_department(folder):
                Department(folder, database_url).store.close()  # Its database may be missing.
            before = write_backup(folder, backups, database_url, scratch)
            yield f"All that was there is now in {before}"
        if is_department(saved):
            yield from _restore_department(saved, folder, database_url, chosen, not courses)
        else:
            _restore_course(saved, folder, database_url)
            with Store(folder, database_url) as store:
                usual_marker(store, folder).unlink(missing_ok=True)
            yield f"Restored {folder}"


def _unpacked(backup: Path, target: Path, courses: Sequence[str]) -> Path:
    """Unpacking checks every file's checksum, before anything is changed."""
    try:
        with ZipFile(backup) as archive:
            if json.loads(archive.read(ABOUT_NAME))["format"] > BACKUP_FORMAT:
                raise InputError(f"{backup}: a newer exgen wrote this. Upgrade exgen.")
            top = {name: name.split("/")[1] for name in archive.namelist() if "/" in name}
            for name in (name for name in courses if name not in top.values()):
                hint = suggestion(name, set(top.values()))
                raise InputError(f'{backup} has no course "{name}". {hint}')
            wanted = {*courses, PRIVATE_NAME, SETTINGS_NAME}
            archive.extractall(target, [n for n in top if not courses or top[n] in wanted])
    except InputError:
        raise
    except (BadZipFile, zlib.error, EOFError, LookupError, ValueError, TypeError) as error:
        raise InputError(
            f"{backup} is damaged, or `exgen backup` did not write it. Nothing was changed. "
            "Name another backup."
        ) from error
    return target / FILES


def _chosen_courses(saved: Path, folder: Path, names: Sequence[str]) -> list[str]:
    """Refuses anything that would put one course's files over another's."""
    is_empty = not (folder.exists() and any(folder.iterdir()))
    if is_department(saved) != is_department(folder) and not is_empty:
        kind = "a folder of courses" if is_department(saved) else "one course"
        raise InputError(f"The backup is of {kind}, and {folder} is not. Name an empty folder.")
    if not is_department(saved):
        if names:
            raise InputError("--course: this backup is of one course, so leave the option out.")
        if not (is_empty or _is_same_course(saved, folder)):
            raise InputError(
                f"{folder} holds another course than the backup. Name an empty folder."
            )
        return []
    present = {} if is_empty else _ids_in(folder)
    for name, id in _ids_in(saved).items():
        for other, other_id in present.items():
            if (other == name) != (other_id == id):
                raise InputError(
                    f"{folder / other} is another course than the backup's {name}. Rename it."
                    if other == name
                    else f"The backup's {name} is now {folder / other}. Give it its old name."
                )
    return sorted(p.name for p in saved.iterdir() if p.is_dir() and p.name != PRIVATE_NAME)


def _ids_in(folder: Path) -> dict[str, str]:
    found = {}
    for path in folder.glob(f"*/{HOSTING_NAME}"):
        with suppress(InputError):  # A damaged one is about to be restored.
            if hosting := read_hosting(path.parents[1]):
                found[path.parents[1].name] = hosting.id
    return found


def _is_same_course(saved: Path, folder: Path) -> bool:
    """By the secret behind the students' links, where both have one."""
    pair = (saved / SECRET_NAME, folder / SECRET_NAME)
    if all(path.exists() for path in pair):
        return filecmp.cmp(*pair, shallow=False)
    names = ({each.name for each in course_assignments(place)} for place in (saved, folder))
    return bool(set.intersection(*names)) or (folder / DATABASE_NAME).exists()


def _set_aside_damaged(courses: list[Path], folder: Path, backups: Path) -> Iterator[str]:
    files = [folder / SERVER_DATABASE_NAME, *(course / DATABASE_NAME for course in courses)]
    for file in (file for file in files if file.exists()):
        try:
            with Store(file.parent, file_name=file.name) as store:
                store.prepare_to_write()
        except DatabaseError as error:
            cause = str(error.__cause__ or error)
            if not any(word in cause for word in _DAMAGE):
                raise
            kept = backups / f"damaged-{secrets.token_hex(4)}.sqlite"
            for end in ("-wal", "-shm", ""):
                if Path(f"{file}{end}").exists():
                    shutil.move(f"{file}{end}", f"{kept}{end}")
            yield f"{file} was damaged, and is now {kept}. Restart the server afterwards."


def _restore_department(
    saved: Path, folder: Path, url: str | None, names: Sequence[str], is_whole: bool
) -> Iterator[str]:
    for path in (path for path in saved.iterdir() if path.is_file()):
        if not (folder / path.name).exists():
            write_atomically(folder / path.name, path.read_bytes())
    department, ids = Department(folder, url), _ids_in(saved)
    with department.store, Store(saved, file_name=SERVER_DATABASE_NAME) as server:
        server.prepare()
        restore_server(server, department.store, [*[WHOLE_SERVER] * is_whole, *ids.values()])
        for name in names:
            if (folder / name).exists():
                _restore_course(saved / name, folder / name, url if name in ids else None)
                department.last_served(name).unlink(missing_ok=True)
            else:
                with department.scratch_folder() as scratch:  # So that it is served only whole.
                    _restore_course(saved / name, scratch / name, url if name in ids else None)
                    department.last_served(name).unlink(missing_ok=True)
                    (scratch / name).rename(folder / name)
            yield f"Restored {name}"


def _restore_course(saved: Path, folder: Path, url: str | None) -> None:
    for each in course_assignments(saved):  # The backup may be from the other kind of database.
        if note := read_note(each.folder):
            write_note(each.folder, note._replace(is_remote=bool(url)))
    _restore_files(saved, folder)
    for place, _ in walk(saved):
        if (place / DATABASE_NAME).exists():
            home = folder / place.relative_to(saved)
            (home / DATABASE_NAME).parent.mkdir(parents=True, exist_ok=True)
            with Store(place) as backup, Store(home, url if place == saved else None) as live:
                backup.prepare()
                restore_course(backup, live)


def _restore_files(saved: Path, folder: Path) -> None:
    """Each is replaced in one step, so that the site never finds one missing or half written."""
    wanted = _plain_files(saved)
    with ExitStack() as locks:
        for place, _ in walk(folder):
            if is_built(place):
                locks.enter_context(while_unchanged(place))
        for name in _plain_files(folder) - wanted:
            patiently((folder / name).unlink)
        # The keys come last, since the site takes up an assignment as soon as it has one.
        for name in sorted(wanted, key=lambda name: name.endswith(KEY_PATH.as_posix())):
            old, new = folder / name, saved / name
            if not (old.is_file() and filecmp.cmp(old, new, shallow=False)):
                write_atomically(old, new.read_bytes())


def _plain_files(folder: Path) -> set[str]:
    paths = (place / name for place, names in walk(folder) for name in names)
    return set(filter(is_plain_file, (path.relative_to(folder).as_posix() for path in paths)))
