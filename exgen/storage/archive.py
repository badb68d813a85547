"""instructor/questions.zip: each issued question as it was printed, with its solution.

Feedback and the homework site read this, so they show what the student was given even after the
problem has been edited, and run none of its code.
"""

import json
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, fields
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO, Self
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from exgen.drawing.picture import Picture
from exgen.presenting.question import Block, Hint, Paragraph, Prompt, Question, Table, Working
from exgen.presenting.sheet_settings import SheetSettings
from exgen.presenting.words import Words
from grader.errors import InputError

ARCHIVE_FORMAT = 1
ARCHIVE_NAME = "instructor/questions.zip"
_KINDS: dict[str, type[Block]] = {
    "working": Working,
    "table": Table,
    "paragraph": Paragraph,
    "picture": Picture,
}
_KIND_NAMES = {kind: name for name, kind in _KINDS.items()}


def question_bytes(question: Question) -> bytes:
    solution = [{"kind": _KIND_NAMES[type(block)], **vars(block)} for block in question.solution]
    data = {**vars(question), "solution": solution}
    return json.dumps(data, default=vars, ensure_ascii=False, separators=(",", ":")).encode()


class ArchiveWriter:
    def __init__(self, file: BinaryIO, sheet: SheetSettings, words: Words, site_url: str) -> None:
        self._zip = ZipFile(file, "w")
        self._codes: set[str] = set()
        settings = {name: value for name, value in asdict(sheet).items() if name != "logo"}
        about = {"sheet": settings, "words": asdict(words), "site_url": site_url}
        self._put("about.json", json.dumps({"format": ARCHIVE_FORMAT, **about}).encode())
        self._put("logo", sheet.logo)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._zip.close()

    def add(self, code: str, question: bytes) -> None:
        """`question` comes from `question_bytes` or `Archive.stored`. A repeat is ignored."""
        if code not in self._codes:
            self._codes.add(code)
            self._put(f"{code}.json", question)

    def _put(self, name: str, data: bytes) -> None:
        member = ZipInfo(name)  # Dated 1980, so that equal contents give equal bytes.
        member.create_system = 3
        self._zip.writestr(member, data, ZIP_DEFLATED, compresslevel=3)


class Archive:
    """Close it when done: Windows cannot replace a file that is open."""

    def __init__(self, built_folder: Path, *, in_memory: bool = False) -> None:
        """`in_memory` leaves the file itself closed, for a reader that runs for days."""
        self._path = built_folder / ARCHIVE_NAME
        with self._reading():
            self._zip = ZipFile(BytesIO(self._path.read_bytes()) if in_memory else self._path)
            about = json.loads(self._zip.read("about.json"))
            if about["format"] > ARCHIVE_FORMAT:
                self.close()
                raise InputError(f"{self._path}: a newer exgen wrote this. Upgrade exgen.")
            self.sheet = SheetSettings(**about["sheet"], logo=self._zip.read("logo"))
            known = {field.name for field in fields(Words)}
            self.words = Words(**{k: v for k, v in about["words"].items() if k in known})
            self.site_url: str = about["site_url"]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._zip.close()

    def __contains__(self, code: str) -> bool:
        return f"{code}.json" in self._zip.NameToInfo

    def stored(self, code: str) -> bytes:
        with self._reading():
            return self._zip.read(f"{code}.json")

    def question(self, code: str) -> Question:
        with self._reading():
            return question_from(self.stored(code))

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (OSError, BadZipFile, zlib.error, ValueError, LookupError, TypeError) as error:
            raise InputError(
                f"{self._path}: missing or damaged ({error}). Delete it if it is there, and run "
                "the same `exgen build` again."
            ) from error


def question_from(stored: bytes) -> Question:
    data = json.loads(stored)
    prompts = tuple(
        Prompt(**_frozen({**prompt, "hints": [Hint(**hint) for hint in prompt["hints"]]}))
        for prompt in data["prompts"]
    )
    solution = tuple(_KINDS[block.pop("kind")](**_frozen(block)) for block in data["solution"])
    figure = data["figure"] and Picture(**_frozen(data["figure"]))
    return Question(data["title"], data["code"], data["statement"], figure, prompts, solution)


def _frozen(data: Mapping[str, Any]) -> dict[str, Any]:
    def tupled(value: Any) -> Any:
        return tuple(map(tupled, value)) if isinstance(value, list) else value

    return {name: tupled(value) for name, value in data.items()}
