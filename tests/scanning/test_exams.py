"""Exams in versions, where each page has a handwritten id."""

import pytest

from exgen.scanning import confirm_student, read_scans
from grader.errors import InputError
from tests.scanning.quiz import ADA, BO, CY, need_the_extra

need_the_extra()


def test_pages_go_to_the_students_whose_ids_they_have(exam):
    ada, bo = exam.pages("B", student_id=ADA), exam.pages("B", student_id=BO, seed=1)
    spare = exam.folder / "students/A.pdf"
    found = exam.scan(exam.pdf([bo[1], ada[0], bo[0], ada[1]]), spare)
    assert found["boxes"] == exam.accepted("B", ADA) | exam.accepted("B", BO)
    assert exam.exported() == {ADA: 20, BO: 20}


@pytest.mark.parametrize(("written", "offered"), [("", ""), ("20264798", CY)])
def test_a_person_confirms_an_id_that_is_missing_or_not_in_the_list(exam, written, offered):
    pages = [exam.pages("A", student_id=CY)[0], exam.pages("A", student_id=written)[1]]
    found = exam.scan(exam.pdf(pages))
    assert found["boxes"][None, "2a"][1] == "review"
    assert exam.exported(exit_code=3) == {}
    assert "the id on pile.pdf, page 2 awaits review" in exam.graded
    ((page, box),) = read_scans(exam.folder).to_review()
    assert box.text == offered
    with pytest.raises(InputError, match="not in the class list"):
        confirm_student(exam.folder, page.id, "123")
    confirm_student(exam.folder, page.id, CY)
    assert exam.exported() == {CY: 20}
    exam.scan(exam.pdf([pages[1].rotate(179, fillcolor=255)], "again.pdf"))
    assert not read_scans(exam.folder).to_review()
    assert exam.exported() == {CY: 20}


def test_two_papers_with_one_id_are_both_shown(exam):
    pages = [exam.pages("A", student_id=ADA, seed=seed)[0] for seed in (0, 1)]
    found = exam.scan(exam.pdf(pages))
    assert {reading["student_id"] for reading in found["readings"]} == {None}
    one, other = read_scans(exam.folder).pages
    confirm_student(exam.folder, one.id, ADA)
    with pytest.raises(InputError, match="already has page 1"):
        confirm_student(exam.folder, other.id, ADA)
    record = confirm_student(exam.folder, other.id, BO)
    assert [page.student_id for page in record.pages] == [ADA, BO]


def test_pages_of_two_versions_with_one_id_are_both_shown(exam):
    pages = [exam.pages("A", student_id=ADA)[0], exam.pages("B", student_id=ADA)[1]]
    assert {reading["student_id"] for reading in exam.scan(exam.pdf(pages))["readings"]} == {None}
