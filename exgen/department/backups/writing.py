"""Making a backup, and deleting those that have expired."""

import json
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from filelock import FileLock

from exgen.department.backups.databases import snapshot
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
from exgen.department.folder import PRIVATE_NAME, is_department
from exgen.records.hosting import HOSTING_NAME
from exgen.records.location import read_note
from exgen.records.store import Store
from exgen.records.submission import DATABASE_NAME
from exgen.storage.course_folder import course_assignments, is_built
from grader.errors import InputError

_TIME = "%Y-%m-%d-%H%M%S"
_COMPRESSED = (".pdf", ".jpg", ".zip", ".mbz", ".xlsx")
_UNFINISHED_NAME = ".unfinished"


def back_up(folder: Path, backups: Path, database_url: str | None) -> Path:
    """The new file appears whole or not at all. Nothing that is served is changed."""
    folder = folder.resolve()
    if not (is_department(folder) or is_built(folder) or course_assignments(folder)):
        raise InputError(f"{folder} holds no course. Name the folder that `exgen serve` is given.")
    check_user(folder)
    with working_folder(folder, backups) as scratch:
        return write_backup(folder, backups, database_url, scratch)


@contextmanager
def working_folder(folder: Path, backups: Path) -> Iterator[Path]:
    """For one backup or restore at a time. It clears away what a killed one has left."""
    if backups.resolve().is_relative_to(folder):
        raise InputError(f"{backups} is inside {folder}. Keep the backups somewhere else.")
    scratch = backups / _UNFINISHED_NAME
    try:
        backups.mkdir(mode=0o700, parents=True, exist_ok=True)
        with FileLock(backups / ".lock"):
            shutil.rmtree(scratch, ignore_errors=True)
            scratch.mkdir(mode=0o700)
            try:
                yield scratch
            finally:
                shutil.rmtree(scratch, ignore_errors=True)
    except OSError as error:
        raise InputError(
            f"{error.filename or backups}: cannot be used ({error.strerror}). Check that this "
            "user may read and write there, and that the disk has room."
        ) from error


def write_backup(folder: Path, backups: Path, database_url: str | None, scratch: Path) -> Path:
    draft, now = scratch / "backup.zip", datetime.now(UTC)
    with draft.open("wb") as file:
        draft.chmod(0o600)
        with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as archive:
            about = {"format": BACKUP_FORMAT, "made": now.isoformat(timespec="seconds")}
            archive.writestr(ABOUT_NAME, json.dumps(about))
            # The answers come first, so that every student who has one is in the keys.
            for number, (name, store) in enumerate(_databases(folder, database_url)):
                with store:
                    if store.exists():
                        snapshot(store, copy := scratch / f"{number}.sqlite")
                        archive.write(copy, FILES + name)
            _add_files(archive, folder)
        file.flush()
        os.fsync(file.fileno())
    while (path := backups / f"{folder.name}-{now:{_TIME}}.zip").exists():
        now += timedelta(seconds=1)
    return draft.replace(path)


def prune(newest: Path, keep_days: int) -> list[Path]:
    """Deletes the older backups of the same folder, and returns them."""
    stamp = r"(\d{4}-\d\d-\d\d-\d{6})\.zip"
    prefix = re.escape(re.sub(f"{stamp}$", "", newest.name))
    oldest = f"{datetime.now(UTC) - timedelta(days=keep_days):{_TIME}}"
    named = ((path, re.fullmatch(prefix + stamp, path.name)) for path in newest.parent.iterdir())
    expired = sorted(path for path, made in named if made and made[1] < oldest and path != newest)
    for path in expired:
        path.unlink()
    return expired


def _databases(folder: Path, url: str | None) -> Iterator[tuple[str, Store]]:
    """Each with its name in the backup."""
    if is_department(folder):
        server = Store(folder / PRIVATE_NAME, url, "server.sqlite")
        if not server.exists():
            raise InputError(
                f"{server.name}: this is not the server's database. Give the same --database, or "
                "EXGEN_DATABASE, that `exgen serve` has."
            )
        yield SERVER_DATABASE_NAME, server
    for place, _ in walk(folder):
        if not url:
            _check_answers_are_here(place)
        is_served = (place / HOSTING_NAME).exists() if is_department(folder) else place == folder
        if (url and is_served) or (place / DATABASE_NAME).exists():
            name = (place / DATABASE_NAME).relative_to(folder).as_posix()
            yield name, Store(place, url if is_served else None)


def _check_answers_are_here(built_folder: Path) -> None:
    """A backup that lacks the answers must not look like a success."""
    try:
        note = read_note(built_folder)
    except InputError:  # A damaged note must not stop the backup that comes before a restore.
        return
    if note and note.is_remote:
        raise InputError(
            f"{built_folder}: its answers are in another database. Give the same --database, or "
            "EXGEN_DATABASE, that `exgen serve` has."
        )


def _add_files(archive: ZipFile, folder: Path) -> None:
    """An assignment is copied while nothing writes to it, so its key and its sheets agree."""

    def add(place: Path, names: list[str]) -> None:
        for path in (place / name for name in names):
            if is_plain_file(name := path.relative_to(folder).as_posix()):
                with suppress(FileNotFoundError):  # It was taken out a moment ago.
                    method = ZIP_STORED if path.suffix in _COMPRESSED else None
                    archive.write(path, FILES + name, method)

    done = None
    for place, names in walk(folder):
        if done and place.is_relative_to(done):
            continue
        if is_built(place):
            with while_unchanged(done := place):
                for inner in walk(place):
                    add(*inner)
        else:
            add(place, names)
