"""Reading PDFs back, with a library that had no part in writing them."""

import io
import unicodedata

from pypdf import PdfReader


def reader(pdf):
    return PdfReader(io.BytesIO(pdf if isinstance(pdf, bytes) else pdf.read_bytes()), strict=True)


def page_texts(pdf):
    """Without spaces, and with mathematical italics as ordinary letters."""
    texts = (page.extract_text() for page in reader(pdf).pages)
    return ["".join(unicodedata.normalize("NFKC", text).split()) for text in texts]


def spaced_text(pdf):
    """With one space between words."""
    return " ".join(" ".join(page.extract_text() for page in PdfReader(pdf).pages).split())


def text_of(pdf):
    return "".join(page_texts(pdf))


def tags(pdf):
    """Every element of the structure tree, in reading order."""

    def walk(node):
        yield node
        for child in (kid.get_object() for kid in node["/K"]):
            if isinstance(child, dict) and "/S" in child:
                assert child.raw_get("/P").idnum == node.indirect_reference.idnum
                yield from walk(child)

    return list(walk(reader(pdf).root_object["/StructTreeRoot"]))[1:]
