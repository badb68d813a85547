import re
import struct
import zlib
from base64 import b64decode, b64encode
from xml.etree import ElementTree

import pytest

from exgen.drawing import Figure
from grader.errors import InputError
from tests.drawing.variants import SVG, texts

HEAD = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" '


def svg(body):
    return f'{HEAD}viewBox="0 0 40 20">{body}</svg>'.encode()


def png(width=4, height=2, rows=None, note=b"Author\0somebody"):
    def chunk(name, data):
        return (
            struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))
        )

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    pixels = chunk(b"IDAT", zlib.compress(rows or (b"\0" + b"\x80" * width) * height))
    return b"\x89PNG\r\n\x1a\n" + head + chunk(b"tEXt", note) + pixels + chunk(b"IEND", b"")


def jpeg(orientation):
    """Mid-grey, 16 × 8: two blocks, each a zero difference and an end of block."""

    def segment(marker, data):
        return struct.pack(">BBH", 0xFF, marker, len(data) + 2) + data

    exif = b"Exif\0\0MM\0*" + struct.pack(">IHHHIHHI", 8, 1, 0x112, 3, 1, orientation, 0, 0)
    return (
        b"\xff\xd8"
        + segment(0xE1, exif + b"somebody")
        + segment(0xDB, b"\0" + b"\1" * 64)
        + segment(0xC0, struct.pack(">BHHB", 8, 8, 16, 1) + b"\1\x11\0")
        + b"".join(segment(0xC4, bytes([table, 1, *[0] * 16])) for table in (0, 16))
        + segment(0xDA, b"\1\1\0\0\x3f\0")
        + b"\x0f\xff\xd9"
    )


def shown(folder, data, name="picture"):
    (folder / "picture").write_bytes(data)
    figure = Figure(folder=folder)
    view = figure.view()
    view.image(name)
    view.label((50, 25), "$d$ = 20 mm")
    return figure.render("alt")


def embedded(picture):
    image = ElementTree.fromstring(picture.svg).find(f".//{SVG}image")
    return b64decode(image.get("href").partition(",")[2])


@pytest.mark.parametrize(
    ("data", "is_wide"),
    [(png(), True), (jpeg(1), True), (jpeg(6), False), (svg("<desc>somebody</desc>"), True)],
    ids=["png", "jpeg", "turned jpeg", "svg"],
)
def test_a_picture_stands_upright_under_its_labels_without_its_metadata(tmp_path, data, is_wide):
    picture = shown(tmp_path, data)
    assert (picture.width > picture.height) == is_wide
    assert texts(picture) == ["d = 20 mm"]
    assert b"somebody" not in embedded(picture)


@pytest.mark.parametrize(
    "body",
    [
        "<script>outside()</script>",
        '<rect onload="outside()" x:href="outside"/>',
        '<a x:href="javascript:outside()"><circle r="1"/></a>',
        '<use href="outside.svg#a"/>',
        '<foreignObject><img xmlns="http://www.w3.org/1999/xhtml" src="outside"/></foreignObject>',
        '<set attributeName="href" to="outside"/>',
        '<filter><feImage href="outside"/></filter>',
        '<rect fill="url(outside#a)" style="stroke:URL( outside );mask:u\\72l(outside)"/>',
        '<style>@import "outside";@font-face{src:url(outside)}a{cursor:url(outside)}</style>',
        '<style>rect{mask:image-set("outside" 1x)}@media print{a{fill:outside}}</style>',
        '<?xml-stylesheet href="outside"?><g xml:base="outside"/>',
    ],
)
def test_scripts_and_links_never_get_through(tmp_path, body):
    cleaned = embedded(shown(tmp_path, svg(body + '<path d="M0 0h9"/>')))
    assert b"outside" not in cleaned
    assert b'<path d="M0 0h9"' in cleaned


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_editors_drawing_keeps_its_looks(tmp_path, encoding):
    inner = b64encode(png()).decode()
    source = (
        '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">\r\n'
        f'{HEAD}width="4cm" height="20mm">'
        f"<style>/* a */.a{{fill:url(#g);stroke:rgb(1,2,3)}}</style>"
        '<linearGradient id="g"/><path id="p" class="a" transform="rotate(30) scale(2)"/>'
        f'<use x:href="#p"/><text>Ø <a>20</a> mm</text>'
        f'<image x:href="data:image/png;base64,{inner}"/>'
        "</svg>"
    )
    cleaned = embedded(shown(tmp_path, source.encode(encoding))).decode()
    for kept in (".a{fill:url(#g);stroke:rgb(1,2,3)}", "rotate(30) scale(2)", 'href="#p"', "data:"):
        assert kept in cleaned
    assert "Ø 20 mm" in re.sub("<.*?>", "", cleaned)


DOUBLING = "".join(f'<g id="n{i + 1}">' + f'<use href="#n{i}"/>' * 2 + "</g>" for i in range(30))
REFUSED = {
    "entity": (b'<!DOCTYPE svg [<!ENTITY a "aa">]>' + svg("&a;"), "entities"),
    "file entity": (b'<!DOCTYPE svg [<!ENTITY a SYSTEM "picture">]>' + svg("&a;"), "entities"),
    "use bomb": (svg(f'<path id="n0"/>{DOUBLING}'), "too many parts"),
    "use loop": (svg('<g id="a"><use href="#a"/></g>'), "too many parts"),
    "nesting": (svg("<g>" * 5000 + "</g>" * 5000), "too many parts"),
    "linked picture": (svg('<image href="other.png"/>'), "links to another picture"),
    "nested svg": (svg('<image href="data:image/svg+xml;base64,PHN2Zy8+"/>'), "Embed that as PNG"),
    "no size": (b"<svg/>", "no viewBox"),
    "pixel bomb": (png(60_000, 60_000, b"\0"), "60000 × 60000 pixels"),
    "zip bomb": (png(rows=bytes(3_000_000)), "damaged"),
    "short png": (png()[:-20], "cut short"),
    "short jpeg": (jpeg(1)[:-2], "cut short"),
    "heavy": (svg(f'<path d="M0 0{"h1" * 130_000}"/>'), "limit is 250 kB"),
    "cmyk": (jpeg(1).replace(b"\x10\1\1\x11", b"\x10\4\1\x11"), "CMYK"),
    "gif": (b"GIF89a\1\0", "not a PNG, JPEG"),
    "html": (b"<html/>", "not a PNG, JPEG"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_a_bad_picture_is_refused_by_name(tmp_path, kind):
    data, message = REFUSED[kind]
    with pytest.raises(InputError, match=f"picture: .*{message}"):
        shown(tmp_path, data)


@pytest.mark.parametrize(("name", "message"), [("../a.png", "outside"), ("b.png", "no picture")])
def test_a_picture_must_be_in_the_problems_folder(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        shown(tmp_path, png(), name)
