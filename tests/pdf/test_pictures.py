import json
import re
from io import BytesIO

import pypdf
import pytest
import typst

from exgen.drawing import Figure
from exgen.pdf.pictures import picture_data
from exgen.resources import data_folder
from tests.drawing.variants import SVG, views

WORDS = ["middle", "turned", "starts", "ends", '#panic("<&>")']


def places(data):
    """Where each piece of text starts on the page, and which way it runs."""
    source = (
        '#import "/picture.typ": picture\n#set document(title: "A")\n'
        "#set page(width: auto, height: auto, margin: 0pt)\n"
        "#picture(json(bytes(sys.inputs.data)))"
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
        found[text.strip()] = complex(x, y), abs(a) > abs(b)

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
    lifted, (drawn,) = places(data), views(picture)
    dx, dy = map(int, re.findall(r"-?\d+", drawn.get("transform")))
    assert sorted(text.text for text in drawn.iter(f"{SVG}text")) == sorted(WORDS)
    for text in drawn.iter(f"{SVG}text"):
        x, y, is_level = int(text.get("x")), int(text.get("y")), not text.get("transform")
        x, y = (x, y) if is_level else (y, -x)
        anchor = complex(dx + x, picture.height * 10 - dy - y) * data["unit"]
        start, runs_level = lifted[text.text]
        back = (anchor - start) / (1 if is_level else 1j)
        share = {None: 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        assert runs_level == is_level
        assert back.imag == pytest.approx(0, abs=0.1)
        # A letter is about 4 pt wide at this size.
        assert back.real == pytest.approx(share * 4.1 * len(text.text), rel=0.15, abs=0.1)
