"""The kinds of file that people have, and those that are refused."""

import shutil
import struct
import zlib

import pytest
from pypdf import PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, NameObject

from exgen.scanning import read_scans
from tests.building.course import exgen
from tests.scanning.quiz import ADA, BO, need_the_extra

need_the_extra()

from numpy.random import default_rng  # noqa: E402
from PIL import Image, ImageFilter  # noqa: E402

from benchmarks.scanning.spoiling import DEVICES, blank_back, grey_copy  # noqa: E402
from exgen.scanning.pages import files  # noqa: E402
from exgen.storage.box_places import read_layouts  # noqa: E402


def second_page(quiz, owner=ADA):
    return {place: read for place, read in quiz.accepted(owner).items() if place[1][0] == "2"}


@pytest.mark.parametrize("name", DEVICES)
def test_a_spoiled_page_is_read(quiz, name):
    device = DEVICES[name]
    path = quiz.course / f"scan{device.suffix}"
    device.spoil(quiz.pages(ADA, dpi=device.dpi)[1], default_rng(1)).save(
        path, resolution=device.dpi
    )
    assert quiz.scan(path)["boxes"] == second_page(quiz)


def transparent(page):
    picture = Image.new("RGBA", page.size)
    picture.putalpha(page.point(lambda value: 255 - value))
    return picture


def stapled(page):
    page.paste(255, (0, 0, 150, 150))
    return grey_copy(page, default_rng(2))


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("IMG_1.HEIC", lambda page: page.convert("RGB").rotate(90, expand=True)),
        ("transparent.png", transparent),
        ("16 bits.tif", lambda page: page.convert("I").point(lambda v: v * 257).convert("I;16")),
        ("cmyk.jpg", lambda page: page.convert("CMYK")),
        ("dithered.tif", lambda page: page.convert("1")),
        ("torn corner.png", stapled),
        ("A4 cut to Letter.png", lambda page: page.crop((0, 0, page.width, 11 * 200))),
        ("sent by a messenger.jpg", lambda page: page.resize((990, 1400), Image.Resampling.BOX)),
        ("blurred.jpg", lambda page: page.filter(ImageFilter.GaussianBlur(1.8))),
    ],
)
def test_other_pictures_are_read(quiz, name, change):
    change(quiz.pages(ADA)[1]).save(path := quiz.course / name)
    assert quiz.scan(path)["boxes"] == second_page(quiz)


def test_two_pages_side_by_side(quiz):
    one, other = quiz.pages(ADA)[1], quiz.pages(BO)[1]
    both = Image.new("L", (2 * one.width, one.height))
    both.paste(one)
    both.paste(other, (one.width, 0))
    assert quiz.scan(quiz.pdf([both]))["boxes"] == second_page(quiz) | second_page(quiz, BO)


def test_a_folder_with_a_tiff_of_many_pages_and_blank_backs(quiz):
    first, second = quiz.pages(ADA)
    back = blank_back(first, default_rng(0))
    (folder := quiz.course / "scans").mkdir()
    first.save(folder / "pile.TIFF", save_all=True, append_images=[back, second, back])
    (folder / "Thumbs.db").write_bytes(b"1")
    (folder / "._pile.TIFF").write_bytes(b"1")
    found = quiz.scan(folder)
    assert found["boxes"] == quiz.accepted(ADA)
    assert "Pages: 2 read, 2 blank, 0 not used." in found["said"]


def test_a_tablet_keeps_its_writing_as_annotations(quiz):
    layout = next(each for each in read_layouts(quiz.folder).values() if each.owner == ADA)
    typed, drawn = (box.rects[0] for box in layout.boxes_on(1))

    def points(box, *places):
        mm = (length for x, y in places for length in (box.x + x, 297 - box.y - y))
        return ArrayObject(FloatObject(length * 72 / 25.4) for length in mm)

    strokes = [points(drawn, (5, 6), (8, 6)), points(drawn, (10, 3), (14, 3), (11.5, 9))]
    ink = {
        "/Subtype": NameObject("/Ink"),
        "/Rect": points(drawn, (0, 12), (52, 0)),
        "/C": ArrayObject(map(FloatObject, (0, 0, 0.6))),
        "/Border": ArrayObject(map(FloatObject, (0, 0, 1.2))),
        "/InkList": ArrayObject(strokes),
    }
    pdf = PdfWriter(clone_from=quiz.folder / "students" / f"{ADA}.pdf")
    pdf.add_annotation(0, DictionaryObject({NameObject(name): ink[name] for name in ink}))
    rect = points(typed, (4, 10), (40, 2))
    pdf.add_annotation(1, FreeText(text="123.4", rect=rect, border_color=None))
    pdf.write(path := quiz.course / "tablet.pdf")
    found = quiz.scan(path)
    assert found["boxes"][ADA, "1b"][0] == "-7"
    assert "tablet.pdf, page 2: This page has typed notes that exgen cannot draw" in found["said"]


def test_pages_that_cannot_be_read_are_named(quiz):
    first, second = quiz.pages(ADA)
    first.crop((200, 200, 1400, 1600)).save(quiz.course / "no codes.png")
    second.crop((0, 0, 800, 1200)).save(quiz.course / "one code.png")
    second.save(cut := quiz.course / "cut short.jpg")
    cut.write_bytes(cut.read_bytes()[:9000])
    found = quiz.scan(quiz.course / "no codes.png", quiz.course / "one code.png", cut)
    assert [page["kind"] for page in found["rejected"]] == ["unreadable"] * 3
    assert "no codes.png: No corner code was found." in found["said"]
    assert f"one code.png: This is page 2 of {ADA} (Ada Sample), but" in found["said"]
    assert "cut short.jpg: This page of the file is damaged." in found["said"]


def vast_png(path):
    Image.new("1", (1, 1)).save(path, "PNG")
    data, header = path.read_bytes(), b"IHDR" + struct.pack(">IIBBBBB", 9000, 9000, 1, 0, 0, 0, 0)
    path.write_bytes(data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:])


def pdf_of(pages, password=None):
    def write(path):
        pdf = PdfWriter()
        for _ in range(pages):
            pdf.add_blank_page(595, 842)
        if password:
            pdf.encrypt(password)
        pdf.write(path)

    return write


@pytest.mark.parametrize(
    ("write", "message"),
    [
        (lambda path: None, "there is no such file"),
        (lambda path: path.write_bytes(b""), "this is not a PDF, TIFF"),
        (lambda path: path.write_bytes(b"PK\3\4"), "unpack it first"),
        (lambda path: path.write_bytes(b"%PDF-1.7\n1 0 obj"), "this PDF is damaged"),
        (pdf_of(1, "secret"), "needs a password"),
        (pdf_of(5001), "more than 5000 pages"),
        (vast_png, "limit of 60 million pixels"),
        (lambda path: Image.new("1", (8000, 8000)).save(path, "PDF"), "limit of 60 million pixels"),
        (lambda path: path.mkdir(), "no PDF, TIFF, JPEG, PNG or HEIC file in this folder"),
    ],
)
def test_a_file_that_cannot_be_used_stops_the_run(quiz, write, message):
    write(path := quiz.course / "bad")
    good = quiz.folder / "students" / f"{ADA}.pdf"
    said = exgen("scan", quiz.folder, good, path, exit_code=1).output
    assert f"{path}: " in said and message in said
    assert not read_scans(quiz.folder).pages


def test_a_file_of_too_many_bytes_is_refused(quiz, monkeypatch):
    monkeypatch.setattr(files, "MOST_BYTES", 1000)
    path = shutil.copy(quiz.folder / "print.pdf", quiz.course)
    assert "larger than the limit" in exgen("scan", quiz.folder, path, exit_code=1).output
