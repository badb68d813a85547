"""The quiz and its question bank as a backup of one activity, in Moodle 4.1's format."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, count, islice, zip_longest
from typing import NamedTuple

from exgen.moodle.categories import Category
from exgen.moodle.cloze import Cloze, Response
from exgen.moodle.quiz import QuizSettings
from exgen.moodle.tarball import tarball
from exgen.moodle.templates import Form, xml_bytes, xml_form, xml_text
from exgen.moodle.xml_files import UPLOAD_LIMIT

_XML_FILES = (
    *("moodle_backup", "roles", "groups", "scales", "outcomes", "questions", "files"),
    *(f"activities/quiz_1/{name}" for name in ("module", "quiz", "inforef", "roles", "grades")),
)
_ENTRIES = b"<entries/>\n"
"""Where questions.xml and files.xml leave room for a list."""


class _Family(NamedTuple):
    cloze: Cloze
    id: bytes
    entry: list[bytes]
    """In pieces, so that its solution is not copied."""
    gaps: list[bytes]
    """The entries of the child questions that Moodle keeps them as."""


class _Category(NamedTuple):
    id: int
    parent: int
    name: str
    families: Sequence[_Family] = ()


class _File(NamedTuple):
    question: bytes
    area: bytes
    number: int
    svg: bytes
    sha1: str


_TOP = _Category(1, 0, "top")
"""The hidden category above all others."""


def quiz_backup(quiz: QuizSettings, bank: Category) -> bytes:
    stamp = "exgen+" + _sha1(bank.name.encode())[:12]
    categories = [_TOP, *_categories(bank, _TOP.id, count(_TOP.id + 1), stamp)]
    files = [file for category in categories for file in _files(category.families)]
    values = {
        "quiz": quiz,
        "slots": list(zip(quiz.points, map(_draw_filter, categories[2:]), strict=True)),
        "categories": categories,
        "stamp": stamp,
    }
    lists = {"questions": list(map(_entries, categories)), "files": [_file_entries(files)]}
    members = {}
    for name in _XML_FILES:
        first, *rest = xml_bytes(f"backup/{name}.xml", **values).split(_ENTRIES)
        members[f"{name}.xml"] = pieces = [first]
        for entries, following in zip(lists.get(name, ()), rest, strict=True):
            pieces += (*entries, following)
    members |= {f"files/{file.sha1[:2]}/{file.sha1}": [file.svg] for file in files}
    return tarball(members, UPLOAD_LIMIT)


def _categories(
    category: Category, parent: int, ids: Iterator[int], stamp: str
) -> Iterator[_Category]:
    own = next(ids)
    spelt_ids, shared = map(b"%d".__mod__, ids), (b"%d" % own, stamp.encode())
    families = [_family(cloze, spelt_ids, *shared) for cloze in category.questions]
    yield _Category(own, parent, category.name, families)
    for child in category.children:
        yield from _categories(child, own, ids, stamp)


def _family(cloze: Cloze, ids: Iterator[bytes], category: bytes, stamp: bytes) -> _Family:
    """The order of the values is that of the slots in question.xml."""
    own, name = next(ids), xml_text(cloze.name)
    children, entries = [], []
    for gap, source in zip(cloze.gaps, cloze.stored_gaps, strict=True):
        answer_ids = list(islice(ids, len(gap.answers)))
        children.append(next(ids))
        values = [category, stamp, name, children[-1], own, b"%d" % gap.weight, source]
        values += answer_ids + _responses(gap.responses)
        if gap.is_choice:
            qtype, answers = "multichoice", list(map(xml_text, gap.answers))
        else:
            qtype, answers = "numerical", ":".join(gap.answers).encode().split(b":")
        entries.append(_question_form(qtype, len(answer_ids)).filled(values + answers))
    mark = b"%d" % sum(gap.weight for gap in cloze.gaps)
    values = [category, stamp, name, own, b"0", mark, cloze.stored]
    values += xml_text(cloze.code), cloze.solution, b",".join(children)
    return _Family(cloze, own, _question_form("multianswer", 0).pieces(values), entries)


@lru_cache(maxsize=4096)
def _responses(responses: tuple[Response, ...]) -> list[bytes]:
    return [text for credit, said in responses for text in (b"%.15g" % credit, xml_text(said))]


@lru_cache(maxsize=256)
def _question_form(qtype: str, answers: int) -> Form[bytes]:
    return xml_form("backup/question.xml", qtype=qtype, count=answers)


def _entries(category: _Category) -> list[bytes]:
    """All clozes, then all first gaps, and so on, so that each compresses against the one before.

    Moodle links them by their ids once it has read them all.
    """
    clozes = (family.entry for family in category.families)
    ranks = zip_longest(*(family.gaps for family in category.families), fillvalue=b"")
    return list(chain(*clozes, *ranks))


def _files(families: Sequence[_Family]) -> Iterator[_File]:
    """Like figures come together, too."""
    for cloze, id, _, _ in families:
        for number, svg in enumerate(cloze.figures, start=1):
            yield _File(id, b"questiontext", number, svg, _sha1(svg))
    for cloze, id, _, _ in families:
        for number, svg in enumerate(cloze.solution_figures, start=1):
            yield _File(id, b"generalfeedback", number, svg, _sha1(svg))


def _file_entries(files: Sequence[_File]) -> list[bytes]:
    form = xml_form("backup/file.xml")
    return [
        form.filled((b"%d" % id, question, area, b"%d" % n, b"%d" % len(svg), sha1.encode()))
        for id, (question, area, n, svg, sha1) in enumerate(files, start=1)
    ]


def _draw_filter(category: _Category) -> str:
    return json.dumps({"questioncategoryid": category.id, "includingsubcategories": 0})


def _sha1(data: bytes) -> str:
    return hashlib.sha1(data, usedforsecurity=False).hexdigest()
