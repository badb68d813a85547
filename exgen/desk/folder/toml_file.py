"""Editing a settings file without losing its comments, or an edit made meanwhile."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias

import tomlkit
from tomlkit.exceptions import InvalidStringError, TOMLKitError
from tomlkit.items import AoT, Table

from exgen.assignment.toml_table import read_toml
from grader.errors import InputError, Message
from grader.files import read_bytes, read_text, write_atomically

Keys: TypeAlias = Sequence[str | int]
"""The way to a setting. Lists count from 0."""
_LARGEST = 1_000_000


class EditedMeanwhileError(InputError):
    def __init__(self, path: Path) -> None:
        text = f"{path} has been changed elsewhere since this page was shown."
        super().__init__(Message(text, "edited-meanwhile"))


def keys_of(setting: str) -> Keys:
    """From `problem.2.given.P`."""
    return [int(key) - 1 if key.isdecimal() else key for key in setting.split(".")]


def revision_of(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


class TomlFile:
    def __init__(self, path: Path, revision: str | None = None, start: str = "") -> None:
        """`revision` is what the page showed, and `start` the text of a file that is missing."""
        self.path, self.saved = path, _text(path)
        if revision is not None and revision != revision_of(self.saved):
            raise EditedMeanwhileError(path)
        self.replace(self.saved if path.exists() else start)

    @property
    def text(self) -> str:
        return self._document.as_string()

    @property
    def data(self) -> dict[str, Any]:
        return read_toml(self.path, self.text).data

    def replace(self, text: str) -> None:
        read_toml(self.path, text)  # For the command line's words.
        try:
            self._document = tomlkit.parse(text if text.endswith("\n") or not text else f"{text}\n")
        except TOMLKitError as error:
            raise InputError(f"{self.path}: the desk cannot edit this file ({error}).") from error

    def get(self, keys: Keys) -> Any:
        found: Any = self.data
        try:
            for key in keys:
                found = [found][key] if isinstance(key, int) and type(found) is dict else found[key]
        except (LookupError, TypeError):
            return None
        return found

    def set(self, keys: Keys, value: object) -> None:
        """None removes the setting, and an inline table that it leaves empty."""
        if value is None and self.get(keys) is None:
            return
        table, key = self._container(keys[:-1]), keys[-1]
        if value is not None:
            table[key] = _item(value)
            return
        comment = table.item(key).trivia.comment if hasattr(table, "item") else ""
        del table[key]
        if comment:
            table.add(tomlkit.comment(comment.lstrip("# ")))
        if not table and isinstance(keys[-2] if keys[1:] else 0, str) and type(table) is not Table:
            self.set(keys[:-1], None)

    def append(self, name: str, settings: dict[str, Any]) -> None:
        """A `[[name]]` after the others."""
        if name not in self._document:
            self.replace(f"{self.text.rstrip()}\n\n[[{name}]]\n".lstrip())
        else:
            self._tables(name).append(tomlkit.table())
        for key, value in settings.items():
            self.set([name, -1, key], value)

    def remove(self, name: str, index: int) -> None:
        """Its comments stay, as they may be about what follows."""
        tables = self._tables(name)
        lines = self._container([name, index]).as_string().splitlines()
        comments = [line.strip() for line in lines if line.strip().startswith("#")]
        del tables[index]
        if not tables:
            del self._document[name]
        for comment in comments:
            home = tables[max(index - 1, 0)] if tables else self._document
            home.add(tomlkit.comment(comment.lstrip("# ")))
        self.replace(self.text)

    def swap(self, name: str, index: int) -> None:
        """With the one before it."""
        tables, table = self._tables(name), self._container([name, index])
        if isinstance(table, Table) and not table.as_string().endswith("\n\n"):
            table.add(tomlkit.nl())
        del tables[index]
        tables.insert(index - 1, table)

    def save(self) -> str:
        """Returns the new revision."""
        text = self.text
        if _text(self.path) != self.saved:
            raise EditedMeanwhileError(self.path)
        if text != self.saved:
            is_crlf = self.path.exists() and b"\r" in read_bytes(self.path, _LARGEST)
            write_atomically(self.path, (text.replace("\n", "\r\n") if is_crlf else text).encode())
            self.saved = text
        return revision_of(text)

    def _tables(self, name: str) -> Any:
        tables = self._document.get(name)
        if not isinstance(tables, AoT | list):
            raise InputError(f"{self.path}: start each {name} with a line [[{name}]].")
        return tables

    def _container(self, keys: Keys) -> Any:
        found: Any = self._document
        for depth, key in enumerate(keys):
            if isinstance(key, str):
                if key not in found:
                    found[key] = tomlkit.inline_table() if depth else tomlkit.table()
            elif isinstance(found, dict) and key == 0:
                continue  # A lone [problem] counts as the first.
            elif not isinstance(found, list) or not -len(found) <= key < len(found):
                raise EditedMeanwhileError(self.path)
            elif isinstance(found[key], str):  # A group's member, so far only named.
                found[key] = _item({"id": str(found[key])})
            found = found[key]
            if not isinstance(found, dict | list):
                raise InputError(f"{self.path}: {key} must be a table: {key} = {{ name = value }}.")
        return found


def _text(path: Path) -> str:
    return read_text(path) if path.exists() else ""


def _item(value: object) -> Any:
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({key: _item(each) for key, each in value.items()})
        return table
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(map(_item, value))
        return array
    if isinstance(value, str) and ("\\" in value or "\n" in value) and not value.endswith("'"):
        with suppress(InvalidStringError):  # LaTeX stays legible in single quotes.
            return tomlkit.string(value, literal=True, multiline=True)
    return value
