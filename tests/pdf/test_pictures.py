import json
from io import BytesIO

import pypdf
import pytest
import typst

from exgen.drawing import Figure
from exgen.pdf.pictures import picture_data
from exgen.resources import data_folder

WORDS = ["middle", "turned", "starts", "ends", '#panic("<&>")']


def places(call, data):
    """Where each piece of text starts on the page, and which way it runs."""
    source = (
        '#import "/picture.typ": picture\n#set document(title: "A")\n'
        "#set page(width: auto, height: auto, margin: 0pt)\n"
        f"#let data = json(bytes(sys.inputs.data))\n#{call}"
    )
    pdf = typst.compile(
        source.encode(),
        root=data_folder("templates") / "pdf",
        sys_inputs={"data": json.dumps(data)},
        ignore_system_fonts=True,
        pdf_standards=["ua-1"],
    )
    found = {}

    def note(text, page, own, *_):
        a, b, _, _, x, y = pypdf.mult(own, page)
        found[text.strip()] = (x, y, abs(a) > abs(b))

    pypdf.PdfReader(BytesIO(pdf)).pages[0].extract_text(visitor_text=note)
    return found


def test_labels_are_searchable_text_where_the_svg_has_them():
    figure = Figure()
    view = figure.view(WORDS[4])
    view.rectangle((0, 0), (2, 1))
    view.dimension((0, 0), (2, 0), "middle", "below")
    view.dimension((0, 0), (0, 1), "turned", "left")
    view.label((2, 1), "starts", "right")
    view.label((0, 1.2), "ends", "left")
    picture = figure.render("A plate")
    data = picture_data(picture)
    assert "<text" not in data["svg"]
    whole = 'image(bytes(data.svg), alt: "A", width: data.size.at(0) * data.unit * 1pt)'
    expected = places(whole, {**data, "svg": picture.svg})
    lifted = places("picture(data)", data)
    for words in WORDS:
        assert lifted[words] == pytest.approx(expected[words], abs=0.3), words
