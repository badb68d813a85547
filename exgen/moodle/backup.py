"""The quiz and its question bank as a backup of one activity, in Moodle 4.1's format."""

import gzip
import hashlib
import io
import json
import tarfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from exgen.moodle.categories import Category
from exgen.moodle.cloze import Alternative, Cloze, Gap, Image
from exgen.moodle.quiz import QuizSettings
from exgen.moodle.templates import template, xml_bytes

_TOP = 1
"""The id of the hidden category above all others."""
_SMALL_FILES = (
    *("moodle_backup", "roles", "groups", "scales", "outcomes"),
    *(f"activities/quiz_1/{name}" for name in ("module", "quiz", "inforef", "roles", "grades")),
)


class _StoredGap(NamedTuple):
    """Moodle keeps each gap as a question of its own, a child of the cloze."""

    id: int
    gap: Gap
    answers: list[tuple[int, Alternative]]


@dataclass(frozen=True)
class _StoredCloze:
    id: int
    cloze: Cloze
    gaps: list[_StoredGap]


@dataclass(frozen=True)
class _StoredCategory:
    id: int
    parent: int
    name: str
    questions: tuple[_StoredCloze, ...]


@dataclass(frozen=True)
class _StoredImage:
    question: int
    area: str
    image: Image
    sha1: str


def quiz_backup(quiz: QuizSettings, bank: Category) -> bytes:
    categories = list(_stored(bank, _TOP, count(_TOP + 1)))
    images = [image for category in categories for image in _images(category)]
    drawn_from = [category for category in categories if category.parent == categories[0].id]
    values = {
        "quiz": quiz,
        "slots": list(zip(quiz.points, map(_draw_filter, drawn_from), strict=True)),
        "top": _StoredCategory(_TOP, 0, "top", ()),
        "categories": categories,
        "images": images,
        "stamp": "exgen+" + _sha1(bank.name.encode())[:12],
    }
    members = {
        f"{name}.xml": xml_bytes(template(f"backup/{name}.xml").render(values))
        for name in (*_SMALL_FILES, "questions", "files")
    }
    members |= {f"files/{i.sha1[:2]}/{i.sha1}": i.image.svg for i in images}
    return _archive(members.items())


def _stored(category: Category, parent: int, ids: Iterator[int]) -> Iterator[_StoredCategory]:
    own = next(ids)
    questions = tuple(
        _StoredCloze(next(ids), cloze, [_stored_gap(gap, ids) for gap in cloze.gaps])
        for cloze in category.questions
    )
    yield _StoredCategory(own, parent, category.name, questions)
    for child in category.children:
        yield from _stored(child, own, ids)


def _stored_gap(gap: Gap, ids: Iterator[int]) -> _StoredGap:
    return _StoredGap(next(ids), gap, [(next(ids), answer) for answer in gap.alternatives])


def _images(category: _StoredCategory) -> Iterator[_StoredImage]:
    """Like figures come together, so that each compresses against the one before."""
    for stored in category.questions:
        for image in stored.cloze.figures:
            yield _StoredImage(stored.id, "questiontext", image, _sha1(image.svg))
    for stored in category.questions:
        for image in stored.cloze.solution_figures:
            yield _StoredImage(stored.id, "generalfeedback", image, _sha1(image.svg))


def _draw_filter(category: _StoredCategory) -> str:
    below = int(not category.questions)
    return json.dumps({"questioncategoryid": category.id, "includingsubcategories": below})


def _sha1(data: bytes) -> str:
    return hashlib.sha1(data, usedforsecurity=False).hexdigest()


def _archive(members: Iterable[tuple[str, bytes]]) -> bytes:
    """A gzipped tar, as Moodle's own are. A zip compresses each figure alone, so is far larger."""
    packed = io.BytesIO()
    with (
        gzip.GzipFile(fileobj=packed, mode="wb", compresslevel=6, mtime=0) as compressed,
        tarfile.open(fileobj=compressed, mode="w", format=tarfile.USTAR_FORMAT) as archive,
    ):
        for name, data in members:
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return packed.getvalue()
