"""The ticks under pictures are read like any others."""

from tests.scanning.quiz import ADA, Quiz, need_the_extra

need_the_extra()

ASSIGNMENT = """title = "Pictures"
[sheet]
scan = true
[moodle]
variants = 1
[[problem]]
id = "inclined-plane"
parts = ["a", "b"]
[[problem]]
id = "overhang-deflection"
parts = ["a"]
"""


def test_ticks_under_pictures_are_read(tmp_path):
    quiz = Quiz(tmp_path / "quiz")
    quiz.source.write_text(ASSIGNMENT, encoding="utf-8")
    quiz.build()
    assert quiz.scan(quiz.pdf(quiz.pages(ADA)))["boxes"] == quiz.accepted(ADA)
