"""Files of answers that are kept in a built folder, and the columns that were named in them."""

import json
import re
from pathlib import Path

from grader.errors import InputError, Message
from grader.files import patiently, read_text, write_atomically
from grader.intake.tables.columns import NamedColumns

DROPPED_NAME = "handed-in"
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".html", ".htm")
COLUMNS_FORMAT = 1
TYPED_NAME = f"{DROPPED_NAME}/typed.csv"
TYPED_FORMAT = 1
_COLUMNS_NAME = f"{DROPPED_NAME}/columns.json"


def dropped_files(folder: Path) -> list[Path]:
    """By name, which is the order in which they count."""
    return sorted(
        path
        for path in (folder / DROPPED_NAME).glob("[!.~]*")
        if path.suffix.lower() in TABLE_SUFFIXES and path.is_file()
    )


def check_typed(folder: Path) -> None:
    """The last heading of the desk's table states its version."""
    path = folder / TYPED_NAME
    if path.is_file():
        with patiently(lambda: path.open("rb")) as file:
            stated = re.search(rb"\bformat (\d{1,6})\b", file.readline(200))
        if stated and int(stated[1]) > TYPED_FORMAT:
            raise InputError(f"{path}: a newer exgen wrote this. Upgrade exgen.")


def saved_columns(folder: Path) -> list[tuple[str, str]]:
    path = folder / _COLUMNS_NAME
    if not path.exists():
        return []
    try:
        stored = json.loads(read_text(path))
        if stored["format"] <= COLUMNS_FORMAT:
            return [(str(role), str(heading)) for role, heading in stored["columns"]]
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise InputError(
            Message(
                f"{path}: damaged. Delete it, and name the columns again.",
                "damaged-columns",
                file=path,
            )
        ) from error
    raise InputError(f"{path}: a newer exgen wrote this. Upgrade exgen.")


def save_columns(folder: Path, columns: NamedColumns) -> None:
    stored = {"format": COLUMNS_FORMAT, "columns": columns}
    write_atomically(folder / _COLUMNS_NAME, f"{json.dumps(stored)}\n".encode())
