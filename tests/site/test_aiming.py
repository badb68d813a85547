"""Instant feedback must not let a student invent an earlier value to suit a later answer."""

import pytest

from exgen.records.handed_in import stored_submissions
from grader.results.class_marks import grade_class
from tests.site.homework import AFTER, DEADLINE, Homework, text_of


@pytest.mark.parametrize(
    ("feedback", "presses", "points"),
    [
        ("instant", ["c", "b"], 0),
        ("instant", ["b", "c"], 2),
        ("instant", ["bc"], 2),
        ("deferred", ["c", "b"], 2),
    ],
)
def test_a_wrong_choice_follows_only_a_value_from_before_its_verdict(
    tmp_path, feedback, presses, points
):
    homework = Homework(tmp_path, f'{DEADLINE}feedback = "{feedback}"\n')
    is_safe = homework.answers("ann")["c"] == "A) Yes"
    entries = {"b": "-47.31", "c": "B) No"} if is_safe else {"b": "-33.17", "c": "A) Yes"}
    with homework.client() as site:
        for letters in presses:
            form = homework.form("ann", **{letter: entries[letter] for letter in letters})
            assert "Stored" in site.post(homework.path("ann"), data=form).text
        homework.now = AFTER
        assert f" {points} of 6 points" in text_of(site.get(homework.path("ann")))
    results = grade_class(homework.key, stored_submissions(homework.folder, homework.key, None))
    assert results.students[0].score == points
