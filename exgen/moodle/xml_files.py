"""The question bank in Moodle XML, split into files that a stock Moodle accepts."""

from binascii import b2a_base64
from collections.abc import Iterator
from functools import lru_cache

from exgen.moodle.categories import Category
from exgen.moodle.cloze import Cloze
from exgen.moodle.templates import Form, xml_bytes, xml_form, xml_text
from grader.errors import InputError

UPLOAD_LIMIT = 2_000_000
"""A little under the 2 MiB that PHP allows unless a site raises it."""


def xml_files(bank: Category) -> Iterator[tuple[str, bytes]]:
    files = list(_packed(bank))
    for number, file in enumerate(files, start=1):
        place = f"{number:0{len(str(len(files)))}}-of-{len(files)}"
        name = "questions.xml" if len(files) == 1 else f"questions-{place}.xml"
        yield name, b"".join(file)


def _packed(bank: Category) -> Iterator[list[bytes]]:
    """Every file names the category of each of its questions, so any order of import works."""
    start, end = xml_bytes("import/quiz.xml").split(b"<questions/>\n")
    file, size = [start], len(start + end)
    for path, category in bank.walk():
        heading = unwritten = xml_bytes("import/category.xml", path=path)
        for cloze in category.questions:
            question = _question(cloze)
            length = sum(map(len, question))
            if size + len(unwritten) + length >= UPLOAD_LIMIT:
                yield [*file, end]
                file, size, unwritten = [start], len(start + end), heading
            file += unwritten, *question
            size += len(unwritten) + length
            unwritten = b""
            if size >= UPLOAD_LIMIT:
                raise InputError(
                    f'Moodle question "{cloze.name}" is by itself larger than the 2 MB that '
                    "Moodle accepts. Simplify its figures."
                )
    yield [*file, end]


def _question(cloze: Cloze) -> list[bytes]:
    """In pieces, most of which are shared."""
    values = [xml_text(cloze.name), xml_text(cloze.code), cloze.imported, cloze.solution]
    values += [b2a_base64(svg, newline=False) for svg in (*cloze.figures, *cloze.solution_figures)]
    return _form(len(cloze.figures), len(cloze.solution_figures)).pieces(values)


@lru_cache(maxsize=64)
def _form(figures: int, solution_figures: int) -> Form[bytes]:
    return xml_form("import/cloze.xml", figures=figures, solution_figures=solution_figures)
