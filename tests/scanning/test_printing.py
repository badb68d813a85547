"""Sheets that are made to be scanned. None of this needs the extra."""

import subprocess
import sys

import pytest

from exgen.storage.box_places import read_layouts
from tests.building.course import exgen
from tests.pdf.pages import page_texts, reader
from tests.scanning.quiz import ADA, ASSIGNMENT, Quiz

WITHOUT_THE_EXTRA = """import sys
sys.modules.update(dict.fromkeys(["cv2", "onnxruntime", "PIL", "pypdfium2", "zxingcpp"]))
from exgen.cli import main
main()"""


def test_the_recorded_boxes_are_where_the_pdf_draws_them(built):
    layout = next(each for each in read_layouts(built / "quiz").values() if each.owner == ADA)
    assert [(box.part, box.page, len(box.rects)) for box in layout.boxes] == [
        ("1a", 1, 1),
        ("1b", 1, 1),
        ("2a", 2, 1),
        ("2b", 2, 5),
    ]
    drawn = []

    def visit(operator, operands, matrix, _):
        if operator == b"S":
            drawn.append((matrix[4] * 25.4 / 72, 297 - matrix[5] * 25.4 / 72))

    reader(built / f"quiz/students/{ADA}.pdf").pages[1].extract_text(visitor_operand_before=visit)
    for rect in (rect for box in layout.boxes_on(2) for rect in box.rects):
        assert pytest.approx((rect.x, rect.y), abs=0.02) in drawn


def test_the_sheet_says_how_to_correct_and_an_exam_asks_for_the_id_on_every_page(built):
    sheet, paper = (
        page_texts(built / name) for name in (f"quiz/students/{ADA}.pdf", "exam/students/A.pdf")
    )
    assert "crossitout" in sheet[0]
    assert ["WriteyourID" in page for page in (*sheet, *paper)] == [False, False, True, True]


def test_building_again_changes_nothing_and_restores_a_lost_record(quiz):
    paths = [quiz.folder / "instructor/boxes.json", quiz.folder / "print.pdf"]
    before = [path.read_bytes() for path in paths]
    quiz.build()
    assert [path.read_bytes() for path in paths] == before
    paths[0].unlink()
    quiz.build()
    assert [path.read_bytes() for path in paths] == before


def test_scanning_can_be_turned_on_after_a_build(tmp_path):
    quiz = Quiz(tmp_path / "quiz")
    quiz.source.write_text(ASSIGNMENT.replace("scan = true", "scan = false"))
    quiz.build()
    assert not read_layouts(quiz.folder)
    said = exgen("scan", quiz.folder, quiz.folder / "print.pdf", exit_code=1).output
    assert "Put `scan = true` under [sheet]" in said
    quiz.edit("scan = false", "scan = true")
    quiz.build()
    assert len(read_layouts(quiz.folder)) == 3


def test_without_the_extra_sheets_are_built_and_scanning_says_how_to_get_it(quiz):
    def run(*words):
        command = [sys.executable, "-c", WITHOUT_THE_EXTRA, *map(str, words)]
        return subprocess.run(command, capture_output=True, text=True)

    out = quiz.course / "fresh"
    assert run("build", quiz.source, "--count", 1, "--format", "sheets", "-o", out).returncode == 0
    refused = run("scan", out, out / "print.pdf")
    assert refused.returncode == 1 and "exgen[scan]" in refused.stderr
