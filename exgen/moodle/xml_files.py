"""The question bank in Moodle XML, split into files that a stock Moodle accepts."""

from base64 import b64encode
from collections.abc import Iterator

from exgen.moodle.categories import Category
from exgen.moodle.templates import xml_bytes
from grader.errors import InputError

UPLOAD_LIMIT = 2_000_000
"""A little under the 2 MiB that PHP allows unless a site raises it."""


def xml_files(bank: Category) -> Iterator[tuple[str, bytes]]:
    files = list(_packed(bank))
    for number, file in enumerate(files, start=1):
        place = f"{number:0{len(str(len(files)))}}-of-{len(files)}"
        yield "questions.xml" if len(files) == 1 else f"questions-{place}.xml", file


def _packed(bank: Category) -> Iterator[bytes]:
    """Every file names the category of each of its questions, so any order of import works."""
    start, end = xml_bytes("import/quiz.xml").split(b"<questions/>\n")
    file = bytearray(start)
    for path, category in bank.walk():
        heading = unwritten = xml_bytes("import/category.xml", path=path)
        for cloze in category.questions:
            question = xml_bytes("import/cloze.xml", cloze=cloze, base64=_base64)
            if len(file) + len(unwritten) + len(question) + len(end) >= UPLOAD_LIMIT:
                yield bytes(file + end)
                file, unwritten = bytearray(start), heading
            file += unwritten + question
            unwritten = b""
            if len(file) + len(end) >= UPLOAD_LIMIT:
                raise InputError(
                    f'Moodle question "{cloze.name}" is by itself larger than the 2 MB that '
                    "Moodle accepts. Simplify its figures."
                )
    yield bytes(file + end)


def _base64(data: bytes) -> str:
    return b64encode(data).decode("ascii")
