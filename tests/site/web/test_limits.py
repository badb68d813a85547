import pytest
from starlette.exceptions import HTTPException

from exgen.site.web.limits import HEAVY_COST, LARGEST_BODY, Limits, RateLimiter
from tests.own_problems import own_problem
from tests.site.homework import BAR


def test_an_allowance_runs_out_refills_and_is_each_visitors_own():
    now = [0.0]
    allowance = RateLimiter(at_once=3, per_second=1, clock=lambda: now[0])
    allowance.spend("a", 3)
    with pytest.raises(HTTPException, match="429"):
        allowance.spend("a")
    allowance.spend("b")
    now[0] = 1
    allowance.spend("a")
    with pytest.raises(HTTPException, match="429"):
        allowance.spend("a")


def test_one_address_has_room_for_300_to_open_a_new_problem_at_once_but_not_for_ever():
    by_address, served = Limits().by_address, 0
    with pytest.raises(HTTPException, match="429"):
        while served < 100_000:
            by_address.spend("campus", 1 + HEAVY_COST + 1 + HEAVY_COST)
            served += 1
    assert served >= 300


def test_a_flood_stops_neither_another_link_nor_homework(homework, monkeypatch):
    def tight(self):
        self.by_address, self.by_link = RateLimiter(2, 0), RateLimiter(2, 0)

    monkeypatch.setattr(Limits, "__init__", tight)
    with homework.client() as site:
        for path in ("/", homework.path("ann")):
            replies = [site.get(path) for _ in range(3)]
            assert [reply.status_code for reply in replies] == [200, 200, 429]
            assert replies[-1].headers["retry-after"]
        assert site.get("/h/guess").status_code == 429
        assert site.get(homework.path("bob")).status_code == 200


def test_a_large_body_is_refused_whether_or_not_it_is_declared(homework):
    body = b"a=" + b"1" * LARGEST_BODY
    with homework.client() as site:
        for content in (body, iter([body]), b"a=1&" * 500):
            assert site.post(homework.path("ann"), content=content).status_code == 413


def test_every_response_has_the_safe_headers(homework):
    with homework.client() as site:
        for path in ("/", "/nowhere", homework.path("ann"), homework.lecturer + "report"):
            headers = site.get(path).headers
            assert headers["referrer-policy"] == "no-referrer"
            assert headers["cache-control"] == "no-store"
            assert headers["content-security-policy"].startswith("default-src 'none'")
            assert "unsafe" not in headers["content-security-policy"]


def test_a_broken_problem_spoils_only_its_own_page(homework, tmp_path, caplog):
    broken = own_problem(tmp_path / "other", BAR + 'problem.require(d < 0 * d, "never")')
    with homework.client(problems=[broken]) as site:
        assert site.get("/").status_code == 200
        page = site.get("/p/bar")
    assert page.status_code == 500
    assert "problem.py" in caplog.text
    assert "problem.py" not in page.text
