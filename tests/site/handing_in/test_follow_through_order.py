"""Instant feedback must not let a student aim an invented value at an earlier answer."""

import pytest

from exgen.records.handed_in import stored_submissions
from grader.results.class_marks import grade_class
from tests.site.homework import Homework, text_of


@pytest.mark.parametrize(("order", "points"), [("bc", 2), ("cb", 0)])
def test_a_wrong_option_follows_only_from_a_value_handed_in_before_it(tmp_path, order, points):
    homework = Homework(tmp_path)
    is_safe = homework.answers("ann")["c"] == "A) Yes"
    entries = {"b": "-63.7", "c": "B) No"} if is_safe else {"b": "-23.7", "c": "A) Yes"}
    with homework.client() as site:
        for letter in order:
            form = homework.form("ann", **{letter: entries[letter]})
            page = text_of(site.post(homework.path("ann"), data=form))
    assert ("follows correctly" in page) == bool(points)
    results = grade_class(homework.key, stored_submissions(homework.folder, homework.key, None))
    assert results.students[0].score == points
