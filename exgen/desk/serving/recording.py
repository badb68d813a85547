"""Putting an action into words for the record of changes."""

import tomllib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import TypeAlias

from exgen.assignment.toml_table import read_toml
from exgen.resources import data_folder
from grader.errors import InputError

SettingsFiles: TypeAlias = Mapping[Path, bytes]
_NOT_WORTH_RECORDING = ("revision", "zone", "stay", "was")
_LONGEST_VALUE = 200


@cache
def sentences() -> Mapping[str, str | bool]:
    return tomllib.loads((data_folder("templates") / "desk" / "changes.toml").read_text("utf-8"))


def action_text(route: str, values: Mapping[str, str]) -> str | None:
    """None for an action that changes nothing worth recording."""
    sentence = values.get("undo") and sentences().get(f"{route} undo")
    sentence = sentence or sentences().get(route, True)
    if sentence is False:
        return None
    if isinstance(sentence, str):
        return sentence.format_map(defaultdict(str, {k: _short(v) for k, v in values.items()}))
    given = (f"{k}: {_short(v)}" for k, v in values.items() if v and k not in _NOT_WORTH_RECORDING)
    return f"Used “{route.removeprefix('/a/{name}').strip('/')}”. {', '.join(given)}".strip()


def settings_files(course: Path) -> SettingsFiles:
    paths = (path for path in course.iterdir() if path.suffix.lower() == ".toml")
    return {path: path.read_bytes() for path in paths if path.is_file() and not path.is_symlink()}


def changed_settings(before: SettingsFiles, after: SettingsFiles) -> Iterator[str]:
    """A sentence for each setting that differs, with its old and its new value."""
    for path, data in after.items():
        if data != before.get(path):
            old, new = (_settings_in(path, each) for each in (before.get(path, b""), data))
            for name in dict.fromkeys([*old, *new]):
                if name not in new:
                    yield f"Removed {name}, which was “{old[name]}”."
                elif name not in old:
                    yield f"Set {name} to “{new[name]}”."
                elif old[name] != new[name]:
                    yield f"Changed {name} from “{old[name]}” to “{new[name]}”."


def _settings_in(path: Path, data: bytes) -> dict[str, str]:
    try:
        return dict(_flattened(read_toml(path, data.decode("utf-8-sig", "replace")).data, ""))
    except InputError:
        return {}


def _flattened(value: object, name: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, list) and any(isinstance(each, dict) for each in value):
        value = dict(enumerate(value, 1))
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _flattened(each, f"{name}.{key}" if name else str(key))
    else:
        yield name, ", ".join(map(str, value)) if isinstance(value, list) else str(value)


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}…"
