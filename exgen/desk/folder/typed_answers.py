"""Answers typed in from paper: handed-in/typed.csv, which `exgen grade` reads as any other.

It has a row for each answer, so that a part left untyped takes nothing from another file.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from exgen.desk.composer.outline import plain_prompt
from exgen.desk.folder.file_cache import FileCache
from exgen.desk.folder.toml_file import EditedMeanwhileError
from exgen.markup import to_plain
from exgen.results.dropped import TYPED_FORMAT, TYPED_NAME, check_typed
from exgen.storage.spreadsheets import csv_bytes
from grader.errors import InputError, Message
from grader.files import write_atomically
from grader.intake.tables.reading import read_table
from grader.keys.key import Key, Student, Variant

VERSION = "version"
_HEADER = ["student_id", "part", "answer"]
_FORMAT_HEADING = f"format {TYPED_FORMAT}"
AnswersByStudent: TypeAlias = Mapping[str, Mapping[str, str]]
"""By student id, then by a part's label or `version`."""


@dataclass(frozen=True)
class GridColumn:
    label: str
    unit: str
    prompt: str


class TypedAnswers:
    def __init__(self, folder: Path, key: Key, file_cache: FileCache) -> None:
        self.path, self._folder, self._file_cache = folder / TYPED_NAME, folder, file_cache
        self._header = _HEADER + [VERSION] * key.has_versions

    def read(self) -> AnswersByStudent:
        return self._file_cache.of(self.path, [self.path], self._read)

    def put(self, id: str, label: str, text: str, was: str) -> Mapping[str, str]:
        """Returns the student's answers."""
        by_student = self.read()
        own_answers = dict(by_student.get(id, {}))
        if own_answers.get(label, "") not in (was, text):
            raise EditedMeanwhileError(self.path)
        own_answers = {name: typed for name, typed in {**own_answers, label: text}.items() if typed}
        by_student = {owner: own for owner, own in {**by_student, id: own_answers}.items() if own}
        if by_student:
            write_atomically(
                self.path, csv_bytes([[*self._header, _FORMAT_HEADING], *self._rows(by_student)])
            )
        else:
            self.path.unlink(missing_ok=True)
        self._file_cache.put(self.path, [self.path], by_student)
        return own_answers

    def _rows(self, by_student: AnswersByStudent) -> Iterator[list[str]]:
        for id, own_answers in by_student.items():
            answers = {label: text for label, text in own_answers.items() if label != VERSION}
            for label, text in (answers or {"1a": ""}).items():
                yield [*[id, label, text, own_answers.get(VERSION, "")][: len(self._header)], ""]

    def _read(self) -> AnswersByStudent:
        if not self.path.exists():
            return {}
        check_typed(self._folder)
        table = read_table(self.path, lambda cells: _HEADER[0] in cells, "the desk's own headings")
        rows = [row.cells[: len(self._header)] for row in table.rows]
        is_as_written = (
            [heading for heading in table.header if heading != _FORMAT_HEADING] == self._header
            and table.delimiter == ","
            and len({tuple(cells[:2]) for cells in rows}) == len(rows)
            and not any(any(row.cells[len(self._header) :]) for row in table.rows)
        )
        if not is_as_written:
            raise InputError(Message(f"{self.path} has been rearranged.", "typed-table-rearranged"))
        by_student: dict[str, dict[str, str]] = {}
        for id, label, text, *version in rows:
            cells = {label: text, VERSION: "".join(version)}
            by_student.setdefault(id, {}).update(
                {name: cell for name, cell in cells.items() if cell}
            )
        return by_student


def grid_columns(key: Key) -> Iterator[GridColumn]:
    """A unit or a prompt is given only where every problem of a group has the same."""
    if key.has_versions:
        yield GridColumn(VERSION, "", "The letter on the paper")
    for number, group in enumerate(key.questions, 1):
        asked: dict[str, set[tuple[str, str]]] = {}
        for entry in group.entries:
            for part in entry.parts:
                step = entry.chain.steps[part.name]
                asked.setdefault(part.letter, set()).add((step.unit.pretty, part_title(step.title)))
        for letter, kinds in asked.items():
            units, prompts = map(set, zip(*kinds, strict=True))
            unit, prompt = (each.pop() if len(each) == 1 else "" for each in (units, prompts))
            yield GridColumn(f"{number}{letter}", unit, prompt)


def part_title(template: str) -> str:
    try:
        return to_plain(plain_prompt(template))
    except InputError:
        return template


def parts_of(paper: Student) -> dict[str, tuple[Variant, str]]:
    """By label, each part's variant and name."""
    return {
        f"{number}{part.letter}": (variant, part.name)
        for number, variant in enumerate(paper.variants, 1)
        for part in variant.entry.parts
    }
