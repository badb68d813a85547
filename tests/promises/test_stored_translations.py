"""A course in a lecturer's own language, as it was stored. Never rebuild or edit the fixture."""

import shutil
from pathlib import Path

from pypdf import PdfReader

from exgen.translation.own import course_translations
from tests.building.course import exgen
from tests.cli.running import scores, write_csv

FIXTURE = Path(__file__).parents[1] / "fixtures" / "translated-course-3"


def test_the_built_folder_marks_and_gives_feedback_in_its_language(tmp_path):
    folder = shutil.copytree(FIXTURE / "compito", tmp_path / "built")
    answers = write_csv(tmp_path / "a.csv", [["student_id", "1a", "1b"], ["S001", "30", "acciaio"]])
    assert scores(folder, answers) == [5]
    exgen("grade", folder, answers)
    (page, *_) = PdfReader(folder / "results" / "feedback" / "S001.pdf").pages
    text = " ".join(page.extract_text().split())
    assert "Esercizio 1" in text
    assert "I carichi sono solo due." in text


def test_the_catalogue_is_read_whole():
    translations, faults = course_translations(FIXTURE)
    assert faults == []
    assert translations.translator("it").plural("{count} point", "{count} points", 3) == "3 punti"
