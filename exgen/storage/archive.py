"""instructor/questions.zip: each issued question as it was printed, with its solution.

Later builds, feedback and the homework site read this, so they show what the student was given
however the problem has changed, and run none of a lecturer's code. Format 2 adds the lecturer's
rewording beside a question, and lets a built-in problem's solution wait until it is wanted.
It also keeps an author's picture once, however many variants show it. Format 3 adds the
language, and the lecturer's own translations.
"""

import json
import re
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, fields, replace
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from typing import BinaryIO, Self
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from exgen.presenting.question import Question
from exgen.presenting.rewording import Rewording
from exgen.presenting.sheet_settings import SheetSettings
from exgen.presenting.words import Words
from exgen.storage.question_json import question_from
from exgen.translation import ENGLISH, SHIPPED, Translations, Translator
from grader.errors import InputError, Message
from grader.keys.key import Variant

ARCHIVE_FORMAT = 3
ARCHIVE_NAME = "instructor/questions.zip"
_TRANSLATIONS = "translations.json"
_UNIX = 3
_QUICK_COMPRESSION = 1
_IMAGE = re.compile(rb'href=\\"data:image/[a-z+]+;base64,[A-Za-z0-9+/=]+')
_SET_ASIDE = re.compile(rb'href=\\"(images/[0-9a-f]{64})')


@dataclass(frozen=True)
class About:
    """What all the questions share."""

    sheet: SheetSettings
    words: Words
    site_url: str
    own_words: tuple[str, ...]
    """The names of the words that the assignment set."""
    sources: Mapping[str, str]
    """By `Entry.use`, the `Entry.source` that its questions were made from."""
    wordings: Mapping[str, str]
    """By `Entry.use`, a digest of the lecturer's rewording, where there is one."""
    tr: Translator = ENGLISH
    """In the questions' language, with the lecturer's catalogues as they were at the build."""


class ArchiveWriter:
    def __init__(self, file: BinaryIO, about: About) -> None:
        self._zip = ZipFile(file, "w")
        self._names: set[str] = set()
        data = {"format": ARCHIVE_FORMAT, **vars(about), "language": about.tr.language}
        data |= {"sheet": asdict(about.sheet), "words": asdict(about.words)}
        del data["sheet"]["logo"], data["tr"]
        if own := about.tr.translations.own:
            self._put(_TRANSLATIONS, json.dumps(own).encode())
        self._put("about.json", json.dumps(data).encode())
        self._put("logo", about.sheet.logo)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._zip.close()

    def __contains__(self, code: str) -> bool:
        return f"{code}.json" in self._names

    def add(self, code: str, question: bytes, rewording: Rewording | None = None) -> None:
        """`question` comes from `question_bytes` or `Archive.stored`. A repeat is ignored."""
        if code not in self:
            self._put(f"{code}.json", _IMAGE.sub(self._set_aside, question))
            if rewording:
                self._put(f"{code}.reworded.json", json.dumps(asdict(rewording)).encode())

    def _set_aside(self, image: re.Match[bytes]) -> bytes:
        name = f"images/{sha256(image[0]).hexdigest()}"
        if name not in self._names:
            self._put(name, image[0])
        return f'href=\\"{name}'.encode()

    def _put(self, name: str, data: bytes) -> None:
        member = ZipInfo(name)  # Dated 1980, so that equal contents give equal bytes.
        member.create_system = _UNIX  # Likewise on every system.
        self._zip.writestr(member, data, ZIP_DEFLATED, _QUICK_COMPRESSION)
        self._names.add(name)


class Archive:
    """Close it when done: Windows cannot replace a file that is open."""

    def __init__(self, built_folder: Path, *, in_memory: bool = False) -> None:
        """`in_memory` leaves the file itself closed, for a reader that runs for days."""
        self._path = built_folder / ARCHIVE_NAME
        with self._reading():
            self._zip = ZipFile(BytesIO(self._path.read_bytes()) if in_memory else self._path)
            self._names = set(self._zip.namelist())
            about = json.loads(self._zip.read("about.json"))
            if about["format"] > ARCHIVE_FORMAT:
                self.close()
                raise InputError(f"{self._path}: a newer exgen wrote this. Upgrade exgen.")
            self.sheet = SheetSettings(**about["sheet"], logo=self._zip.read("logo"))
            known = {field.name for field in fields(Words)}
            words = {k: v for k, v in about["words"].items() if k in known}
            self.words = Words(point_forms=tuple(words.pop("point_forms", ())), **words)
            self.site_url: str = about["site_url"]
            self.language: str = about.get("language", ENGLISH.language)
            self.translations = self._translations()
            self.tr = self.translations.translator(self.language)
            self.about = About(
                self.sheet,
                self.words,
                self.site_url,
                tuple(about.get("own_words", ())),
                about.get("sources", {}),
                about.get("wordings", {}),
                self.tr,
            )

    def _translations(self) -> Translations:
        if _TRANSLATIONS not in self._names:
            return SHIPPED
        own = json.loads(self._zip.read(_TRANSLATIONS))
        for catalogue in (each for scopes in own.values() for each in scopes.values()):
            catalogue.update({key: tuple(forms) for key, forms in catalogue.items()})
        return Translations(own)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._zip.close()

    def __contains__(self, code: str) -> bool:
        return f"{code}.json" in self._names

    def stored(self, code: str) -> bytes:
        with self._reading():
            question = self._zip.read(f"{code}.json")
            return _SET_ASIDE.sub(lambda place: self._zip.read(place[1].decode()), question)

    def question(self, code: str) -> Question:
        """Its solution is empty if the build made only sheets. See `solved`."""
        with self._reading():
            return self._reworded(question_from(self.stored(code)))

    def solved(self, variant: Variant) -> Question:
        """With its solution, which is made now if the build left it out."""
        question = self.question(variant.code)
        if question.solution:
            return question

        from exgen.assignment.solutions import solution_of

        return self._reworded(replace(question, solution=solution_of(variant, self.tr)))

    def solved_in(self, variant: Variant, language: str) -> Question:
        """As `solved`, in another language if the problem is built in, has not been reworded,
        and still gives the issued answers."""
        is_reworded = f"{variant.code}.reworded.json" in self._names
        if language == self.language or variant.entry.source or is_reworded:
            return self.solved(variant)

        from exgen.assignment.solutions import todays_question

        try:
            question = todays_question(variant, self.translations.translator(language))
        except InputError:  # Such as a lecturer's own problem in a folder from release 1.0.
            question = None
        return question or self.solved(variant)

    def _reworded(self, question: Question) -> Question:
        name = f"{question.code}.reworded.json"
        if name not in self._names:
            return question
        with self._reading():
            return Rewording(**json.loads(self._zip.read(name))).applied_to(question)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (OSError, BadZipFile, zlib.error, ValueError, LookupError, TypeError) as error:
            raise InputError(
                Message(
                    f"{self._path}: missing or damaged ({error}). Restore it from a backup; or "
                    "delete it if it is there, and run the same `exgen build` again.",
                    "damaged-file",
                    file=self._path,
                )
            ) from error
