"""Scans on the desk: dropping them, checking their readings, and what is kept back meanwhile."""

import json
from io import BytesIO
from zipfile import ZipFile

import pytest

from exgen.scanning import read_scans
from tests.cli.running import rows_of, run
from tests.desk.paper import BATCH, PaperDesk
from tests.scanning.quiz import ADA, BO, CY, need_the_extra
from tests.site.homework import text_of

need_the_extra()


@pytest.fixture
def desk(tmp_path, tmp_path_factory):
    return PaperDesk(tmp_path / "course", tmp_path_factory.getbasetemp())


def pdf_contents(data):
    """Its text, and how many pictures it has."""
    import pypdfium2 as pdfium

    pages = list(pdfium.PdfDocument(data))
    text = " ".join(" ".join(page.get_textpage().get_text_range().split()) for page in pages)
    return text, sum(len([*page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE])]) for page in pages)


def totals(desk):
    desk.do("totals/write")
    return {row["student_id"]: row["total (%)"] for row in rows_of(desk.course / "total.csv")}


def test_a_mark_that_awaits_review_is_in_no_file_until_it_is_confirmed(desk):
    quiz = desk.quiz
    desk.scan("quiz", quiz.pages(ADA, {"2a": "7654"}) + quiz.pages(BO))
    review = desk.get("a/quiz/review")
    assert 'value="7654"' in review.text
    assert quiz.right(ADA)["2a"] not in text_of(review)
    assert "lose marks" not in text_of(review)

    desk.do("a/quiz/mark", feedback="marks")
    assert text_of(desk.get("a/quiz/marks")).count("Action needed") == 1
    assert totals(desk) == {ADA: "", BO: "100", CY: "0"}
    exports = [*(desk.course / "gradebooks").iterdir(), *quiz.folder.glob("results/*.csv")]
    assert [path.name for path in exports if ADA in path.read_text("utf-8")] == ["grades.csv"]
    assert rows_of(quiz.folder / "results/grades.csv")[0]["score"] == ""
    assert [path.stem for path in quiz.folder.glob("results/feedback/*")] == [BO]
    printed = json.loads(run("grade", quiz.folder, "--csv-only", "--json", code=3).stdout)
    assert [student["score"] for student in printed["students"]] == [None, 20, 0]

    ((page, _),) = desk.to_review("quiz")
    assert desk.confirm("quiz", page, "2a", "7654") == {"text": "7654", "left": 0, "warning": ""}
    assert totals(desk)[ADA] == "75"


def test_a_reviewers_slips_are_caught(desk):
    desk.scan("quiz", desk.quiz.pages(ADA, {"2a": "7654"})[1:])
    ((page, _),) = desk.to_review("quiz")
    assert "Check your typing" in desk.confirm("quiz", page, "2a", "76..54")["warning"]
    assert "meanwhile" in desk.confirm("quiz", page, "2a", "1", was="7654")["error"]
    assert desk.confirm("quiz", page, "2a", "76.54", was="76..54")["warning"] == ""
    assert "Type the letter" in desk.confirm("quiz", page, "2b", "7")["error"]
    assert desk.confirm("quiz", page, "2b", "b")["text"] == "B"
    assert 'value="76.54"' in desk.get("a/quiz/review?checked=1").text


def test_nobody_gets_zero_while_an_exams_page_may_be_theirs(desk):
    exam = desk.exam
    desk.scan("exam", exam.pages("A", student_id=ADA) + exam.pages("B"))
    while owed := [page for page, box in desk.to_review("exam") if box.text == ADA]:
        desk.confirm("exam", owed[0], "id", ADA)
    desk.do("a/exam/mark", feedback="none")
    assert totals(desk) == {ADA: "100", BO: "", CY: ""}
    assert "Whose is each page?" in text_of(desk.get("a/exam/review"))
    for page in [page for page, box in desk.to_review("exam") if box.part == "id"]:
        assert "not in the class list" in desk.confirm("exam", page, "id", "999")["error"]
        assert desk.confirm("exam", page, "id", BO)["text"] == BO
    assert totals(desk) == {ADA: "100", BO: "100", CY: "0"}


def test_pages_that_are_missing_or_not_used_are_named_with_a_cure(desk):
    from PIL import Image

    noise = Image.effect_noise((800, 1100), 90)
    desk.scan("quiz", [desk.quiz.pages(ADA)[0], desk.exam.pages("A")[0], noise], "Köpfe/CON.PDF")
    shown = text_of(desk.get("a/quiz/scans"))
    assert "Page 2 of Ada Sample It has the boxes for 2a, 2b" in shown
    assert "scan CON.pdf, page 2 Another assignment" in shown
    assert "Drop it into the assignment that it belongs to." in shown
    assert "scan CON.pdf, page 3 Unreadable" in shown
    assert "Bo Sample" in shown.partition("Students with no page")[2]
    rejected = [page.id for page in read_scans(desk.quiz.folder).rejected]
    assert desk.get(f"a/quiz/scans/picture?page={rejected[0]}").content.startswith(b"\xff\xd8")
    desk.do("a/quiz/scans/discard", page=rejected)
    desk.do("a/quiz/scans/blank", id=ADA, number=2)
    assert "Missing pages" not in text_of(desk.get("a/quiz/scans"))
    assert not read_scans(desk.quiz.folder).rejected
    assert desk.quiz.exported() == {ADA: 10}

    assert "scanned.csv" not in text_of(desk.get("a/quiz/answers"))
    assert "error" in desk.post("a/quiz/take-out", answers="scanned.csv")
    assert (desk.quiz.folder / "handed-in/scanned.csv").exists()


def test_a_bad_file_is_refused_by_name_and_leaves_nothing(desk):
    assert "limit of 1 GB" in desk.piece("quiz", "huge.pdf", b"%PDF-", 5 * 10**9)["error"]
    assert "pile.zip is not a scan" in desk.piece("quiz", "pile.zip", b"PK", 2)["error"]
    assert "is empty" in desk.piece("quiz", "a.pdf", b"", 0)["error"]
    desk.piece("quiz", "a.pdf", b"%PDF-", 20)
    assert "did not arrive" in desk.post("a/quiz/scans/read", batch=BATCH)["error"]
    assert "did not arrive" in desk.piece("quiz", "a.pdf", b"rest", 20, offset=16)["error"]
    desk.piece("quiz", "a.pdf", b"%PDF-", 5)
    error = desk.post("a/quiz/scans/read", batch=BATCH)["error"]
    assert error.startswith("Quiz 1: a.pdf: this PDF is damaged")
    assert "error" in desk.post("a/quiz/scans/cancel", batch="../../instructor")
    assert not [path for path in desk.quiz.folder.glob("scans/**/*") if path.is_file()]


def test_without_the_extra_the_desk_says_how_to_get_it(desk, monkeypatch):
    monkeypatch.setattr("exgen.scanning.extra.find_spec", lambda name: None)
    assert "pip install" in text_of(desk.get("a/quiz/answers"))
    assert "pip install" in desk.piece("quiz", "a.pdf", b"%PDF-", 5)["error"]


def test_sheets_without_codes_say_how_to_get_them(built):
    assert "cannot be scanned" in built.drop("a/hw1/drop", "pile.pdf", b"%PDF-")["error"]
    built.set("hw1", "sheet.scan", "true")
    built.do("a/hw1/build")
    assert "Drop the scans here" in text_of(built.get("a/hw1/answers"))


@pytest.mark.parametrize(("answers", "is_scanned"), [("paper", True), ("online", False)])
def test_a_new_assignment_for_paper_can_be_scanned(lecturer, answers, is_scanned):
    lecturer.do("new", title="Quiz", answers=answers)
    assert ("scan = true" in lecturer.text("quiz.toml")) == is_scanned


def test_each_student_gets_back_their_own_pages_with_the_marks(desk):
    quiz = desk.quiz
    desk.scan("quiz", quiz.pages(ADA, {"2a": ""}) + quiz.pages(BO)[:1])
    desk.do("a/quiz/scans/blank", id=BO, number=2)
    desk.drop("a/quiz/drop", "typed in.csv", f"student_id,1a\n{CY},5\n")
    assert desk.get(f"a/quiz/student?id={ADA}").text.count("Scanned page") == 2
    desk.do("a/quiz/settle", id=ADA, part="2a", points="2", reason="The moment is right.")
    desk.do("a/quiz/mark", feedback="marks")
    feedback = {path.stem: path.read_bytes() for path in quiz.folder.glob("results/feedback/*")}
    assert {id: pdf_contents(pdf)[1] for id, pdf in feedback.items()} == {ADA: 2, BO: 1, CY: 0}
    text = pdf_contents(feedback[ADA])[0]
    assert "17 of 20" in text
    assert text.count("The moment is right.") == text.count("2 of 5") == 2
    for page in read_scans(quiz.folder).pages:
        jpeg = (quiz.folder / f"scans/pages/{page.id}.jpg").read_bytes()
        assert [id for id, pdf in feedback.items() if jpeg[-2000:] in pdf] == [page.student_id]

    worksheet = f"Identifier,Full name,ID number\nParticipant 71,Ada Sample,{ADA}\n"
    desk.drop("a/quiz/worksheet", "grades.csv", worksheet)
    with ZipFile(BytesIO((quiz.folder / "handout/moodle-feedback.zip").read_bytes())) as zip:
        assert [zip.read(name) for name in zip.namelist()] == [feedback[ADA]]
