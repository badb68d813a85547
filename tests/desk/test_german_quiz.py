"""A German quiz goes from the desk to paper, and comes back as scans with decimal commas."""

import re

from tests.cli.running import rows_of
from tests.desk.paper import PaperDesk
from tests.pdf.pages import spaced_text
from tests.scanning.quiz import ADA, ASSIGNMENT, BO, Quiz, need_the_extra

need_the_extra()

ENGLISH = re.compile(
    r"\b(the|of|and|is|your?|with|for|page|answers?|points?|marks?|question|correct|right|wrong"
    r"|beam|area|stress|write|sheet|total|solution)\b",
    re.IGNORECASE,
)


def test_no_english_reaches_a_student(tmp_path, tmp_path_factory):
    desk = PaperDesk(tmp_path / "course", tmp_path_factory.getbasetemp())
    desk.write("probe.toml", ASSIGNMENT.replace("Quiz 1", "Probe"))
    assert "error" not in desk.set("probe", "language", "de")
    desk.do("a/probe/build")
    quiz = Quiz(desk.course / "probe")
    written = {
        id: {part: text.replace(".", ",") for part, text in quiz.right(id).items()}
        for id in (ADA, BO)
    }
    assert any("," in text for text in written[BO].values())
    written[ADA]["2a"] = "76,54"

    desk.scan("probe", quiz.pages(ADA, written[ADA]) + quiz.pages(BO, written[BO]))
    ((page, box),) = desk.to_review("probe")
    assert box.text == "76,54"
    desk.confirm("probe", page, "2a", box.text)
    desk.do("a/probe/mark", feedback="solutions")

    scores = {
        row["student_id"]: row["score"] for row in rows_of(quiz.folder / "results/grades.csv")
    }
    assert (scores[ADA], scores[BO]) == ("15", "20")
    for pdf in (f"students/{ADA}.pdf", f"results/feedback/{ADA}.pdf", f"results/feedback/{BO}.pdf"):
        text = spaced_text(quiz.folder / pdf)
        assert "Stütze mit T-Querschnitt" in text
        assert ENGLISH.findall(text) == []
