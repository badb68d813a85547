"""Working files to start from. Nothing that exists is ever overwritten."""

import re
import secrets
import unicodedata
from collections.abc import Mapping
from pathlib import Path

from exgen.model.bank import DEFINITION, STATEMENT, LoadedProblem, load_problem
from exgen.resources import data_folder
from grader.errors import InputError
from grader.files import read_text, write_atomically

ASSIGNMENT_NAME = "assignment.toml"
ROSTER_NAME = "roster.csv"
_STARTER = data_folder("templates") / "starter"
_LONGEST_ID = 60


def start_assignment(folder: Path) -> list[Path]:
    """Returns the files written. A class list that is already there is kept."""
    assignment = read_text(_STARTER / ASSIGNMENT_NAME).replace("SEED", secrets.token_hex(8))
    files = {
        ASSIGNMENT_NAME: assignment.encode(),
        ROSTER_NAME: (_STARTER / ROSTER_NAME).read_bytes(),
    }
    return _write_new(folder, files, optional=ROSTER_NAME)


def start_problem(folder: Path, model: LoadedProblem | None = None) -> list[Path]:
    """A copy of `model`, or of a small problem, whose id follows the folder's name."""
    model = model or load_problem(_STARTER / "problem")
    old_id = re.compile(rf"""(\bProblem\(\s*(?:id\s*=\s*)?)(["']){re.escape(model.id)}\2""")
    source, count = old_id.subn(rf'\1"{_id_for(folder)}"', read_text(model.file), count=1)
    if not count:
        raise InputError(f'{model.file}: to copy it, start it with Problem("{model.id}", ...).')
    return _write_new(folder, {DEFINITION: source.encode(), STATEMENT: model.statement.encode()})


def _id_for(folder: Path) -> str:
    unaccented = unicodedata.normalize("NFKD", folder.resolve().name).encode("ascii", "ignore")
    words = re.findall("[A-Za-z0-9][A-Za-z0-9_]*", unaccented.decode())
    if not words:
        raise InputError(f"{folder}: the name gives no id. Put Latin letters or digits in it.")
    return "-".join(words)[:_LONGEST_ID]


def _write_new(folder: Path, files: Mapping[str, bytes], optional: str = "") -> list[Path]:
    try:
        missing = [name for name in files if not (folder / name).exists()]
        for name in files:
            if name not in missing and name != optional:
                raise InputError(f"{folder / name} exists already. Name another folder.")
        for name in missing:
            write_atomically(folder / name, files[name])
    except OSError as error:
        raise InputError(
            f"{folder}: cannot be written ({error.strerror}). Name another folder."
        ) from error
    return [folder / name for name in missing]
