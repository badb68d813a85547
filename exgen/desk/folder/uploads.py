"""Storing a dropped file: only as a table, and under a name that is safe on every system."""

import re
from itertools import count
from pathlib import Path

from exgen.results.dropped import TABLE_SUFFIXES
from grader.errors import InputError, Message
from grader.files import patiently, write_atomically


def store_upload(folder: Path, offered_name: str, data: bytes) -> Path:
    """Numbered in the order of arrival. The same bytes are not stored twice."""
    name = re.split(r"[/\\]", offered_name)[-1]
    stem, dot, ending = name.rpartition(".")
    if f"{dot}{ending}".lower() not in TABLE_SUFFIXES:
        raise InputError(f"{name[:80]} is not a table. Choose a CSV, TSV, xlsx, xls or ods file.")
    earlier = sorted(path for path in folder.glob("[0-9]*") if path.is_file())
    for path in earlier:
        if path.stat().st_size == len(data) and path.read_bytes() == data:
            return path
    numbers = (re.match(r"\d{1,6}", path.name) for path in earlier)
    number = 1 + max((int(digits[0]) for digits in numbers if digits), default=0)
    plain = " ".join(re.findall(r"[\w()+-]+", stem))[:50].strip() or "table"
    path = folder / f"{number:03} {plain}.{ending.lower()}"
    write_atomically(path, data)
    return path


def with_uploaded_name(error: InputError, path: Path, name: str) -> InputError:
    """The error about a stored file, with the name by which its user knows it."""

    def renamed(value: object) -> object:
        if isinstance(value, list):
            return list(map(renamed, value))
        if not isinstance(value, str | Path):
            return value
        text = str(value).replace(str(path), path.name).replace(path.name, name[:80])
        if not isinstance(value, Message):
            return text
        facts = {key: renamed(fact) for key, fact in value.facts.items()}
        return value.with_text(text).with_facts(**facts)

    return InputError(renamed(Message.of(error)))


def set_aside(path: Path, folder: Path) -> Path:
    """Moves it there, in place of deleting it."""
    names = (f"{path.stem}{f' ({n})' * (n > 1)}{path.suffix}" for n in count(1))
    folder.mkdir(parents=True, exist_ok=True)
    target = next(folder / name for name in names if not (folder / name).exists())
    return patiently(lambda: path.rename(target))
