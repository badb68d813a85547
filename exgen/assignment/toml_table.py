"""Typed access to a TOML file, with errors that name the line and the cure."""

import math
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time, tzinfo
from pathlib import Path
from typing import Any, TypeVar

from exgen.model.declaring.author_errors import AuthorError
from grader.errors import InputError, Message, SettingError, suggestion
from grader.files import read_text

Choice = TypeVar("Choice", bound=str)
_END_OF_DAY = time(23, 59, 59)
_UNQUOTED = re.compile(r"""(\w+)\s*=\s*(?![-+.\d]+\s*(?:[,}#]|$))([^\s"'\[{#][^,}#]*)""")


def read_toml(path: Path, draft: str | None = None) -> "TomlTable":
    """A `draft` is read in place of what the file holds."""
    text = read_text(path) if draft is None else draft
    try:
        return TomlTable(tomllib.loads(text), path, text.split("\n"), 0)
    except (ValueError, RecursionError) as error:
        at = re.search(r" \(at line (\d+), column \d+\)", str(error))
        line = int(at[1]) if at else text.rstrip().count("\n") + 1
        cause = re.sub(r" \(at [^()]*\)$", "", str(error))
        cure = _cure(text.split("\n")[line - 1])
        raise InputError(f"{path}, line {line}: this is not TOML ({cause}). {cure}") from error


def _cure(line: str) -> str:
    if re.search("[“”„‘’]", line):
        return 'Replace the curly quotes with straight ones: "...".'
    if "\u00a0" in line:
        return "Replace the no-break spaces on this line with ordinary ones."
    if line.startswith("{\\rtf"):
        return "Save the file as plain text, not rich text."
    if "\\" in line:
        return "Write paths with /, and put other text with \\ in single quotes: '...'."
    if re.search(r"=\s*\d+,\d", line):
        return "Write a number without quotes with a decimal point: 2.5."
    if line.count("{") > line.count("}"):
        return "Keep everything from { to } on one line."
    if line.count('"') % 2:
        return "Add the missing quotation mark."
    if bare := _UNQUOTED.search(re.sub('"[^"]*"', '""', line)):
        return f'Put the value in quotes: {bare[1]} = "{bare[2].strip()}".'
    if re.match(r"\s*(id|path)\s*=", line):
        return "Start each problem with its own line [[problem]]."
    return 'Write each setting once, as name = "text" or name = 10, and problems as [[problem]].'


class TomlTable:
    def __init__(
        self, data: dict[str, Any], path: Path, lines: list[str], start: int, name: str = ""
    ) -> None:
        """`name` is the table's path in the file, with lists counted from 1: `problem.2.given`."""
        self.data, self.path, self.name = data, path, name
        self._lines, self._start = lines, start

    def _line_of(self, key: str, occurrence: int = 0) -> int:
        """The index of the line that most likely sets `key`; tomllib keeps no positions."""
        pattern = re.compile(rf"""^[^#]*?(?<![\w-])["']?{re.escape(key)}["']?\s*[=\].]""")
        found = [n for n in range(self._start, len(self._lines)) if pattern.match(self._lines[n])]
        return found[occurrence] if key and occurrence < len(found) else self._start

    def _setting(self, key: str) -> str:
        return ".".join(filter(None, (self.name, key)))

    def place(self, key: str) -> str:
        return f"{self.path}, line {self._line_of(key) + 1}"

    def error(self, key: str, message: str) -> SettingError:
        placed = Message.of(message).with_text(f"{self.place(key)}: {message}")
        return SettingError(placed, self._setting(key))

    @contextmanager
    def at(self, key: str) -> Iterator[None]:
        """Place errors from inside at this key's line."""
        try:
            yield
        except AuthorError:
            raise
        except InputError as error:
            raise self.error(key, Message.of(error)) from error

    def allow(self, keys: Sequence[str], homes: Mapping[str, str]) -> None:
        """`homes` says where each setting of the other tables belongs."""
        for key in self.data:
            if key in keys:
                continue
            if key in homes:
                raise self.error(key, f'"{key}" belongs {homes[key]}.')
            raise self.error(key, f'"{key}" is not a setting here. {suggestion(key, keys)}')

    def text(self, key: str, default: str = "", longest: int = 200) -> str:
        value = self.data.get(key, default)
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise self.error(key, f'{key} must be text in quotes: {key} = "...".')
        if len(str(value)) > longest:
            raise self.error(key, f"{key} may have {longest} characters at most. Shorten it.")
        return str(value)

    def texts(self, key: str) -> list[str]:
        value = self.data.get(key, [])
        values = [value] if isinstance(value, str) else value
        if not isinstance(values, list) or not all(isinstance(item, str) for item in values):
            raise self.error(key, f'{key} must be a list of texts: {key} = ["...", "..."].')
        return values

    def choice(self, key: str, options: Sequence[Choice]) -> Choice:
        """The first option is the default."""
        typed = self.text(key, options[0])
        for option in options:
            if option == typed.strip().lower():
                return option
        allowed = " or ".join(f'"{option}"' for option in options)
        raise self.error(key, f'{key} cannot be "{typed}". Write {allowed}.')

    def true_or_false(self, key: str, default: bool) -> bool:
        typed = str(self.data.get(key, default)).strip().lower()
        if typed not in ("true", "false"):
            raise self.error(key, f"Write {key} = true or {key} = false.")
        return typed == "true"

    def number(self, key: str, default: float, least: float, most: float) -> float:
        value = self.data.get(key, default)
        number = _number(value)
        if not least <= number <= most:
            raise self.error(
                key, f"{key} must be a number from {least:g} to {most:g}, not {value}."
            )
        return number

    def whole(self, key: str, default: int, least: int, most: int) -> int:
        number = self.number(key, default, least, most)
        if not number.is_integer():
            raise self.error(key, f"{key} must be a whole number, not {number:g}.")
        return int(number)

    def share(self, key: str, default: float, least: float, most: float) -> float:
        """Written as "2%" or as 0.02."""
        value = self.data.get(key, default)
        is_percent = isinstance(value, str) and value.strip().endswith("%")
        share = _number(value.strip()[:-1]) / 100 if is_percent else _number(value)
        if not least <= share <= most:
            raise self.error(
                key,
                f"{key} must be from {least * 100:g} % to {most * 100:g} %, not {value}. "
                f'Write it like "{default * 100:g}%".',
            )
        return share

    def moment(self, key: str, zone: tzinfo | None, day_at: time = _END_OF_DAY) -> datetime | None:
        value = self.data.get(key)
        if value is None:
            return None
        try:
            if isinstance(value, str):
                kind = datetime if ":" in value else date
                value = kind.fromisoformat(value.strip())
            moment = value if isinstance(value, datetime) else datetime.combine(value, day_at)
        except (ValueError, TypeError):
            raise self.error(key, f'Write {key} as a date and time: "2030-03-15 17:00".') from None
        if moment.tzinfo is None and zone is None:
            raise self.error(key, f'{key} needs a time zone. Add timezone = "Europe/London".')
        return moment.replace(tzinfo=zone) if moment.tzinfo is None else moment

    def table(self, key: str) -> "TomlTable":
        value = self.data.get(key, {})
        if not isinstance(value, dict):
            raise self.error(key, f"{key} must be a table: {key} = {{ name = value }}.")
        return TomlTable(value, self.path, self._lines, self._line_of(key), self._setting(key))

    def tables(self, key: str) -> list["TomlTable"]:
        values = self.data.get(key, [])
        values = [values] if isinstance(values, dict) else values
        if not isinstance(values, list) or not all(isinstance(item, dict) for item in values):
            raise self.error(key, f"Start each {key} with a line [[{key}]].")
        return [
            TomlTable(
                value,
                self.path,
                self._lines,
                self._line_of(key, n),
                self._setting(f"{key}.{n + 1}"),
            )
            for n, value in enumerate(values)
        ]


def _number(value: object) -> float:
    """NaN for what is no number, which then fails every range."""
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        return math.nan
    try:
        return float(str(value).replace(",", "."))
    except ValueError:
        return math.nan
