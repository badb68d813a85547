"""A course in a mock Canvas, in Chromium, against the real command."""

import html
import re
from datetime import UTC, datetime
from urllib.parse import urlencode

import pytest

pytest.importorskip("pylti1p3", reason='This needs pip install ".[dev]".')
pytest.importorskip("playwright", reason='This needs pip install ".[dev]".')

from grader.keys.key_file import read_key
from tests.lti.campus import OPEN, campus, eventually, item, shows
from tests.lti.mock_canvas import TEST_STUDENT, MockCanvas
from tests.lti.mock_platform import TEACHER, person
from tests.site.homework import Term, visit

ANN = person("u1", id="ann")


def register_by_link(here, canvas):
    page = visit(here.settings, {"action": "link"})
    link = html.unescape(re.search(r'value="([^"]*/lti/register/[^"]*)"', page)[1])
    asked = {"openid_configuration": f"{canvas.url}/configuration", "registration_token": "once"}
    visit(f"{link}?{urlencode(asked)}")


def test_a_term_in_canvas(browser, tmp_path, database_url):
    term = Term(tmp_path)
    deferred = term.add("hw1", OPEN + 'feedback = "deferred"\n')
    quiz = term.add("quiz", OPEN + "[site]\nserve = false\n")
    with MockCanvas() as canvas, campus(browser, canvas, term, database_url) as here:
        register_by_link(here, canvas)
        assert canvas.placements == dict.fromkeys(
            ["assignment_selection", "link_selection"], "LtiDeepLinkingRequest"
        )
        here.connect()

        choices = here.launch(TEACHER)
        shows(choices, "Practice")
        assert choices.get_by_role("button", name="Add Bars").count() == 1
        shows(here.launch(person("u7", id="new"), item("quiz", "2")), "not answered on this site")
        shows(here.launch(TEST_STUDENT, item("hw1")), "not added to your class")
        for homework in (deferred, quiz):
            assert [student.id for student in read_key(homework.folder).students] == ["ann", "bob"]

        here.hand_in(here.launch(ANN, item("hw1")), a=deferred.answers("ann")["a"])
        handed_in_by = datetime.now(UTC)
        overrides = deferred.folder / "instructor/overrides.csv"
        overrides.write_text("student_id,part,points,reason\nbob,1b,1.5,Ill\n", encoding="utf-8")
        deferred.settings = deferred.settings.replace(
            "2999-01-01T12:00Z", f"{handed_in_by:%Y-%m-%dT%H:%M:%SZ}"
        )
        deferred.build(["ann", "bob"])
        eventually(lambda: canvas.gradebook == {("1", "u1"): (2, 6)})
        assert canvas.submitted_at["1", "u1"] <= handed_in_by

        eventually(lambda: "<b>1</b> in the gradebook, <b>1</b> waiting" in visit(here.settings))
        here.page.goto(here.settings)
        shows(here.page, "does not know their accounts: <b>Sample</b> bob (bob).")
        shows(here.launch(person("u2", id="bob"), item("hw1")), "Set by the lecturer")
        eventually(lambda: canvas.gradebook.get(("1", "u2")) == (1.5, 6))
        assert canvas.attempts == {("1", "u1"): 1}
