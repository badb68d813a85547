"""The table of a diagram is read like any other boxes."""

from tests.scanning.quiz import ADA, Quiz, need_the_extra

need_the_extra()

ASSIGNMENT = """title = "Beam"
[sheet]
scan = true
[moodle]
variants = 1
[[problem]]
id = "beam-diagrams"
given = { layout = "simple + uniform AB + force C + peak AB" }
"""


def test_every_value_and_shape_is_read(tmp_path):
    quiz = Quiz(tmp_path / "quiz")
    quiz.source.write_text(ASSIGNMENT, encoding="utf-8")
    quiz.build()
    found = quiz.scan(quiz.pdf(quiz.pages(ADA)))
    assert len(found["boxes"]) == 22
    assert found["boxes"] == quiz.accepted(ADA)
