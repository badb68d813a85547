"""What several workers share: tickets, and the queue of scores."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest

from exgen.lti import registry as registry_module
from exgen.lti import score_queue
from exgen.lti.courses import Courses, LmsCourse, Member
from exgen.lti.platforms import LtiError, Platform, origin_of
from exgen.lti.registry import Registry
from exgen.lti.score_queue import Cell, GradebookScore, ScoreQueue
from exgen.records.store import Store
from exgen.records.submission import DATABASE_NAME

URL = "https://lms.example.edu"
PLATFORM = Platform("p", URL, "client", f"{URL}/login", f"{URL}/token", f"{URL}/keys", "", URL)
CELL = Cell(f"{URL}/columns/1", "c", "u1")


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=1_900_000_000, time=lambda: clock.now)
    for module in (registry_module, score_queue):
        monkeypatch.setattr(module, "time", clock)
    return clock


@pytest.fixture
def store(tmp_path, database_url, clock):
    (tmp_path / "instructor").mkdir()
    with Store(tmp_path, database_url) as store:
        store.prepare()
        yield store


@pytest.fixture
def registry(store):
    registry = Registry(store, "")
    registry.save(PLATFORM)
    courses = Courses(registry)
    courses.add_course(LmsCourse("c", "p", "Mechanics", "Sample", True))
    courses.link_account(Member("c", "u1", "ann", "Ann"))
    courses.set_activity("c", CELL.line_item, "hw1")
    return registry


@pytest.fixture
def queue(registry):
    queue = ScoreQueue(registry)
    queue.put({CELL: GradebookScore(2, 6)})
    return queue


def at_once(work):
    with ThreadPoolExecutor(8) as pool:
        return list(filter(None, pool.map(work, range(8))))


def test_a_ticket_goes_to_one_worker_and_expires(registry, clock):
    for name in ("first", "second"):
        registry.add_one_time_token(name, seconds=60)
    assert at_once(lambda _: registry.use_one_time_token("first")) == [60]
    clock.now += 61
    assert not registry.use_one_time_token("second")


def test_one_account_becomes_a_student(registry):
    admit = Courses(registry).link_account
    assert len(at_once(lambda n: admit(Member("c", f"rival {n}", "bob", "")))) == 1


def test_one_worker_sends_and_another_takes_over_if_it_dies(queue, clock):
    assert len(at_once(lambda _: queue.claim(()))) == 1
    clock.now += 59
    assert queue.claim(()) is None
    clock.now += 1
    assert queue.claim(()).score == GradebookScore(2, 6)


def test_a_score_that_changes_on_its_way_follows_with_a_later_stamp(queue, clock):
    first = queue.claim(())
    queue.put({CELL: GradebookScore(4, 6)})
    queue.record_result(first)
    assert queue.claim(()) is None
    clock.now += 1
    second = queue.claim(())
    assert (second.score, second.stamp) == (GradebookScore(4, 6), first.stamp + 1)
    queue.record_result(second)
    queue.put({CELL: GradebookScore(4, 6)})
    clock.now += 1000
    assert (queue.claim(()), queue.progress()) == (None, (1, 0, []))
    queue.send_all_again()
    assert queue.claim(()).score == GradebookScore(4, 6)


def test_failures_wait_longer_up_to_ten_minutes_and_are_never_dropped(queue, clock):
    for wait in (2, 4, 8, 16, 32, 64, 128, 256, 512, 600, 600):
        queue.record_result(queue.claim(()), "Down.")
        clock.now += wait - 1
        assert queue.claim(()) is None
        clock.now += 1
    assert queue.progress() == (0, 1, [("ann", "Down.")])
    assert queue.claim(["p"]) is None


@pytest.mark.parametrize(
    "change",
    [
        lambda registry: registry.remove("p"),
        lambda registry: Courses(registry).connect("c", False),
        lambda registry: Courses(registry).release("ann"),
        lambda registry: Courses(registry).set_activity("c", CELL.line_item, "hw2"),
    ],
)
def test_a_score_that_no_longer_belongs_there_is_not_sent(registry, queue, change):
    change(registry)
    assert queue.claim(()) is None


def test_another_site_in_the_database_sees_none_of_it(store, registry, queue):
    other = Registry(store, "other")
    other.remove("p")
    assert (other.platforms(), Courses(other).all(), ScoreQueue(other).cells()) == ([], [], [])
    assert ScoreQueue(other).claim(()) is None
    assert registry.platforms() == [PLATFORM]


def test_the_third_format_still_opens(tmp_path, clock):
    clock.now += 1000
    (tmp_path / "instructor").mkdir()
    fixture = Path(__file__).parents[1] / "fixtures" / "submissions-3.sqlite"
    shutil.copy(fixture, tmp_path / DATABASE_NAME)
    with Store(tmp_path) as store:
        store.prepare()
        registry = Registry(store, "")
        assert registry.platforms() == [PLATFORM]
        assert ScoreQueue(registry).cells() == [(CELL, "hw1", "ann", True, 0, False)]
        queue = ScoreQueue(registry)
        queue.send_all_again()
        assert queue.claim(()).score == GradebookScore(2, 6)
        assert store.counts("hw2") == {"s1": 1}


def test_the_fourth_format_remembers_which_hand_ins_the_platform_has(tmp_path, clock):
    (tmp_path / "instructor").mkdir()
    fixture = Path(__file__).parents[1] / "fixtures" / "submissions-4.sqlite"
    shutil.copy(fixture, tmp_path / DATABASE_NAME)
    clock.now += 1000
    with Store(tmp_path) as store:
        store.prepare()
        queue = ScoreQueue(Registry(store, ""))
        queue.send_all_again()
        delivery = queue.claim(())
        assert (delivery.score, delivery.is_new_submission) == ((2, 6, 1_899_999_000), False)
        assert store.counts("hw2") == {"s1": 1}


def test_an_origin_has_no_path_and_no_usual_port():
    assert origin_of("HTTPS://LMS.example.edu:443/a?b=c") == URL
    assert origin_of("http://localhost:8000") == "http://localhost:8000"


@pytest.mark.parametrize(
    "address",
    [
        "",
        "lms.example.edu",
        "http://lms.example.edu",
        "https://*",
        f"{URL}; a",
        f"{URL}@b",
        "file:///",
    ],
)
def test_an_address_that_is_open_to_others_or_could_spoil_a_header_is_refused(address):
    with pytest.raises(LtiError):
        origin_of(address)
