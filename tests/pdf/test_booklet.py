"""Users' words that look like a PDF's own syntax."""

import io
import json

import pytest
import typst

from exgen.pdf.booklet import Booklet
from tests.pdf.pages import reader, tags

SHEET = """
#set document(title: sys.inputs.words)
#heading(sys.inputs.words)
#figure(rect(), alt: sys.inputs.words)
#link("https://example.edu/" + sys.inputs.words)[Hand in]
#table(columns: 2, table.header[a][b], [1], [2])
"""


@pytest.mark.parametrize(
    "words",
    [
        "Hand in at 2040 0 Rue X",
        "3 0 R /StructParent 1 /Type/Metadata",
        "(a (nested) 9999 0 R) 9999 0 R",
        "a) 9999 0 R (",
        "9999 0 R \\",
        "U1x0y0",
        "[(U1x0y0)",
        "a\nstream\n9999 0 R\nendobj\nstartxref",
        "a\0b\1c 9999 0 R",
        "Zoë 9999 0 R",
    ],
    ids=json.dumps,
)
def test_words_are_joined_unchanged(words):
    sheet = typst.compile(SHEET.encode(), sys_inputs={"words": words}, ignore_system_fonts=True)
    file = io.BytesIO()
    booklet = Booklet(file, words, "en")
    for _ in range(2):
        booklet.add(sheet, words)
    booklet.finish()

    joined = file.getvalue()
    assert [tag["/Alt"] for tag in tags(joined) if "/Alt" in tag] == [words] * 2
    links = [page["/Annots"][0].get_object()["/A"]["/URI"] for page in reader(joined).pages[::2]]
    assert links == [reader(sheet).pages[0]["/Annots"][0].get_object()["/A"]["/URI"]] * 2
    ids = [tag["/ID"] for tag in tags(joined) if "/ID" in tag]
    headed = [id for tag in tags(joined) for id in _headers(tag)]
    assert len(set(ids)) == 4
    assert headed == ids


def _headers(tag):
    return [id for each in tag.get("/A", ()) for id in each.get_object().get("/Headers", ())]
