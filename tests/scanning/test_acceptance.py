"""The key as a check on readings. These need no pictures, and so no extra."""

import pytest

from exgen.presenting.page_layout import Rect
from exgen.scanning import ID_PART, Box, Page
from exgen.scanning.record import acceptance
from exgen.scanning.record.acceptance import with_answers_checked
from exgen.scanning.record.entries import Reading
from exgen.scanning.record.files import read_printed
from exgen.scanning.record.ownership import with_ids_checked
from grader.keys.key import Answer
from grader.marking.scripts import mark_many
from tests.scanning.quiz import ADA, BO, CY

PLACE = Rect(0, 0, 52, 12)


@pytest.mark.parametrize(
    ("factor", "probability", "rivals", "doubt"),
    [
        (1, 0.99, {}, ""),
        (1, 0.5, {1.002: 0.5}, ""),
        (1, 0.5, {1.3: 0.5}, "unsure"),
        (1, 0.8, {-1: 0.2}, "unsure"),
        (1, 0.8, {10: 0.2}, "unsure"),
        (1, 0.3, {}, "unsure"),
        (-1, 1, {}, "loses-mark"),
        (10, 1, {}, "loses-mark"),
        (0.001, 1, {}, "loses-mark"),
        (7.31, 1, {}, "loses-mark"),
    ],
)
def test_a_reading_beside_the_key(built, factor, probability, rivals, doubt):
    printed = read_printed(built / "quiz")
    sheet = next(iter(printed.layouts))
    variant, name = printed.variant(sheet, "2a")
    right = float(f"{variant.answers[name].value:.4g}")
    others = tuple((f"{right * other:.4g}", chance) for other, chance in rivals.items())
    box = Box("2a", PLACE, False, Reading(f"{right * factor:.4g}", probability, others))
    (page,) = with_answers_checked([[Page("1", "", sheet, ADA, 2, 210, 297, (box,))]], printed)
    assert page.box("2a").doubt == doubt


@pytest.mark.parametrize(
    ("right", "slipped", "probability", "doubt"),
    [(65.3, 48.1, 0.99, ""), (65.3, 48.1, 0.9, "loses-mark"), (65.3, 45.3, 0.99, "loses-mark")],
)
def test_a_slip_is_accepted_unless_a_misreading_may_explain_it(
    built, monkeypatch, right, slipped, probability, doubt
):
    printed = read_printed(built / "quiz")
    sheet = next(iter(printed.layouts))
    variant, name = printed.variant(sheet, "2a")
    variant.answers[name] = Answer(right, 0.01 * right)

    def as_slips(answered, rules):
        marked = mark_many(answered, rules)
        return [[mark._replace(verdict="mistake") for mark in marks] for marks in marked]

    monkeypatch.setattr(acceptance, "mark_many", as_slips)
    box = Box("2a", PLACE, False, Reading(str(slipped), probability))
    (page,) = with_answers_checked([[Page("1", "", sheet, ADA, 2, 210, 297, (box,))]], printed)
    assert page.box("2a").doubt == doubt


@pytest.mark.parametrize(
    ("reading", "student_id"),
    [
        (Reading(ADA, 0.99), ADA),
        (Reading("2o26478l", 0.9), ADA),
        (Reading(ADA, 0.7, (("20264787", 0.3),)), ADA),
        (Reading(ADA, 0.97, ((BO, 0.02),)), ""),
        (Reading("20264798", 0.9, ((CY, 0.1),)), ""),
        (Reading(ADA, 0.99, doubt="crossed-out"), ""),
    ],
)
def test_an_id_beside_the_class_list(built, reading, student_id):
    page = Page("1", "", "", "A", 1, 210, 297, (), Box(ID_PART, PLACE, False, reading))
    (checked,) = with_ids_checked([page], read_printed(built / "exam").key)
    assert checked.student_id == student_id
