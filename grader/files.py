"""Reading a user's text file however it was saved, and writing a file whole or not at all."""

import codecs
import os
import secrets
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from grader.errors import InputError

Result = TypeVar("Result")

_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, *[0.4] * 7)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def patiently(action: Callable[[], Result]) -> Result:
    """Tries for three seconds, as virus scanners and OneDrive hold a file for a moment."""
    for pause in _PAUSES:
        try:
            return action()
        except PermissionError:
            time.sleep(pause)
    return action()


def in_any_case(folder: Path, *names: str) -> list[Path]:
    """The files with these names, in that order. Windows takes overrides.CSV for overrides.csv."""
    try:
        found = sorted(folder.iterdir(), reverse=True)
    except OSError:
        return []
    paths = (path for name in names for path in found if path.name.lower() == name.lower())
    return [path for path in paths if path.is_file()]


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path}: this is a folder. Name a file.")
        with patiently(lambda: path.open("rb")) as file:
            too_large = os.fstat(file.fileno()).st_size > limit
            data = b"" if too_large else file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(
            f"{path}: cannot be read ({error.strerror}). Close any program that has it open."
        ) from error
    if too_large or len(data) > limit:
        raise InputError(
            f"{path}: larger than the limit of {limit / 1e6:g} MB. Is it the right file?"
        )
    return data


def declared_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of unmarked UTF-16, announce."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[0::2].count(0) else "utf-16-be"
    return None


def read_text(path: Path, limit: int = 1_000_000) -> str:
    """Unicode text with `\\n` line ends. A legacy code page is ambiguous, and refused."""
    data = read_bytes(path, limit)
    try:
        text = data.decode(declared_encoding(data) or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{path}, line {line}: this is not Unicode text. "
            'Save the file again with the encoding "UTF-8".'
        ) from error
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def write_atomically(path: Path, data: bytes) -> None:
    """A reader, or a crash, meets the old file or the new one and nothing between."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        patiently(lambda: draft.replace(path))
    finally:
        patiently(lambda: draft.unlink(missing_ok=True))
