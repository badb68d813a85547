"""Working files to start from. Nothing that exists is ever overwritten."""

import re
import secrets
import unicodedata
from collections.abc import Mapping
from pathlib import Path
from string import Template

from exgen.authoring.syllabus import WEEKS
from exgen.model.banks.loading import DEFINITION, STATEMENT, LoadedProblem, load_problem
from exgen.resources import data_folder
from exgen.translation.catalogues import FOLDER_NAME, catalogue_files
from grader.errors import InputError
from grader.files import read_text, write_atomically

ASSIGNMENT_NAME = "assignment.toml"
ROSTER_NAME = "roster.csv"
_STARTER = data_folder("templates") / "starter"
_LONGEST_ID = 60


def start_assignment(folder: Path, units: str = "si") -> list[Path]:
    """Returns the files written."""
    settings = _settings(ASSIGNMENT_NAME, "homework", "Homework 1: combined stresses", units)
    text = f"{settings}\n{read_text(_STARTER / 'problems.toml')}"
    return _write_new(folder, {ASSIGNMENT_NAME: text.encode()})


def start_course(folder: Path, units: str = "si") -> list[Path]:
    """An assignment for each week of a first course, each with a seed of its own."""
    files = {}
    for number, (subject, ids) in enumerate(WEEKS.items(), 1):
        name = f"week-{number:02}"
        text = _settings(f"{name}.toml", name, f"Week {number}: {subject}", units)
        text += "".join(f'\n[[problem]]\nid = "{id}"\npoints = 10\n' for id in ids)
        files[f"{name}.toml"] = text.encode()
    return _write_new(folder, files)


def start_class(folder: Path) -> Path:
    """A class list of made-up students."""
    return _write_new(folder, {ROSTER_NAME: (_STARTER / ROSTER_NAME).read_bytes()})[0]


def _settings(file: str, built: str, title: str, units: str) -> str:
    return Template(read_text(_STARTER / "settings.toml")).substitute(
        file=file, built=built, title=title, units=units, seed=secrets.token_hex(8)
    )


def start_problem(folder: Path, model: LoadedProblem | None = None) -> list[Path]:
    """A copy of `model`, or of a small problem, whose id follows the folder's name."""
    model = model or load_problem(_STARTER / "problem")
    old_id = re.compile(rf"""(\bProblem\(\s*(?:id\s*=\s*)?)(["']){re.escape(model.id)}\2""")
    source, count = old_id.subn(rf'\1"{_id_for(folder)}"', read_text(model.file), count=1)
    if not count:
        raise InputError(f'{model.file}: to copy it, start it with Problem("{model.id}", ...).')
    files = {DEFINITION: source.encode(), STATEMENT: model.statement.encode()}
    for path in catalogue_files(model.folder).values():
        files[f"{FOLDER_NAME}/{path.name}"] = path.read_bytes()
    return _write_new(folder, files)


def _id_for(folder: Path) -> str:
    unaccented = unicodedata.normalize("NFKD", folder.resolve().name).encode("ascii", "ignore")
    words = re.findall("[A-Za-z0-9][A-Za-z0-9_]*", unaccented.decode())
    if not words:
        raise InputError(f"{folder}: the name gives no id. Put Latin letters or digits in it.")
    return "-".join(words)[:_LONGEST_ID]


def _write_new(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    try:
        for name in files:
            if (folder / name).exists():
                raise InputError(f"{folder / name} exists already. Name another folder.")
        for name in files:
            write_atomically(folder / name, files[name])
    except OSError as error:
        raise InputError(
            f"{folder}: cannot be written ({error.strerror}). Name another folder."
        ) from error
    return [folder / name for name in files]
