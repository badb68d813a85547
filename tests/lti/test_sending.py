"""Scores on their way from the queue to a mock Canvas, and what is said when they do not arrive."""

import json
from datetime import UTC, datetime
from types import SimpleNamespace

import pytest

pytest.importorskip("pylti1p3", reason='This needs pip install ".[lti]".')

import jwt

from exgen.lti import score_queue
from exgen.lti.courses import Courses, LmsCourse, Member
from exgen.lti.registering import register_by_hand
from exgen.lti.registry import Registry
from exgen.lti.score_queue import Cell, GradebookScore, ScoreQueue
from exgen.lti.sending import Sender
from exgen.lti.tool import Tool
from exgen.records.store import Store
from tests.lti.mock_canvas import MockCanvas

HANDED_IN = datetime(2021, 3, 15, 15, 59, tzinfo=UTC)
CELL = ("1", "u1")


class Site:
    def __init__(self, store, canvas, clock):
        registry = Registry(store, "")
        register_by_hand(registry, canvas.details)
        courses, tool = Courses(registry), Tool(registry)
        courses.add_course(LmsCourse("c", registry.platforms()[0].id, "Mechanics", "Sample", True))
        courses.link_account(Member("c", "u1", "ann", "Ann"))
        canvas.tool_keys = jwt.PyJWKSet.from_json(json.dumps(tool.key_set()))
        self.canvas, self.queue, self._clock = canvas, ScoreQueue(registry), clock
        self._cell = Cell(f"{canvas.url}/columns/1?type=1", "c", "u1")
        self._sender = Sender(registry, tool)

    def send(self, points, handed_in=HANDED_IN):
        """Returns why the score did not arrive, if it did not."""
        submitted_at = handed_in and int(handed_in.timestamp())
        self.queue.put({self._cell: GradebookScore(points, 6, submitted_at)})
        self._clock.now += 1000
        self._sender.send_due(lambda: False)
        return " ".join(reason for _, reason in self.queue.progress().failures)


@pytest.fixture
def site(tmp_path, monkeypatch):
    clock = SimpleNamespace(now=1_700_000_000, time=lambda: clock.now)
    monkeypatch.setattr(score_queue, "time", clock)
    (tmp_path / "instructor").mkdir()
    with MockCanvas() as canvas, Store(tmp_path) as store:
        store.prepare()
        yield Site(store, canvas, clock)


def test_any_number_of_scores_use_one_attempt_at_the_time_of_the_hand_in(site):
    site.canvas.allowed_attempts = 3
    assert [site.send(2), site.send(4), site.send(5)] == ["", "", ""]
    site.queue.send_all_again()
    site.send(5)
    assert len(site.canvas.scores) == 4
    assert site.canvas.gradebook == {CELL: (5, 6)}
    assert (site.canvas.attempts, site.canvas.submitted_at) == ({CELL: 1}, {CELL: HANDED_IN})


def test_an_override_alone_is_no_submission_but_a_later_hand_in_is(site):
    site.send(1, handed_in=None)
    assert (site.canvas.gradebook, site.canvas.submitted_at) == ({CELL: (1, 6)}, {})
    site.send(3)
    assert site.canvas.submitted_at == {CELL: HANDED_IN}


def test_a_score_arrives_although_the_attempts_are_used(site):
    site.canvas.attempts[CELL] = 1
    assert (site.send(2), site.canvas.gradebook) == ("", {CELL: (2, 6)})


def test_a_refusal_gives_the_platforms_reason_and_the_hand_in_is_recorded_later(site):
    site.canvas.is_published = False
    assert site.send(2).endswith(
        'refused the score (HTTP 422). Its reason: "This assignment is still unpublished".'
    )
    site.canvas.is_published = True
    assert (site.send(2), site.canvas.submitted_at) == ("", {CELL: HANDED_IN})


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        ((503, "<html>Maintenance</html>"), "is not working just now (HTTP 503)."),
        ((500, "<html>Error</html>"), "is not working just now (HTTP 500)."),
        ((404, "<html>Not found</html>"), "is not working just now (HTTP 404)."),
        ((200, "<html>Maintenance</html>"), "is not working just now (HTTP 200)."),
        ((502, "Bad\0\ngateway"), 'is not working just now (HTTP 502). Its reason: "Bad gateway".'),
        (
            (400, {"error": "invalid_client"}),
            'refused this site\'s key (HTTP 400). Its reason: "invalid_client".',
        ),
    ],
)
def test_only_a_refused_key_is_reported_as_one(site, reply, said):
    site.canvas.outage = reply
    assert site.send(2) == f"{site.canvas.url} {said}"


def test_moodles_reason_is_read_too(site):
    site.send(1)  # So that the site has an access token.
    site.canvas.outage = 400, {"status": 400, "reason": "Incorrect score received", "request": {}}
    assert site.send(2).endswith('(HTTP 400). Its reason: "Incorrect score received".')
