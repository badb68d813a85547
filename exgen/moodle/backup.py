"""The quiz and its question bank as a backup of one activity, in Moodle 4.1's format."""

import gzip
import hashlib
import io
import json
import tarfile
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from exgen.moodle.categories import Category
from exgen.moodle.cloze import Cloze
from exgen.moodle.quiz import QuizSettings
from exgen.moodle.templates import xml_bytes

_XML_FILES = (
    *("moodle_backup", "roles", "groups", "scales", "outcomes", "questions", "files"),
    *(f"activities/quiz_1/{name}" for name in ("module", "quiz", "inforef", "roles", "grades")),
)


# Templates unpack these, which is much quicker there than reading attributes.
class _Answer(NamedTuple):
    id: int
    text: str
    credit: float
    tolerance: str
    feedback: str


class _Question(NamedTuple):
    """A cloze, or one of its gaps, which Moodle keeps as a child question."""

    id: int
    parent: int
    qtype: str
    mark: int
    text: str
    answers: Sequence[_Answer] = ()


class _Family(NamedTuple):
    cloze: Cloze
    questions: list[_Question]
    """The cloze itself, then its gaps."""


class _Category(NamedTuple):
    id: int
    parent: int
    name: str
    families: Sequence[_Family] = ()


class _File(NamedTuple):
    question: int
    area: str
    name: str
    svg: bytes
    sha1: str


_TOP = _Category(1, 0, "top")
"""The hidden category above all others."""


def quiz_backup(quiz: QuizSettings, bank: Category) -> bytes:
    categories = list(_categories(bank, _TOP.id, count(_TOP.id + 1)))
    files = [file for category in categories for file in _files(category.families)]
    values = {
        "quiz": quiz,
        "slots": list(zip(quiz.points, map(_draw_filter, categories[1:]), strict=True)),
        "categories": [_TOP, *categories],
        "files": files,
        "stamp": "exgen+" + _sha1(bank.name.encode())[:12],
    }
    members = {f"{name}.xml": xml_bytes(f"backup/{name}.xml", **values) for name in _XML_FILES}
    members |= {f"files/{file.sha1[:2]}/{file.sha1}": file.svg for file in files}
    return _archive(members)


def _categories(category: Category, parent: int, ids: Iterator[int]) -> Iterator[_Category]:
    own = next(ids)
    yield _Category(own, parent, category.name, [_family(q, ids) for q in category.questions])
    for child in category.children:
        yield from _categories(child, own, ids)


def _family(cloze: Cloze, ids: Iterator[int]) -> _Family:
    mark = sum(gap.weight for gap in cloze.gaps)
    questions = [_Question(next(ids), 0, "multianswer", mark, cloze.stored)]
    for gap in cloze.gaps:
        qtype = "multichoice" if gap.is_choice else "numerical"
        answers = [_Answer(next(ids), *alternative) for alternative in gap.alternatives]
        questions.append(
            _Question(next(ids), questions[0].id, qtype, gap.weight, gap.source, answers)
        )
    return _Family(cloze, questions)


def _files(families: Sequence[_Family]) -> Iterator[_File]:
    """Like figures come together, so that each compresses against the one before."""
    for cloze, questions in families:
        for name, svg in cloze.figures:
            yield _File(questions[0].id, "questiontext", name, svg, _sha1(svg))
    for cloze, questions in families:
        for name, svg in cloze.solution_figures:
            yield _File(questions[0].id, "generalfeedback", name, svg, _sha1(svg))


def _draw_filter(category: _Category) -> str:
    return json.dumps({"questioncategoryid": category.id, "includingsubcategories": 0})


def _sha1(data: bytes) -> str:
    return hashlib.sha1(data, usedforsecurity=False).hexdigest()


def _archive(members: Mapping[str, bytes]) -> bytes:
    """A gzipped tar, as Moodle's own are. A zip compresses each figure alone, so is far larger."""
    packed = io.BytesIO()
    with (
        gzip.GzipFile(fileobj=packed, mode="wb", compresslevel=6, mtime=0) as compressed,
        tarfile.open(fileobj=compressed, mode="w", format=tarfile.USTAR_FORMAT) as archive,
    ):
        for name, data in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return packed.getvalue()
