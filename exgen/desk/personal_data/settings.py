"""Taking students out of an assignment file or course.toml, whose other lines stay as they are."""

import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomlkit

from exgen.desk.folder.toml_file import TomlFile
from exgen.desk.personal_data.people import Mentions
from exgen.storage.course_class import KEEP_SEPARATE, SAME_STUDENT


def without_students(path: Path, is_gone: Callable[[str], bool], mentions: Mentions) -> str:
    """The file's text without their extensions and other settings, or comments about them."""
    document = tomlkit.parse(TomlFile(path).text)
    for name in ("withdrawn", KEEP_SEPARATE):
        written = document.get(name, [])
        ids = list(written) if isinstance(written, list) else [written]
        kept = [str(id) for id in ids if not is_gone(str(id).strip())]
        if len(kept) < len(ids):
            _replace_list(document, name, kept)
    tables = ((document.get("schedule"), "extensions"), (document, "excused"))
    for parent, name in (*tables, (document, SAME_STUDENT)):
        if not (isinstance(parent, dict) and isinstance(table := parent.get(name), dict)):
            continue
        if gone := [id for id in table if is_gone(id.strip())]:
            for id in gone:
                del table[id]
            if not table:
                del parent[name]
    return _without_comments(document.as_string(), mentions)


def _replace_list(document: Any, name: str, ids: list[str]) -> None:
    if ids:
        document[name] = ids
    else:
        del document[name]


def _without_comments(text: str, mentions: Mentions) -> str:
    """A `#` begins a comment only if the settings are the same without the rest of its line."""
    settings = tomllib.loads(text)
    for sign in reversed(list(re.finditer("#", text))):
        start = sign.start()
        line_end = text.find("\n", start)
        if line_end >= 0 and mentions.are_in(text[start:line_end]):
            shorter = text[:start].rstrip(" \t") + text[line_end:]
            with suppress(tomllib.TOMLDecodeError):
                text = shorter if tomllib.loads(shorter) == settings else text
    return text
