"""From paper to marks: what is kept back, and what releases it."""

import pytest

from exgen.scanning import (
    box_picture,
    confirm_reading,
    count_as_blank,
    discard_page,
    page_picture,
    read_scans,
    scan_files,
)
from grader.errors import InputError
from tests.building.course import exgen
from tests.scanning.quiz import ADA, BO, CY, need_the_extra

need_the_extra()


def test_a_shuffled_pile_is_read_and_marked(quiz):
    ada, bo = quiz.pages(ADA), quiz.pages(BO, {"2a": ""})
    found = quiz.scan(quiz.pdf([bo[1], ada[0].rotate(180), bo[0], ada[1]]))
    assert found["boxes"] == quiz.accepted(ADA) | quiz.accepted(BO) | {(BO, "2a"): ("", "blank")}
    assert list(found["readings"][0]) == ["student_id", "part", "text", "status"]
    assert f"There is no page yet for {CY} (Cy Sample)." in found["said"]
    assert quiz.exported() == {ADA: 20, BO: 15}


def test_a_reading_that_loses_marks_keeps_them_back_until_it_is_confirmed(quiz):
    found = quiz.scan(quiz.pdf(quiz.pages(ADA, {"2a": "7654"}) + quiz.pages(BO)))
    assert found["boxes"][ADA, "2a"] == ("7654", "review")
    assert quiz.exported(exit_code=3) == {BO: 20}
    assert "Review them on the desk" in quiz.graded
    ((page, box),) = read_scans(quiz.folder).to_review()
    assert box.reason == "This reading would lose marks."
    assert not confirm_reading(quiz.folder, page.id, "2a", "7654").to_review()
    assert quiz.exported() == {ADA: 15, BO: 20}
    confirm_reading(quiz.folder, page.id, "2a", f"{quiz.right(ADA)['2a']} kN")
    assert quiz.exported() == {ADA: 20, BO: 20}


def test_an_override_settles_a_reading_without_the_desk(quiz):
    quiz.scan(quiz.pdf(quiz.pages(ADA, {"2a": "7654"})))
    quiz.override(f"{ADA},2a,,{quiz.right(ADA)['2a']},Read from the paper")
    assert quiz.exported() == {ADA: 20}


def test_a_missing_page_gives_no_mark_until_it_comes_or_is_counted_as_blank(quiz):
    ada, bo = quiz.pages(ADA), quiz.pages(BO)
    found = quiz.scan(quiz.pdf([ada[0], bo[1]]))
    assert found["missing"] == [{"student_id": ADA, "page": 2}, {"student_id": BO, "page": 1}]
    assert f"Page 2 of {ADA} (Ada Sample) is missing" in found["said"]
    assert quiz.exported(exit_code=3) == {}
    quiz.scan(quiz.pdf([ada[1]], "found later.pdf"))
    count_as_blank(quiz.folder, BO, 1)
    assert quiz.exported() == {ADA: 20, BO: 10}


def test_scanning_again_changes_nothing_and_keeps_a_correction(quiz):
    pages = quiz.pages(ADA, {"2a": "7654"})
    first = quiz.scan(pile := quiz.pdf(pages))
    assert quiz.scan(pile, pile)["readings"] == first["readings"]
    ((page, _),) = read_scans(quiz.folder).to_review()
    confirm_reading(quiz.folder, page.id, "2a", "7.654")
    again = quiz.pdf([page.rotate(181, fillcolor=255) for page in pages], "again.pdf")
    found = quiz.scan(again, quiz.folder / "students" / f"{ADA}.pdf")
    assert found["boxes"] == quiz.accepted(ADA) | {(ADA, "2a"): ("7.654", "accepted")}
    assert len(list((quiz.folder / "scans/pages").iterdir())) == 2
    assert quiz.exported() == {ADA: 15}
    assert "more than once" not in quiz.graded


def test_two_scans_that_disagree_go_to_review(quiz):
    quiz.scan(quiz.pdf(quiz.pages(ADA)[:1]))
    found = quiz.scan(quiz.pdf(quiz.pages(ADA, {"1a": ""})[:1]))
    assert found["boxes"][ADA, "1a"] == ("", "review")


def test_two_scans_that_disagree_in_one_pile_go_to_review(quiz):
    found = quiz.scan(quiz.pdf([quiz.pages(ADA, {"2b": tick})[1] for tick in "AB"]))
    assert found["boxes"][ADA, "2b"] == ("B", "review")


def test_pages_of_another_assignment_and_of_replaced_numbers_are_named(quiz, exam):
    old, foreign = quiz.pages(ADA), exam.pages("A")
    quiz.scan(quiz.pdf(old))
    quiz.build("--reissue", ADA)
    found = quiz.scan(quiz.pdf([old[0], foreign[0]]))
    assert [(page["source"], page["kind"]) for page in found["rejected"]] == [
        ("pile.pdf, page 1", "replaced"),
        ("pile.pdf, page 2", "foreign"),
    ]
    assert f"an old sheet of {ADA} (Ada Sample)" in found["said"]
    assert found["readings"] == []


def test_answers_that_were_scanned_are_not_marked_against_fresh_numbers(quiz):
    quiz.scan(quiz.pdf(quiz.pages(ADA) + quiz.pages(BO)))
    quiz.build("--reissue", ADA)
    assert quiz.exported(exit_code=3) == {BO: 20}


def test_an_earlier_printout_is_read_after_the_boxes_have_moved(quiz):
    printed = quiz.pages(ADA)
    quiz.edit("scan = true", 'scan = true\ninstructions = "One\\n\\nTwo\\n\\nThree\\n\\nFour"')
    quiz.build()
    found = quiz.scan(quiz.pdf(printed + quiz.pages(BO)))
    assert found["boxes"] == quiz.accepted(ADA) | quiz.accepted(BO)


def test_a_sheet_with_nothing_on_it_is_named(quiz):
    found = quiz.scan(quiz.folder / "students" / f"{BO}.pdf")
    assert set(found["boxes"].values()) == {("", "blank")}
    assert f"Every box is blank for {BO} (Bo Sample)" in found["said"]


def test_an_edited_file_of_answers_is_not_overwritten(quiz):
    quiz.scan(quiz.pdf(quiz.pages(ADA)[:1]))
    answers = quiz.folder / "handed-in/scanned.csv"
    answers.write_bytes(edited := answers.read_bytes() + f"{BO},1a,5,\r\n".encode())
    result = exgen("scan", quiz.folder, quiz.pdf(quiz.pages(BO)[:1]), exit_code=1)
    assert "scanned.csv" in result.output
    assert answers.read_bytes() == edited
    assert len(read_scans(quiz.folder).pages) == len(list((quiz.folder / "scans/pages").iterdir()))


def test_a_run_that_is_stopped_leaves_nothing(quiz):
    def stop(stage, done, total):
        if done == total == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        scan_files(quiz.folder, [quiz.pdf(quiz.pages(ADA))], stop)
    assert not [path for path in (quiz.folder / "scans").rglob("*") if path.is_file()]


def test_pictures_and_discarding(quiz):
    from io import BytesIO

    from PIL import Image

    (page,) = scan_files(quiz.folder, [quiz.pdf(quiz.pages(ADA)[:1])]).record.pages
    whole = Image.open(BytesIO(page_picture(quiz.folder, page)))
    assert whole.width / whole.height == pytest.approx(210 / 297, abs=0.001)
    cut = Image.open(BytesIO(box_picture(quiz.folder, page, page.box("1a"))))
    assert (cut.width, cut.height) == pytest.approx((84 * 6, 20 * 6), abs=2)
    assert discard_page(quiz.folder, page.id).pages == ()
    assert not (quiz.folder / "handed-in/scanned.csv").exists()
    with pytest.raises(InputError, match="discarded"):
        confirm_reading(quiz.folder, page.id, "1a", "1")
