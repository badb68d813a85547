"""The deadline is 15 March 2030 at 16:00 UTC, and each of the three parts is worth two points."""

from datetime import UTC, datetime, timedelta

import pytest

from exgen.records.handed_in import stored_submissions
from grader.results.class_marks import grade_class
from tests.site.homework import DEADLINE, Homework, text_of

DUE = datetime(2030, 3, 15, 16, tzinfo=UTC)
PENALTY = DEADLINE + 'late_penalty = "25%"\nextensions = { bob = "2030-03-17 17:00" }\n'


def hand_in(site, homework, id, letters, **after):
    homework.now = DUE + timedelta(**after)
    answers = {letter: homework.answers(id)[letter] for letter in letters}
    return site.post(homework.path(id), data=homework.form(id, **answers))


def graded(homework):
    return grade_class(homework.key, stored_submissions(homework.folder, homework.key, None))


@pytest.mark.parametrize("rule", ["", 'late = "ignore"\n'])
def test_a_deadline_lasts_to_the_end_of_its_minute(tmp_path, rule):
    homework = Homework(tmp_path, DEADLINE + rule)
    with homework.client() as site:
        assert hand_in(site, homework, "ann", "a", seconds=59.5).status_code == 200
        assert "Worked solution" not in site.get(homework.path("bob")).text
        assert hand_in(site, homework, "ann", "b", seconds=60).status_code == 403
    assert (graded(homework).students[0].score, graded(homework).late) == (2, ())


def test_the_page_and_the_grader_deduct_the_same_penalty(tmp_path):
    homework = Homework(tmp_path, PENALTY)
    with homework.client() as site:
        hand_in(site, homework, "ann", "a", hours=-1)
        hand_in(site, homework, "ann", "b", hours=1)
        page = text_of(hand_in(site, homework, "ann", "c", hours=30))
        assert "4.5 of 6 points" in page  # 2 + 1.5 + 1
        assert "reduced by 50 %. You can hand in until" in page
        assert "Marked again" not in page
        assert "Time left" not in page
        assert "6 of 6 points" in text_of(hand_in(site, homework, "bob", "abc", hours=30))
    results = graded(homework)
    assert [result.score for result in results.students] == [4.5, 6]
    assert [(each.student.id, each.days) for each in results.late] == [("ann", 1), ("ann", 2)]


def test_solutions_wait_until_nobody_can_hand_in_late(tmp_path):
    homework = Homework(tmp_path, PENALTY)
    with homework.client() as site:
        assert hand_in(site, homework, "ann", "a", days=3).status_code == 200
        assert hand_in(site, homework, "ann", "b", days=3, minutes=1).status_code == 403
        assert hand_in(site, homework, "bob", "a", days=5).status_code == 200
        assert "Worked solution" not in site.get(homework.path("ann")).text
        homework.now += timedelta(minutes=1)
        assert "Solutions open" not in text_of(site.get(homework.path("ann")))
        assert hand_in(site, homework, "bob", "b", days=5, minutes=1).status_code == 403


def test_accepted_late_work_keeps_its_marks_until_the_solutions_open(tmp_path):
    homework = Homework(tmp_path, DEADLINE + 'late = "accept"\nsolutions = "2030-04-15"\n')
    with homework.client() as site:
        assert "6 of 6 points" in text_of(hand_in(site, homework, "ann", "abc", days=20))
        assert hand_in(site, homework, "bob", "a", days=40).status_code == 403
    assert "ann (20 days late; the site)" in " ".join(graded(homework).notices)
