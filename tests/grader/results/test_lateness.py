"""Each part of the bar is worth one point, and the deadline is 10 March 2026, 17:00, at UTC+1."""

from dataclasses import replace
from datetime import datetime

import pytest

from grader.intake.answers.files import read_submissions
from grader.keys.key import Schedule
from grader.results.class_marks import grade_class
from grader.results.overrides import OVERRIDES_PATH, read_overrides
from tests.grader.marked import class_key

DEADLINE = datetime.fromisoformat("2026-03-10 17:00+01:00")
PENALTY = {"late": "penalty", "late_penalty": 0.1}
HEADER = "Timestamp,student_id,1a,1b\n"
ROWS = (
    "2026-03-09 10:00:00,s1,5,9\n"
    "2026-03-12 09:00:00,s1,5.00,4.167\n"
    "2026-03-13 17:01:00,s2,5,4.167\n"
)


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    return class_key(tmp_path_factory.mktemp("bar"), ["s1", "s2"])


@pytest.fixture
def graded(key, tmp_path):
    def grade(rows, header=HEADER, **rule):
        dated = replace(key, schedule=Schedule(deadline=DEADLINE, **rule))
        (path := tmp_path / "form.csv").write_text(header + rows, encoding="utf-8")
        return grade_class(dated, read_submissions([path], dated), read_overrides(tmp_path))

    return grade


@pytest.mark.parametrize(
    ("rule", "scores"),
    [
        ({}, [2, 2]),
        ({"late": "accept"}, [2, 2]),
        ({"late": "accept", "late_days": 2}, [2, 0]),
        ({"late": "ignore"}, [1, 0]),
        (PENALTY, [1 + 0.8, 2 * 0.6]),
        ({**PENALTY, "late_days": 3}, [1.8, 0]),
        ({**PENALTY, "late_penalty": 0.5}, [1, 0]),
    ],
)
def test_every_rule_reports_late_rows(graded, rule, scores):
    results = graded(ROWS, **rule)
    assert [result.score for result in results.students] == pytest.approx(scores)
    assert [(each.student.id, each.days) for each in results.late] == [("s1", 2), ("s2", 4)]
    said = " ".join(results.notices)
    assert "s1 (2 days late; form.csv, row 3)" in said
    assert "s2 (4 days late; form.csv, row 4)" in said
    assert "Nothing was handed in" not in said


def test_days_count_from_a_students_own_extension(graded):
    extensions = {"s1": DEADLINE.replace(day=12), "s2": DEADLINE.replace(day=13)}
    results = graded(ROWS, extensions=extensions, **PENALTY)
    assert [result.score for result in results.students] == pytest.approx([2, 1.8])


def test_only_the_part_that_gained_points_speaks_of_the_penalty(graded):
    kept, gained, *_ = graded(ROWS, **PENALTY).students[0].questions[0].marks
    assert "deadline" not in kept.feedback
    assert "after the deadline: 0.2 of" in gained.feedback


def test_a_row_that_is_too_late_takes_nothing_away(graded):
    rows = "2026-03-09 10:00,s1,5,4.167\n2026-03-25 10:00,s1,9,9\n"
    assert graded(rows, **PENALTY).students[0].score == 2


def test_a_table_with_a_row_for_each_answer_has_a_time_for_each(graded):
    rows = "2026-03-09 10:00,s1,1a,5\n2026-03-11 10:00,s1,1b,4.167\n"
    header = "Timestamp,student_id,part,answer\n"
    assert graded(rows, header, **PENALTY).students[0].score == pytest.approx(1.9)
    assert graded(rows, header, late="ignore").students[0].score == 1


def test_the_lecturers_points_are_final_and_a_corrected_answer_is_still_late(graded, tmp_path):
    (tmp_path / OVERRIDES_PATH).parent.mkdir()
    text = "student_id,part,points,answer,reason\ns2,1a,full,,Ill\ns2,1b,,4.167,Misprint\n"
    (tmp_path / OVERRIDES_PATH).write_text(text, encoding="utf-8")
    results = graded("2026-03-11 10:00,s2,5,41.67\n", **PENALTY)
    assert results.students[1].score == pytest.approx(1.9)


@pytest.mark.parametrize(
    ("stamp", "days"),
    [
        ("2026-03-10 17:00:59", 0),
        ("2026-03-10 17:01:00", 1),
        ("2026-03-11 17:00:30", 1),
        ("2026-03-10", 0),
        ("11/03/2026 09:00:00", 1),
        ("3/11/2026 9:00:00", 1),
        ("3/9/26 9:00 PM", 0),
        ("10.03.2026 18:30", 1),
        ("10 March 2026  6:20 PM", 1),
        ("2026/03/10 5:30:00 PM GMT+2", 0),
        ("2026/03/10 4:30:00 PM GMT", 1),
        ("2026/03/10 1:30:00 PM EDT", 1),
        ("2026-03-10T16:30:00.000Z", 1),
        ("2026-03-10T18:30:00.123+05:30", 0),
    ],
)
def test_time_stamps_as_forms_write_them(graded, stamp, days):
    results = graded(f"{stamp},s1,5,4.167\n", **PENALTY)
    assert results.students[0].score == pytest.approx(2 * (1 - days / 10))
    assert not [notice for notice in results.notices if notice.startswith("form.csv")]


@pytest.mark.parametrize(
    ("stamp", "notice"),
    [
        ("02/04/2026 09:00", "can be read in two ways"),
        ("11/03/2569 09:00", "cannot be compared"),
        ("yesterday", "cannot be compared"),
        ("", "has no times"),
    ],
)
def test_a_doubtful_time_costs_nothing_and_is_reported(graded, stamp, notice):
    results = graded(f"{stamp},s1,5,4.167\n", late="ignore")
    assert results.students[0].score == 2
    assert notice in " ".join(results.notices)
