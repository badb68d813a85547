"""An author's picture reaches every output, and is stored once."""

import re
from base64 import b64decode
from zipfile import ZipFile

import pypdf
from click.testing import CliRunner

from exgen.cli import main
from exgen.storage.archive import ARCHIVE_NAME, Archive
from tests.drawing.test_images import jpeg

PROBLEM = """
from exgen import Problem, between

problem = Problem("rod", "Rod")
P = problem.given("P", between(5, 40, 0.25, "kN"))
A = problem.given("A", between(200, 900, 10, "mm^2"))
problem.ask("sigma", P / A, "MPa", "Stress")

@problem.figure("A rod.")
def draw(figure, v):
    view = figure.view()
    view.image("rod.jpg")
    view.force((50, 25), "down", P)
    view.label((0, 0), A)
"""


def test_a_picture_reaches_the_pdf_moodle_and_the_archive(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "rod").mkdir()
    for name, data in {
        "rod/problem.py": PROBLEM.encode(),
        "rod/statement.md": b"A rod.",
        "rod/rod.jpg": jpeg(1),
        "hw.toml": b'title="A"\nseed="a"\n[moodle]\nvariants=3\n[[problem]]\npath = "rod"\n',
    }.items():
        (tmp_path / name).write_bytes(data)
    result = CliRunner().invoke(main, ["build", "hw.toml", "--count", "2", "-o", "out"])
    assert result.exit_code == 0, result.output

    page = pypdf.PdfReader(next(tmp_path.glob("out/**/print.pdf"))).pages[0]
    assert len(page.images.keys()) == 1
    assert re.search(r"= [\d.]+ kN", page.extract_text())

    xml = "".join(f.read_text(encoding="utf-8") for f in tmp_path.glob("out/**/*.xml"))
    figures = [b64decode(data) for data in re.findall(r'encoding="base64">([^<]+)', xml)]
    assert len(figures) == 3
    assert all(b"data:image/jpeg" in figure and b" kN" in figure for figure in figures)

    with ZipFile(tmp_path / "out" / ARCHIVE_NAME) as stored, Archive(tmp_path / "out") as archive:
        assert sum(b"data:image/jpeg" in stored.read(name) for name in stored.namelist()) == 1
        codes = [name[:-5] for name in stored.namelist() if name.endswith(".json")][1:]
        assert len(codes) >= 2
        assert all("data:image/jpeg" in archive.question(code).figure.svg for code in codes)
